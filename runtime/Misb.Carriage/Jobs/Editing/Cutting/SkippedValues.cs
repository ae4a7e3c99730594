using System.Buffers;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>What the packets before a cut leave in force, for one set that reports on change in one stream.</summary>
internal sealed class SkippedValues(KlvSetDescriptor set, KlvCatalog catalog)
{
    private readonly ValuesInForce<byte[]> _values = new(set);
    private MispTime _time;

    /// <summary>The last packet that was left out; null if damage had left its marking unreadable, so that it must not be sent.</summary>
    public CarriedPacket? Last { get; private set; }

    /// <summary>Whether the output has yet to be given the values.</summary>
    public bool AreOwed { get; private set; }

    /// <summary>How many values have been added to packets.</summary>
    public int Repeated { get; private set; }

    /// <summary>Takes a sound packet, which owns its bytes.</summary>
    public void Add(in DecodedPacket packet, bool isInDoubt)
    {
        Last = isInDoubt ? null : packet.Carried;
        AreOwed = true;
        _time = packet.Time ?? _time;
        _values.StartPacket();
        foreach (KlvItem item in packet.Set)
        {
            if (item.Descriptor is { } known && Lasts(known))
            {
                _values.Put(known, item.Bytes.ToArray(), _time);
            }
        }
    }

    /// <summary>A packet of the set with the values that it lacks. One that is damaged stays as it is.</summary>
    /// <param name="packet">The packet.</param>
    /// <param name="marked">An earlier packet whose Security set it is to have, unless it has its own.</param>
    public CarriedPacket Fill(CarriedPacket packet, CarriedPacket? marked)
    {
        if (!catalog.TryDecode(packet.Bytes.Span, out KlvSet view, out _))
        {
            return packet;
        }

        var patch = new KlvPatch();
        int count = 0;
        MispTime now = PacketTime.Of(view) ?? _time;
        KlvSet earlier = default;
        _ = marked is { } holder && catalog.TryDecode(holder.Bytes.Span, out earlier, out _);
        foreach (KlvItemDescriptor item in set.Items)
        {
            ReadOnlySpan<byte> value = ShippedSets.IsSecurity(item.Nested) ? earlier.GetItem(item).Bytes : ValueOf(item, now);
            if (!value.IsEmpty && view.GetItem(item).State == KlvState.Absent)
            {
                patch.Set(view, item, value);
                count++;
            }
        }

        var filled = new ArrayBufferWriter<byte>();
        if (!patch.TryApply(view, filled, out KlvError error, checkRules: false))
        {
            throw new EditException($"The values in force do not fit into the packet at byte {packet.Offset}: {error}", error.Rule);
        }

        AreOwed = false;
        Repeated += count;
        return packet.WithBytes(filled.WrittenMemory);
    }

    /// <summary>A codec may describe the items before it, and so is of its own packet only. Markings go by their own rules.</summary>
    private bool Lasts(KlvItemDescriptor item) =>
        item is { IsChecksum: false, Repeats: false, Type: not KlvType.Codec }
        && item.Name != set.TimeItem?.Name
        && !MarkingItems.Touches(item);

    private byte[] ValueOf(KlvItemDescriptor item, MispTime now) => _values.TryGet(item, now, out byte[] value) ? value : [];
}
