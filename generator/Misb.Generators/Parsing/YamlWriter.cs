using System.Text.RegularExpressions;

namespace Misb.Generators.Parsing;

/// <summary>Writes nodes as YAML in one fixed layout, so that comments and spacing make no difference to the text.</summary>
internal static class YamlWriter
{
    private const string LoneSurrogate = @"[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]";

    private static readonly Regex Unprintable = new(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\uFFFE\uFFFF]|" + LoneSurrogate);

    /// <summary>A line for each key and for each element under a key. The text is printable, and never has three quotes in a row.</summary>
    public static string Document(IEnumerable<YamlEntry> entries) => string.Join("\n", entries.SelectMany(Lines));

    private static IEnumerable<string> Lines(YamlEntry entry) =>
        entry.Value switch
        {
            YamlSequence { Height: > 2 } list => [$"{Flow(entry.Key)}:", .. list.Items.Select(item => $"  - {Flow(item)}")],
            YamlMapping { Height: > 2 } mapping => [$"{Flow(entry.Key)}:", .. mapping.Entries.Select(inner => $"  {Flow(inner)}")],
            _ => [Flow(entry)],
        };

    private static string Flow(YamlEntry entry) => $"{Flow(entry.Key)}: {Flow(entry.Value)}";

    private static string Flow(YamlNode node) =>
        node switch
        {
            YamlSequence list => $"[{string.Join(", ", list.Items.Select(Flow))}]",
            YamlMapping mapping => $"{{ {string.Join(", ", mapping.Entries.Select(Flow))} }}",
            _ => Scalar(((YamlScalar)node).Text),
        };

    private static bool IsPlain(string text) =>
        text is [not ('.' or '-'), ..]
        && text.All(c => c is (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') or (>= '0' and <= '9') or '.' or '-');

    private static string Scalar(string text)
    {
        if (IsPlain(text))
        {
            return text;
        }

        string escaped = text.Replace("\\", "\\\\").Replace("\"", "\\\"");
        return $"\"{Unprintable.Replace(escaped, match => FormattableString.Invariant($"\\u{(int)match.Value[0]:X4}"))}\"";
    }
}
