using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.Parsing;

/// <summary>YAML with positions. Scalars stay text, so that <c>NO</c>, <c>1e3</c> and <c>010</c> mean what their place calls for.</summary>
internal abstract class YamlNode(TextSpan span)
{
    public TextSpan Span { get; } = span;

    /// <summary>How many nodes it stands for once aliases are followed.</summary>
    public abstract long Weight { get; }

    /// <summary>How deeply it nests once aliases are followed.</summary>
    public abstract int Height { get; }

    /// <summary>The same YAML on one line, without comments.</summary>
    public abstract string ToCompactYaml();
}

internal sealed class YamlScalar(TextSpan span, string text) : YamlNode(span)
{
    public string Text { get; } = text;

    public override long Weight => 1 + (Text.Length / 16);

    public override int Height => 1;

    // The escapes of a C# literal are all valid in a double-quoted YAML scalar.
    public override string ToCompactYaml() =>
        Text.Length > 0 && char.IsLetterOrDigit(Text[0]) && Text.All(c => c < 128 && (char.IsLetterOrDigit(c) || c is '.' or '-'))
            ? Text
            : SymbolDisplay.FormatLiteral(Text, quote: true);
}

internal sealed class YamlSequence(TextSpan span, List<YamlNode> items) : YamlNode(span)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;

    public override long Weight { get; } = 1 + items.Sum(item => item.Weight);

    public override int Height { get; } = 1 + items.Select(item => item.Height).DefaultIfEmpty().Max();

    public override string ToCompactYaml() => $"[{string.Join(", ", Items.Select(item => item.ToCompactYaml()))}]";
}

internal sealed class YamlMapping(TextSpan span, List<(YamlScalar Key, YamlNode Value)> entries) : YamlNode(span)
{
    public IReadOnlyList<(YamlScalar Key, YamlNode Value)> Entries { get; } = entries;

    public override long Weight { get; } = 1 + entries.Sum(entry => entry.Key.Weight + entry.Value.Weight);

    public override int Height { get; } = 1 + entries.Select(entry => entry.Value.Height).DefaultIfEmpty().Max();

    public YamlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;

    public override string ToCompactYaml() =>
        $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Key.ToCompactYaml()}: {entry.Value.ToCompactYaml()}"))}}}";
}
