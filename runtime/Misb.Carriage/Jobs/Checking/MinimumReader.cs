using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>What one set sends of its minimum.</summary>
/// <param name="Minimum">What is asked of the set.</param>
/// <param name="Clashes">The items that it has beside the ones that they supersede, although it must not.</param>
/// <param name="Items">In order, the demand that each item meets and what the set in it sends. A segment has only the latter.</param>
internal sealed record SentItems(Minimum Minimum, KlvItemDescriptor[] Clashes, (Demand? Demand, SentItems? Inside)[] Items);

/// <summary>Finds which demands of a profile each packet meets.</summary>
internal sealed class MinimumReader
{
    private readonly MinimumProfile _profile;
    private readonly Dictionary<KlvSetDescriptor, Minimum> _minimums = [];
    private readonly PacketMemo<SentItems> _memo;

    // The minimum of these sets is asked for inside another's, and not where they stand alone.
    private readonly KlvSetDescriptor[] _innerSets;

    public MinimumReader(MinimumProfile profile, KlvCatalog catalog)
    {
        _profile = profile;
        _memo = new((item, length) => !IsSentWhateverItsBytes(item, length) && Concerns(_minimums[item.Owner], item));
        _innerSets =
        [
            .. catalog
                .Sets.SelectMany(profile.ItemsOf)
                .Where(item => item.Nested is { } inner && !item.Owner.IsOrExtends(inner))
                .Select(item => item.Nested!),
        ];
    }

    /// <summary>Those of the sets that have come as packets.</summary>
    public IEnumerable<Minimum> Minimums => _minimums.Values;

    /// <summary>Null if nothing is asked of the packet's set.</summary>
    public SentItems? Read(scoped in KlvSet packet, long offset)
    {
        if (!_minimums.TryGetValue(packet.Descriptor, out Minimum? minimum))
        {
            _minimums[packet.Descriptor] = minimum = MinimumAlone(packet.Descriptor, offset);
        }

        return minimum.IsEmpty ? null : _memo.Recall(packet) ?? _memo.Keep(packet, Read(packet, minimum, offset));
    }

    /// <summary>An item of zero length does not count (ST 0902.8-05).</summary>
    private static bool IsSent(in KlvItem item) => item.State is KlvState.Value or KlvState.Special;

    private static bool Sends(KlvSet set, KlvItemDescriptor wanted)
    {
        foreach (KlvItem item in set)
        {
            if (item.Descriptor?.Name == wanted.Name && IsSent(item))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSentWhateverItsBytes(KlvItemDescriptor item, int length) =>
        item.IsText || item.IsList || item.IsPlainInteger(length) || (item.IsNumber && ValueReader.HasLegalWidth(item, length));

    private static bool Concerns(Minimum minimum, KlvItemDescriptor item) =>
        item.Role == KlvRole.Segment
        || minimum.MetBy(item) is not null
        || Array.Exists(minimum.ExclusiveItems, exclusive => exclusive.Name == item.Name || exclusive.Supersedes?.Name == item.Name);

    private static KlvItemDescriptor[] ClashesIn(KlvSet set, Minimum minimum)
    {
        KlvItemDescriptor[] clashes = [];
        foreach (KlvItemDescriptor item in minimum.ExclusiveItems)
        {
            if (Sends(set, item) && item.Supersedes is { } earlier && Sends(set, earlier))
            {
                clashes = [.. clashes, item];
            }
        }

        return clashes;
    }

    private SentItems Read(KlvSet set, Minimum minimum, long offset)
    {
        List<(Demand?, SentItems?)> items = new(minimum.Demands.Length);
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is not { } known)
            {
                continue;
            }

            if (Amendments.ChildIn(item, KlvRole.Segment) is { HasValue: true } segment)
            {
                // What differs between the parts of a picture is sent in their segments alone (ST 1607).
                items.Add((null, Read(segment, minimum, offset)));
            }
            else if (minimum.MetBy(known) is { } demand && IsSent(item))
            {
                items.Add((demand, ReadInside(item, demand, offset)));
            }
        }

        return new SentItems(minimum, ClashesIn(set, minimum), [.. items]);
    }

    private SentItems? ReadInside(scoped in KlvItem item, Demand demand, long offset)
    {
        if (item.AsSet() is not { HasValue: true } inner || inner.Descriptor != demand.Item.Nested)
        {
            return null;
        }

        demand.Inner ??= MinimumInside(demand, inner.Descriptor, offset);
        return demand.Inner.IsEmpty ? null : Read(inner, demand.Inner, offset);
    }

    private Minimum MinimumAlone(KlvSetDescriptor set, long offset)
    {
        HashSet<string> askedElsewhere = [.. _innerSets.Where(set.IsOrExtends).SelectMany(_profile.ItemsOf).Select(item => item.Name)];
        IEnumerable<KlvItemDescriptor> items = _profile.ItemsOf(set).Where(item => !askedElsewhere.Contains(item.Name));
        return new Minimum(set, _profile, items.Select(item => new Demand(item, outer: null)), offset);
    }

    private Minimum MinimumInside(Demand outer, KlvSetDescriptor set, long offset) =>
        new(set, _profile, _profile.ItemsOf(set).Select(item => new Demand(item, outer)), offset);
}
