using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Misb.Generators.Parsing;

/// <summary>The documents of one definition file, or why it cannot be read.</summary>
internal sealed class YamlFile
{
    private const int MaxCharacters = 1 << 20;
    private const int MaxDepth = 32;
    private const int MaxWeight = 500_000;

    private readonly SourceText _text;
    private readonly List<YamlNode> _documents = [];
    private readonly List<Diagnostic> _diagnostics = [];

    private YamlFile(string path, SourceText text) => (Path, _text) = (path, text);

    public string Path { get; }

    public IReadOnlyList<YamlNode> Documents => _documents;

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public static YamlFile Parse(string path, SourceText? text)
    {
        var file = new YamlFile(path, text ?? SourceText.From(""));
        file.ReadDocuments(isReadable: text is not null);
        return file;
    }

    public Diagnostic DiagnosticAt(DiagnosticDescriptor descriptor, TextSpan span, string message)
    {
        span = TextSpan.FromBounds(Math.Min(span.Start, _text.Length), Math.Min(span.End, _text.Length));
        return Diagnostic.Create(descriptor, Location.Create(Path, span, _text.Lines.GetLinePositionSpan(span)), message);
    }

    public int LineOf(YamlNode node) => _text.Lines.GetLinePosition(Math.Min(node.Span.Start, _text.Length)).Line + 1;

    private static TextSpan SpanOf(Mark start, Mark end) => TextSpan.FromBounds((int)start.Index, (int)Math.Max(start.Index, end.Index));

    private void ReadDocuments(bool isReadable)
    {
        // A byte order mark can survive decoding. A line break in its place keeps the positions.
        string source = _text.Length > MaxCharacters ? "" : _text.ToString();
        var scanner = new Scanner(
            new StringReader(source.StartsWith("\uFEFF", StringComparison.Ordinal) ? "\n" + source.Substring(1) : source)
        );
        var reader = new NodeReader(new Parser(scanner));
        try
        {
            if (_text.Length > MaxCharacters)
            {
                throw new Refusal(DefinitionDiagnostics.PastLimit, default, $"The file has more than {MaxCharacters} characters");
            }

            if (!isReadable || source.IndexOf('\0') >= 0)
            {
                throw new Refusal(
                    DefinitionDiagnostics.InvalidYaml,
                    default,
                    "The file cannot be read as text; save it as UTF-8, or as UTF-16 with a byte order mark"
                );
            }

            if (source.IndexOf('\uFFFD') is int broken and >= 0)
            {
                throw new Refusal(
                    DefinitionDiagnostics.InvalidYaml,
                    new TextSpan(broken, 1),
                    "This character was not saved in a Unicode encoding; save the file as UTF-8"
                );
            }

            _documents.AddRange(reader.ReadDocuments());
            if (_documents.Count == 0)
            {
                throw new Refusal(
                    DefinitionDiagnostics.MissingKey,
                    default,
                    "The file is empty; expected a definition that starts with 'set:', 'pack:' or 'codes:'"
                );
            }
        }
        catch (Refusal refusal)
        {
            _diagnostics.Add(DiagnosticAt(refusal.Descriptor, refusal.Span, refusal.Message));
        }
        catch (Exception exception)
            when (exception is YamlException or InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            _diagnostics.Add(
                SyntaxError(
                    exception,
                    exception is YamlException or InvalidOperationException ? reader.Position : (int)scanner.CurrentPosition.Index
                )
            );
        }
    }

    // YamlDotNet gives no position for some errors, or 1:1, so the fault is sought behind the last thing that was read.
    private Diagnostic SyntaxError(Exception exception, int lastRead)
    {
        TextLine[] indentedWithTabs =
        [
            .. _text
                .Lines.Where(line => line.ToString().TakeWhile(char.IsWhiteSpace).Contains('\t') && line.ToString().Trim().Length > 0)
                .Take(1),
        ];
        TextSpan span = exception is YamlException { Start.Index: > 0 } placed
            ? SpanOf(placed.Start, placed.End)
            : new TextSpan(lastRead, 0);
        return indentedWithTabs is [var tabbed] && (exception.Message.Contains("tab") || tabbed.Span.IntersectsWith(span))
            ? DiagnosticAt(
                DefinitionDiagnostics.InvalidYaml,
                new TextSpan(tabbed.Start, 1),
                "Invalid YAML: expected spaces, not a tab, for indentation"
            )
            : DiagnosticAt(
                DefinitionDiagnostics.InvalidYaml,
                span,
                "Invalid YAML: "
                    + (
                        exception is YamlException
                            ? exception.Message.TrimEnd('.')
                            : "expected a closing bracket, brace or quote, or a valid escape"
                    )
            );
    }

    private sealed class Refusal(DiagnosticDescriptor descriptor, TextSpan span, string message) : Exception(message)
    {
        public DiagnosticDescriptor Descriptor { get; } = descriptor;

        public TextSpan Span { get; } = span;
    }

    private sealed class NodeReader(IParser parser)
    {
        private readonly Dictionary<string, YamlNode> _anchors = [];
        private long _weight;

        public int Position { get; private set; }

        public List<YamlNode> ReadDocuments()
        {
            List<YamlNode> documents = [];
            parser.Consume<StreamStart>();
            while (parser.TryConsume<DocumentStart>(out _))
            {
                documents.Add(Read(depth: 0));
                parser.Consume<DocumentEnd>();
            }

            documents.RemoveAll(document => document is YamlScalar { Text: "" });
            return documents;
        }

        private YamlNode Read(int depth)
        {
            ParsingEvent next = parser.Consume<ParsingEvent>();
            TextSpan span = SpanOf(next.Start, next.End);
            Position = span.End;
            YamlNode node = next switch
            {
                _ when depth > MaxDepth => throw TooDeep(span),
                AnchorAlias alias => _anchors.TryGetValue(alias.Value.Value, out YamlNode? anchored)
                    ? anchored
                    : throw new Refusal(
                        DefinitionDiagnostics.InvalidYaml,
                        span,
                        $"Invalid YAML: expected an anchor '&{alias.Value}' before this alias; put text that starts with * in quotes"
                    ),
                Scalar scalar => new YamlScalar(span, scalar.Value),
                SequenceStart => ReadSequence(span, depth),
                MappingStart => ReadMapping(span, depth),
                _ => throw new Refusal(DefinitionDiagnostics.InvalidYaml, span, "Invalid YAML: expected a value"),
            };
            _weight += next is AnchorAlias ? node.Weight : 1;
            if (_weight > MaxWeight)
            {
                throw new Refusal(
                    DefinitionDiagnostics.PastLimit,
                    span,
                    $"The file has more than {MaxWeight} nodes once its aliases are followed"
                );
            }

            if (next is NodeEvent { Anchor.IsEmpty: false } named)
            {
                _anchors[named.Anchor.Value] = node;
            }

            return depth + node.Height <= MaxDepth + 1 ? node : throw TooDeep(span);
        }

        private static Refusal TooDeep(TextSpan span) =>
            new(DefinitionDiagnostics.PastLimit, span, $"The YAML is nested more than {MaxDepth} levels deep");

        private YamlSequence ReadSequence(TextSpan span, int depth)
        {
            List<YamlNode> items = [];
            while (!parser.TryConsume<SequenceEnd>(out _))
            {
                items.Add(Read(depth + 1));
            }

            return new YamlSequence(span, items);
        }

        private YamlMapping ReadMapping(TextSpan span, int depth)
        {
            List<(YamlScalar Key, YamlNode Value)> entries = [];
            List<(YamlScalar Key, YamlNode Value)> merged = [];
            HashSet<string> keys = [];
            while (!parser.TryConsume<MappingEnd>(out _))
            {
                YamlNode name = Read(depth + 1);
                YamlNode value = Read(depth + 1);
                if (name is not YamlScalar key)
                {
                    throw new Refusal(DefinitionDiagnostics.InvalidYaml, name.Span, "Invalid YAML: expected a plain word as a key");
                }

                if (!keys.Add(key.Text))
                {
                    throw new Refusal(DefinitionDiagnostics.Duplicate, key.Span, $"The key '{key.Text}' is given twice; expected it once");
                }

                if (key.Text == "<<" && value is YamlMapping defaults)
                {
                    merged.AddRange(defaults.Entries);
                }
                else
                {
                    entries.Add((key, value));
                }
            }

            // A block mapping has no extent of its own, so it stands at its first key.
            return new YamlMapping(
                span.IsEmpty && entries.Count > 0 ? entries[0].Key.Span : span,
                [.. entries, .. merged.Where(entry => !keys.Contains(entry.Key.Text))]
            );
        }
    }
}
