using YamlDotNet.Core;

namespace Misb.Generators.Parsing;

/// <summary>The documents of one definition file, or why it cannot be read.</summary>
internal sealed class YamlFile
{
    public const int MaxCharacters = 1 << 20;

    private const char ByteOrderMark = '\uFEFF';
    private const char ReplacementCharacter = '\uFFFD';

    private readonly string _text;
    private readonly LineMap _lines;

    private YamlFile(string path, string text)
    {
        Path = path;
        _text = text;
        _lines = new LineMap(text);
    }

    public string Path { get; }

    public IReadOnlyList<YamlNode> Documents { get; private set; } = [];

    /// <summary>Why the file has no documents; null when it was read.</summary>
    public Mistake? Mistake { get; private set; }

    public static bool IsDefinition(string path) =>
        path.EndsWith(".misb.yaml", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".misb.yml", StringComparison.OrdinalIgnoreCase);

    /// <param name="path">The name that messages give the file.</param>
    /// <param name="text">Its content, or null if that could not be decoded.</param>
    public static YamlFile Parse(string path, string? text)
    {
        var file = new YamlFile(path, text is { Length: <= MaxCharacters } ? text : "");
        try
        {
            RefuseUnlessPlainText(text);
            file.ReadDocuments();
        }
        catch (YamlRefusal refusal)
        {
            file.Mistake = file.MistakeAt(refusal.Kind, refusal.Range, refusal.Message);
        }

        return file;
    }

    public Mistake MistakeAt(MistakeKind kind, TextRange range, string message) =>
        new(kind, message, Path, _lines.PositionOf(range.Start), _lines.PositionOf(range.End));

    /// <summary>The node's line as people count, from 1.</summary>
    public int LineOf(YamlNode node) => _lines.PositionOf(node.Range.Start).Line + 1;

    private static void RefuseUnlessPlainText(string? text)
    {
        if (text?.Length > MaxCharacters)
        {
            throw new YamlRefusal(MistakeKind.PastLimit, default, $"The file has more than {MaxCharacters} characters");
        }

        if (text is null || text.IndexOf('\0') >= 0)
        {
            const string Advice = "The file cannot be read as text; save it as UTF-8, or as UTF-16 with a byte order mark";
            throw new YamlRefusal(MistakeKind.InvalidYaml, default, Advice);
        }

        int undecoded = text.IndexOf(ReplacementCharacter);
        if (undecoded >= 0)
        {
            const string Advice = "This character was not saved in a Unicode encoding; save the file as UTF-8";
            throw new YamlRefusal(MistakeKind.InvalidYaml, TextRange.OfCharacter(undecoded), Advice);
        }
    }

    private void ReadDocuments()
    {
        // A byte order mark can survive decoding. A line break in its place keeps the positions.
        string source = _text is [ByteOrderMark, ..] ? "\n" + _text.Substring(1) : _text;
        var scanner = new Scanner(new StringReader(source));
        var reader = new NodeReader(new Parser(scanner));
        try
        {
            Documents = reader.ReadDocuments();
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            throw SyntaxError(fault, reader.Position);
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or OverflowException)
        {
            // These come from a bad escape, in the middle of a token.
            throw SyntaxError(fault, (int)scanner.CurrentPosition.Index);
        }

        if (Documents.Count == 0)
        {
            const string Advice = "The file is empty; expected a definition that starts with 'set:', 'pack:' or 'codes:'";
            throw new YamlRefusal(MistakeKind.MissingKey, default, Advice);
        }
    }

    private YamlRefusal SyntaxError(Exception fault, int lastRead)
    {
        // YamlDotNet gives no position for some errors, or 1:1, so the fault is sought behind the last thing that was read.
        TextRange range = fault is YamlException { Start.Index: > 0 } placed
            ? NodeReader.RangeOf(placed.Start, placed.End)
            : new TextRange(lastRead, lastRead);
        if (FirstLineIndentedWithTab() is { } line && (fault.Message.Contains("tab") || line.Touches(range)))
        {
            return YamlRefusal.InvalidYaml(TextRange.OfCharacter(line.Start), "expected spaces, not a tab, for indentation");
        }

        string cause =
            fault is YamlException ? fault.Message.TrimEnd('.') : "expected a closing bracket, brace or quote, or a valid escape";
        return YamlRefusal.InvalidYaml(range, cause);
    }

    private TextRange? FirstLineIndentedWithTab()
    {
        foreach (TextRange range in _lines.Lines)
        {
            string line = _text.Substring(range.Start, range.End - range.Start);
            if (!string.IsNullOrWhiteSpace(line) && line.TakeWhile(char.IsWhiteSpace).Contains('\t'))
            {
                return range;
            }
        }

        return null;
    }
}
