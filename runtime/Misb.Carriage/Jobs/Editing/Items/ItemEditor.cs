using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>Turns the caller's items and removals into the changes of each packet, and counts what they match.</summary>
internal sealed class ItemEditor
{
    private readonly List<ItemRequest> _requests;
    private readonly Dictionary<KlvSetDescriptor, SetPlans> _plans = [];
    private readonly Dictionary<(KlvSetDescriptor Packet, KlvSetDescriptor Nested), bool> _worthVisiting = [];
    private readonly KlvPatch _patch = new();
    private readonly SetAction _visit;
    private KlvSetDescriptor? _packetSet;
    private long _packetNumber;

    public ItemEditor(EditOptions options)
    {
        _visit = VisitNested;
        _requests =
        [
            .. options.Items.Select(item => new ItemRequest(item.Key, item.Value, options.Catalog)),
            .. options.RemovedItems.Distinct().Select(name => new ItemRequest(name, value: null, options.Catalog)),
        ];
    }

    public IReadOnlyList<ItemRequest> Requests => _requests;

    /// <summary>The changes to a packet; null if the whole packet is to be removed.</summary>
    public KlvPatch? Plan(scoped in KlvSet packet)
    {
        _packetNumber++;
        _packetSet = packet.Descriptor;
        _patch.Clear();
        SetPlans plans = PlansOf(_packetSet);
        if (plans.Removers.Count > 0)
        {
            Count(plans.Removers);
            return null;
        }

        // An element with no set around it is a packet of one item.
        Apply(plans.AsPacket, packet, mayAdd: !packet.IsLoose);
        Visit(packet, plans);
        return _patch;
    }

    private void VisitNested(scoped in KlvSet set)
    {
        SetPlans plans = PlansOf(set.Descriptor);

        // A segment or an amendment is the packet's set again, with only the items that differ.
        if (_packetSet!.IsOrExtends(set.Descriptor))
        {
            Apply(plans.AsPacket, set, mayAdd: false);
        }

        Visit(set, plans);
    }

    private void Visit(scoped in KlvSet set, SetPlans plans)
    {
        Apply(plans.ByName, set, mayAdd: set.Descriptor != _packetSet || !set.Packet.IsEmpty);
        foreach (KlvItem item in set)
        {
            if (item.Descriptor?.Nested is not { } nested)
            {
                continue;
            }

            if (PlansOf(nested).Removers is { Count: > 0 } removers)
            {
                _patch.Remove(item);
                Count(removers);
            }
            else if (IsWorthVisiting(nested))
            {
                NestedSets.ForEach(item, _visit);
            }
        }
    }

    /// <summary>Whether a request can match in a set or in one within it. Lists of targets are long, and seldom need a look.</summary>
    private bool IsWorthVisiting(KlvSetDescriptor set) =>
        _worthVisiting.TryGetValue((_packetSet!, set), out bool isWorth) ? isWorth : _worthVisiting[(_packetSet!, set)] = MayMatch(set, []);

    private bool MayMatch(KlvSetDescriptor set, HashSet<KlvSetDescriptor> seen) =>
        _packetSet!.IsOrExtends(set)
        || PlansOf(set) is { ByName.Count: > 0 } or { Removers.Count: > 0 }
        || (seen.Add(set) && set.Items.Any(item => item.Nested is { } nested && MayMatch(nested, seen)));

    private void Apply(List<ItemPlan> plans, scoped in KlvSet set, bool mayAdd)
    {
        foreach (ItemPlan plan in plans)
        {
            // A whole value that may be added is set whether or not the item is there, which spares the search.
            bool isAlwaysSet = plan is { IsWhole: true, Value: not null } && mayAdd;
            bool isSet = isAlwaysSet || (ApplyToOccurrences(plan, set) ? plan.IsWhole : mayAdd);
            if (isSet && plan.Value is { } value)
            {
                _patch.Set(set, plan.Item!, value);
                Count(plan.Requests.Where(request => !request.IsRemoval));
            }
        }
    }

    /// <summary>False if there are none.</summary>
    private bool ApplyToOccurrences(ItemPlan plan, scoped in KlvSet set)
    {
        bool isPresent = false;
        foreach (KlvItem item in set)
        {
            if (plan.IsFor(item))
            {
                isPresent = true;
                ApplyToOccurrence(plan, item);
            }
        }

        return isPresent;
    }

    private void ApplyToOccurrence(ItemPlan plan, scoped in KlvItem item)
    {
        if (!plan.IsWhole)
        {
            NestedSets.ForEach(item, (scoped in nested) => Apply(plan.Within, nested, mayAdd: true));
        }
        else if (plan.Value is null)
        {
            _patch.Remove(item);
            Count(plan.Requests);
        }
    }

    private void Count(IEnumerable<ItemRequest> requests)
    {
        foreach (ItemRequest request in requests)
        {
            request.CountIn(_packetNumber);
        }
    }

    private SetPlans PlansOf(KlvSetDescriptor set) => _plans.TryGetValue(set, out SetPlans? plans) ? plans : _plans[set] = NewPlans(set);

    private SetPlans NewPlans(KlvSetDescriptor set) =>
        new(
            ItemPlan.Of(_requests.Select(request => request.InOwnSet(set)).OfType<ItemTarget>()),
            ItemPlan.Of(_requests.Select(request => request.InNamedSet(set)).OfType<ItemTarget>()),
            _requests.FindAll(request => request.RemovesSet(set))
        );

    /// <summary>What the requests mean for one set.</summary>
    /// <param name="AsPacket">For the packets of the set.</param>
    /// <param name="ByName">For the set wherever it stands, since the requests name it.</param>
    /// <param name="Removers">The requests to remove it whole.</param>
    private sealed record SetPlans(List<ItemPlan> AsPacket, List<ItemPlan> ByName, List<ItemRequest> Removers);
}
