namespace Misb.Generators.Parsing;

/// <summary>YAML with positions.</summary>
internal abstract class YamlNode(TextRange range)
{
    public TextRange Range { get; } = range;

    /// <summary>How many nodes it stands for once aliases are followed.</summary>
    public abstract long Weight { get; }

    /// <summary>How deeply it nests once aliases are followed.</summary>
    public abstract int Height { get; }
}

/// <summary>A scalar stays text, so that <c>NO</c>, <c>1e3</c> and <c>010</c> mean what their place calls for.</summary>
internal sealed class YamlScalar(TextRange range, string text) : YamlNode(range)
{
    /// <summary>A long text weighs as much as several nodes.</summary>
    private const int CharactersPerNode = 16;

    public string Text { get; } = text;

    public override long Weight => 1 + (Text.Length / CharactersPerNode);

    public override int Height => 1;
}

internal sealed class YamlSequence(TextRange range, List<YamlNode> items) : YamlNode(range)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;

    public override long Weight { get; } = 1 + items.Sum(item => item.Weight);

    public override int Height { get; } = 1 + items.Select(item => item.Height).DefaultIfEmpty().Max();
}

internal sealed class YamlMapping(TextRange range, List<YamlEntry> entries) : YamlNode(range)
{
    public IReadOnlyList<YamlEntry> Entries { get; } = entries;

    public override long Weight { get; } = 1 + entries.Sum(entry => entry.Key.Weight + entry.Value.Weight);

    public override int Height { get; } = 1 + entries.Select(entry => entry.Value.Height).DefaultIfEmpty().Max();

    public YamlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key)?.Value;
}

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value);
