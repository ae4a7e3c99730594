using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Misb.Generators.Parsing;

/// <summary>Builds nodes from the parser's events. It follows aliases and merges, and bounds what they can expand to.</summary>
internal sealed class NodeReader(IParser parser)
{
    private const int MaxDepth = 32;
    private const int MaxWeight = 500_000;
    private const string MergeKey = "<<";

    // Unlike in standard YAML, an anchor stays known in the later documents of its file.
    private readonly Dictionary<string, YamlNode> _anchors = [];
    private long _weight;

    /// <summary>The offset behind the last thing that was read.</summary>
    public int Position { get; private set; }

    public static TextRange RangeOf(Mark start, Mark end) => new((int)start.Index, (int)Math.Max(start.Index, end.Index));

    /// <summary>The documents that are not empty.</summary>
    public List<YamlNode> ReadDocuments()
    {
        List<YamlNode> documents = [];
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            documents.Add(ReadNode(depth: 0));
            parser.Consume<DocumentEnd>();
        }

        documents.RemoveAll(document => document is YamlScalar { Text: "" });
        return documents;
    }

    private static YamlRefusal TooDeep(TextRange range) =>
        new(MistakeKind.PastLimit, range, $"The YAML is nested more than {MaxDepth} levels deep");

    private YamlNode ReadNode(int depth)
    {
        ParsingEvent next = parser.Consume<ParsingEvent>();
        TextRange range = RangeOf(next.Start, next.End);
        Position = range.End;
        if (depth > MaxDepth)
        {
            throw TooDeep(range);
        }

        YamlNode node = next switch
        {
            AnchorAlias alias => FindAnchored(alias.Value.Value, range),
            Scalar scalar => new YamlScalar(range, scalar.Value),
            SequenceStart => ReadSequence(range, depth),
            MappingStart => ReadMapping(range, depth),
            _ => throw YamlRefusal.InvalidYaml(range, "expected a value"),
        };

        // An alias brings along all that its anchor holds, which counts towards both limits.
        _weight += next is AnchorAlias ? node.Weight : 1;
        if (_weight > MaxWeight)
        {
            throw new YamlRefusal(MistakeKind.PastLimit, range, $"The file has more than {MaxWeight} nodes once its aliases are followed");
        }

        if (depth + node.Height - 1 > MaxDepth)
        {
            throw TooDeep(range);
        }

        if (next is NodeEvent { Anchor.IsEmpty: false } named)
        {
            _anchors[named.Anchor.Value] = node;
        }

        return node;
    }

    private YamlNode FindAnchored(string anchor, TextRange range) =>
        _anchors.TryGetValue(anchor, out YamlNode? node)
            ? node
            : throw YamlRefusal.InvalidYaml(
                range,
                $"expected an anchor '&{anchor}' before this alias; put text that starts with * in quotes"
            );

    private YamlSequence ReadSequence(TextRange range, int depth)
    {
        List<YamlNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new YamlSequence(range, items);
    }

    private YamlMapping ReadMapping(TextRange range, int depth)
    {
        List<YamlEntry> entries = [];
        List<YamlEntry> merged = [];
        HashSet<string> keys = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            YamlNode name = ReadNode(depth + 1);
            YamlNode value = ReadNode(depth + 1);
            if (name is not YamlScalar key)
            {
                throw YamlRefusal.InvalidYaml(name.Range, "expected a plain word as a key");
            }

            if (!keys.Add(key.Text))
            {
                throw new YamlRefusal(MistakeKind.Duplicate, key.Range, $"The key '{key.Text}' is given twice; expected it once");
            }

            if (key.Text == MergeKey && value is YamlMapping defaults)
            {
                merged.AddRange(defaults.Entries);
            }
            else
            {
                entries.Add(new YamlEntry(key, value));
            }
        }

        // A block mapping has no extent of its own, so it stands at its first key.
        TextRange place = range.IsEmpty && entries.Count > 0 ? entries[0].Key.Range : range;
        return new YamlMapping(place, [.. entries, .. merged.Where(entry => !keys.Contains(entry.Key.Text))]);
    }
}
