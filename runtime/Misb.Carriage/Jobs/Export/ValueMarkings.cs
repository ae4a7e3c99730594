using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// The marking of the values in force, for one set in one stream. A value keeps the marking of the packet that sent it, so a later
/// packet with a lower marking does not lower it.
/// </summary>
/// <param name="set">The set.</param>
/// <param name="roles">If given, only the items with these roles are shown beyond their own packet, and so only they count.</param>
internal sealed class ValueMarkings(KlvSetDescriptor set, IEnumerable<KlvRole>? roles = null)
{
    private readonly bool[] _slotCounts = SlotsOf(set, roles?.SelectMany(set.ItemsWith) ?? set.Slots);
    private readonly ValuesInForce<Marking> _ofItems = new(set);

    // When each marking last came with an item whose parts stay in force although the item is sent again without them.
    private readonly Dictionary<Marking, MispTime> _ofParts = [];
    private MispTime _now;
    private LastPacket _last;

    /// <summary>Covers the last packet, and each earlier one of which a value was still in force at its time.</summary>
    public Marking Current { get; private set; } = Marking.Unmarked;

    public void Advance(scoped in KlvSet packet, Marking marking)
    {
        _now = PacketTime.Of(packet) ?? _now;
        if (packet.Layout is not null && packet.Layout == _last.Layout && marking == _last.Marking)
        {
            _ofItems.RepeatPacket(_now);
        }
        else
        {
            _last = new LastPacket(packet.Layout, marking, HasParts: PutItems(packet, marking));
        }

        if (_last.HasParts)
        {
            _ofParts[marking] = _now;
        }

        if (!marking.Equals(Current))
        {
            ForgetExpiredParts();
            Current = Marking.RollUp(set.Items.Select(MarkingOf).Concat(_ofParts.Keys).Prepend(marking).Distinct());
        }
    }

    private static bool[] SlotsOf(KlvSetDescriptor set, IEnumerable<KlvItemDescriptor> items)
    {
        bool[] isAmong = new bool[set.Slots.Length];
        foreach (KlvItemDescriptor item in items)
        {
            isAmong[item.Slot] = true;
        }

        return isAmong;
    }

    /// <summary>Tells whether any of the items has parts that stay in force.</summary>
    private bool PutItems(scoped in KlvSet packet, Marking marking)
    {
        bool hasParts = false;
        _ofItems.StartPacket();
        foreach (KlvItem item in packet)
        {
            if (item.Descriptor is { } known && _slotCounts[known.Slot])
            {
                _ofItems.Put(known, marking, _now);
                hasParts |= known.Role is KlvRole.MergedList or KlvRole.Segment or KlvRole.Amendment;
            }
        }

        return hasParts;
    }

    private void ForgetExpiredParts()
    {
        foreach ((Marking marking, MispTime sent) in _ofParts)
        {
            if (Expiry.HasPassed(sent, _now))
            {
                _ofParts.Remove(marking);
            }
        }
    }

    private Marking MarkingOf(KlvItemDescriptor item) => _ofItems.TryGet(item, _now, out Marking sent) ? sent : Marking.Unmarked;

    private readonly record struct LastPacket(KlvLayout? Layout, Marking? Marking, bool HasParts);
}
