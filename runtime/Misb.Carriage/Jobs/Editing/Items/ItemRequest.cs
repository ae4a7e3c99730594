using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>An item that the caller wants set or removed, and what its name means in each set.</summary>
internal sealed class ItemRequest
{
    private readonly string? _value;
    private readonly bool _startsWithTag;

    // The set whose name the request starts with, and the path within it.
    private readonly KlvSetDescriptor? _namedSet;
    private readonly string? _pathInNamedSet;
    private long _lastPacket = -1;

    /// <summary>Without a value, it is a removal.</summary>
    /// <exception cref="EditException">No set has the item.</exception>
    public ItemRequest(string name, string? value, KlvCatalog catalog)
    {
        Name = name;
        _value = value;
        (string first, _pathInNamedSet) = ItemPath.SplitFirst(name);
        _startsWithTag = ItemPath.TagOf(first) is not null || first.StartsWith(CellText.UnknownPrefix, StringComparison.OrdinalIgnoreCase);
        _namedSet = catalog.Find(first);
        List<ItemTarget> targets = [.. catalog.Sets.SelectMany(set => new[] { InOwnSet(set), InNamedSet(set) }).OfType<ItemTarget>()];
        MayTouchMarking =
            RemovesSet(_namedSet) || targets.Exists(target => target.UnknownTag is not null || MarkingItems.Touches(target.Path[^1]));
        bool isKnown = RemovesSet(_namedSet) || targets.Count > 0;
        if (!isKnown)
        {
            KlvSetDescriptor nearest = _pathInNamedSet is null ? ShippedSets.UasDatalink : _namedSet ?? ShippedSets.UasDatalink;
            throw new EditException(ItemPath.NoSuchItem(nearest, nearest == _namedSet ? _pathInNamedSet! : name, Place));
        }
    }

    public string Name { get; }

    public bool IsRemoval => _value is null;

    /// <summary>False if no marking can depend on it.</summary>
    public bool MayTouchMarking { get; }

    /// <summary>How many packets it has matched.</summary>
    public long Packets { get; private set; }

    /// <summary>What starts a message about it.</summary>
    public string Place => IsRemoval ? $"Cannot remove \"{Name}\"" : $"Cannot set \"{Name}\"";

    public void CountIn(long packetNumber)
    {
        Packets += packetNumber == _lastPacket ? 0 : 1;
        _lastPacket = packetNumber;
    }

    /// <summary>Whether it asks to remove a whole set, wherever that stands.</summary>
    public bool RemovesSet(KlvSetDescriptor? set) =>
        IsRemoval && _pathInNamedSet is null && _namedSet is not null && set?.IsOrExtends(_namedSet) == true;

    /// <summary>What the whole name means in the packets of a set.</summary>
    public ItemTarget? InOwnSet(KlvSetDescriptor set)
    {
        // A tag means something else in each set. A bare name would change the Security sets that stand alone, and miss the others.
        bool applies = _startsWithTag ? set.IsOrExtends(ShippedSets.UasDatalink) : !set.IsOrExtends(ShippedSets.Security);
        return applies && (set.LocalKey ?? set.UniversalKey) is not null ? Find(set, Name) : null;
    }

    /// <summary>What it means in a set whose name it starts with, at any depth.</summary>
    public ItemTarget? InNamedSet(KlvSetDescriptor set) =>
        _pathInNamedSet is not null && _namedSet is not null && set.IsOrExtends(_namedSet) ? Find(set, _pathInNamedSet) : null;

    /// <exception cref="EditException">It has matched no packet.</exception>
    public void RequireMatch()
    {
        if (Packets > 0)
        {
            return;
        }

        string cause = IsRemoval ? "no packet has it." : "no packet has a set that it belongs in.";
        string hint = _startsWithTag ? $" A tag is one of {ShippedSets.UasDatalink.Name}, unless a set's name stands in front." : "";
        throw new EditException($"{Place}: {cause}{hint}");
    }

    private ItemTarget? Find(KlvSetDescriptor set, string name)
    {
        if (ItemPath.Find(set, name) is not { } path)
        {
            return IsRemoval && ItemPath.FindUnknown(set, name) is var (holders, tag)
                ? new ItemTarget(this, holders, UnknownTag: tag)
                : null;
        }

        if (path[^1].IsChecksum)
        {
            throw new EditException($"{Place}: the checksum follows from the rest of a packet.");
        }

        try
        {
            return new ItemTarget(this, path, _value is null ? null : new Field(Name, path).WithCell(_value, Place));
        }
        catch (TelemetryException fault)
        {
            throw new EditException(fault.Message, fault.Rule);
        }
    }
}

/// <summary>What a request means in one set.</summary>
/// <param name="Request">The request.</param>
/// <param name="Path">The items that lead to its item and that item, or those that lead to its unknown tag.</param>
/// <param name="Value">Null for a removal.</param>
/// <param name="UnknownTag">A tag that the definition lacks.</param>
internal sealed record ItemTarget(ItemRequest Request, KlvItemDescriptor[] Path, Field? Value = null, int? UnknownTag = null)
{
    public bool EndsAt(int depth) => depth == (UnknownTag is null ? Path.Length - 1 : Path.Length);
}
