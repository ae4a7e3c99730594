using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>What an encoder keeps of the set that it was made from, because none of its properties can hold it.</summary>
/// <remarks>It does not change once the encoder is made, so copies of the encoder share it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KlvKeptItems
{
    private readonly Dictionary<int, KeptItem> _malformedBySlot = [];
    private readonly Dictionary<(KlvItemDescriptor Item, long Bits), byte[]> _numbers = [];
    private readonly List<(KlvItemDescriptor Item, string Text, byte[] Bytes)> _texts = [];
    private readonly bool _isUniversal;
    private readonly int _version;

    internal KlvKeptItems(scoped in KlvSet set)
    {
        _isUniversal = set.Context.IsUniversal;
        _version = set.Version;
        AssumedVersion = (ulong?)set.AssumedVersion;
    }

    /// <summary>The version that the set was read by without stating it. Its readers will go on assuming it.</summary>
    public ulong? AssumedVersion { get; }

    /// <summary>The width of the fields that share the rest of a pack, where it is not the usual one.</summary>
    internal int? SharedWidth { get; set; }

    /// <summary>The slot before which a pack ended early. It ends there again, unless that field or a later one is given a value.</summary>
    internal int? EarlyEnd { get; set; }

    /// <summary>Each occurrence of the items that are written as they came until their property is assigned.</summary>
    internal List<KeptItem> Whole { get; } = [];

    internal void AddWhole(scoped in KlvItem item)
    {
        string? brokenRule = item is { State: KlvState.Value, IsList: false } ? item.Descriptor!.Codec?.CheckRules(item) : null;
        Whole.Add(new KeptItem(item.Descriptor!, item.Bytes.ToArray(), DescribedItems.TagsOf(item), brokenRule));
    }

    internal void AddMalformed(scoped in KlvItem item) =>
        _malformedBySlot[item.Descriptor!.Slot] = new KeptItem(item.Descriptor, item.Bytes.ToArray(), DescribedTags: []);

    internal void AddNumber(scoped in KlvItem item, double value) =>
        _numbers[(item.Descriptor!, BitConverter.DoubleToInt64Bits(value))] = item.Bytes.ToArray();

    internal void AddText(scoped in KlvItem item, string text) => _texts.Add((item.Descriptor!, text, item.Bytes.ToArray()));

    /// <summary>The bytes that are written while the item's property has no value.</summary>
    internal KeptItem? FindMalformed(int slot) => _malformedBySlot.GetValueOrDefault(slot);

    /// <summary>The bytes that this number was read from, if writing it anew would give others.</summary>
    internal byte[]? FindNumber(KlvItemDescriptor item, double value) =>
        _numbers.GetValueOrDefault((item, BitConverter.DoubleToInt64Bits(value)));

    /// <summary>The bytes that this text was read from, if not all of them were characters.</summary>
    internal byte[]? FindText(KlvItemDescriptor item, scoped ReadOnlySpan<char> value)
    {
        foreach ((KlvItemDescriptor readFrom, string text, byte[] bytes) in _texts)
        {
            if (readFrom == item && value.SequenceEqual(text))
            {
                return bytes;
            }
        }

        return null;
    }

    /// <summary>Whether the bytes mean in this form and version what they meant where they were read.</summary>
    internal bool MeansTheSame(KeptItem kept, bool isUniversal, int version)
    {
        KlvItemDescriptor item = kept.Item;
        bool isNested = item.Type == KlvType.Nested;
        bool dependsOnForm = item.Enum is { HasText: true } || (isNested && item.Nesting.FollowsOuterForm);
        bool dependsOnVersion = item.Owner.Slots[item.Slot].Declared.Earlier is not null || (isNested && item.Nesting.NeedsOuterVersion);
        return (isUniversal == _isUniversal || !dependsOnForm) && (version == _version || !dependsOnVersion);
    }

    /// <param name="Item">The item, as the version that it was read by encodes it.</param>
    /// <param name="Bytes">Its value.</param>
    /// <param name="DescribedTags">The items that must lie directly before it.</param>
    /// <param name="BrokenRule">What its codec finds wrong with it, for which it is refused like any other value.</param>
    internal sealed record KeptItem(KlvItemDescriptor Item, byte[] Bytes, int[] DescribedTags, string? BrokenRule = null);
}
