using System.Buffers;
using System.Text.Json;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>What is to happen to one item of a set: it is removed, or gets a value, or holds sets in which something happens.</summary>
internal sealed class ItemPlan
{
    private ItemPlan(KlvItemDescriptor? item, List<ItemTarget> targets, int depth)
    {
        Item = item;
        UnknownTag = item is null ? targets[0].UnknownTag : null;
        Requests = [.. targets.Select(target => target.Request)];
        List<ItemTarget> whole = targets.FindAll(target => target.EndsAt(depth));
        List<Field> values = [.. targets.Select(target => target.Value).OfType<Field>()];
        bool isContradicted = whole.Count > 0 && values.Count > 0 && (values.Count < targets.Count || whole.Count > 1);
        if (isContradicted)
        {
            ItemRequest other = Requests.First(request => request != whole[0].Request);
            throw new EditException($"{whole[0].Request.Place}: \"{other.Name}\" asks for something else in the same item.");
        }

        IsWhole = whole.Count > 0;
        Within = IsWhole ? [] : Of(targets, depth + 1);
        JsonElement? value = values.Count > 0 ? Merge(values, depth) : null;
        Value = IsWhole || (value is { } items && IsValidSet(item!.Nested!, items)) ? value : null;
    }

    /// <summary>Null for an <see cref="UnknownTag"/>.</summary>
    public KlvItemDescriptor? Item { get; }

    public int? UnknownTag { get; }

    public List<ItemRequest> Requests { get; }

    /// <summary>Whether the item itself is set or removed.</summary>
    public bool IsWhole { get; }

    /// <summary>The item's new value. If it is not <see cref="IsWhole"/>, the set to add where there is none, if they make one.</summary>
    public JsonElement? Value { get; }

    public List<ItemPlan> Within { get; }

    /// <summary>A plan for each item that the targets name at a depth of their paths.</summary>
    public static List<ItemPlan> Of(IEnumerable<ItemTarget> targets, int depth = 0) =>
        [
            .. targets
                .GroupBy(target =>
                    (Item: target.Path.ElementAtOrDefault(depth), Tag: depth < target.Path.Length ? null : target.UnknownTag)
                )
                .Select(group => new ItemPlan(group.Key.Item, [.. group], depth)),
        ];

    // An item has a descriptor for each of its encodings, so it is known by its name.
    public bool IsFor(scoped in KlvItem item) =>
        Item is null ? item.Descriptor is null && item.Tag == UnknownTag : item.Descriptor?.Name == Item.Name;

    /// <summary>The value that fields give the item at a depth of their paths, as a row with those fields would have it.</summary>
    private static JsonElement Merge(List<Field> fields, int depth)
    {
        JsonElement row = FieldJson.ToJson(fields.Select(field => field with { Path = field.Path[depth..] }));
        return row.EnumerateObject().First().Value;
    }

    /// <summary>A few items of a set, such as a caveat without its classification, are not worth a set of their own.</summary>
    private static bool IsValidSet(KlvSetDescriptor set, JsonElement items) =>
        KlvJson.TryEncodeValue(set, items, new ArrayBufferWriter<byte>(), out _);
}
