using System.Buffers;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Conversion;

/// <summary>Writes a recording's packets as bare KLV, with each set that has a local and a universal form in the one asked for.</summary>
internal sealed class SetFormConverter(Stream output, KlvForm form, RecordingOptions options, MarkingGuard guard) : RecordingObserver
{
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly MarkingTimeline _read = new(options.Catalog, options.DecodeOptions);
    private readonly MarkingTimeline _converted = new(options.Catalog, options.DecodeOptions);

    public long Converted { get; private set; }

    /// <summary>How many packets had the form already, or cannot take it.</summary>
    public long Copied { get; private set; }

    /// <exception cref="SetFormException">The packet is damaged, or has an item that the form cannot hold.</exception>
    /// <exception cref="Gimi.MarkingException">Its marking does not read the same in the other form.</exception>
    public override void OnPacket(in DecodedPacket packet)
    {
        if (FindOwnerOfKey(packet) is not { } owner || !HasOtherForm(packet, owner))
        {
            output.Write(packet.Carried.Bytes.Span);
            Copied++;
            return;
        }

        _buffer.ResetWrittenCount();
        KlvError error = packet.Error;
        if (!packet.IsSound || !TryConvert(packet, owner, out error))
        {
            string why = owner == packet.Descriptor ? "" : $" (under a key of {owner}, it is not converted as {packet.Descriptor})";
            throw new SetFormException($"packet {Converted + Copied + 1} at byte {packet.Carried.Offset}: {error}{why}");
        }

        _read.OnPacket(packet);
        if (_read.LastSets.Count > 0)
        {
            Marking before = Marking.RollUp(_read.LastSets.Select(set => set.Marking.Value));
            _converted.Add(new CarriedPacket(_buffer.WrittenMemory) { StreamId = packet.Carried.StreamId });
            Marking after = Marking.RollUp(_converted.LastSets.Select(set => set.Marking.Value));
            guard.Check(before, after, LossCause.OurChoice, "a converted packet", packet.Carried.Offset);
        }

        output.Write(_buffer.WrittenSpan);
        Converted++;
    }

    /// <summary>
    /// The set whose key a packet has. That is the base if an extension has inherited this key and replaced the other, since whoever
    /// could read the packet, and a marking in it, must still be able to.
    /// </summary>
    private KlvSetDescriptor? FindOwnerOfKey(in DecodedPacket packet)
    {
        if (packet.Descriptor is not { } owner)
        {
            return null;
        }

        KlvKey key = MarkingTimeline.KeyOf(packet);
        foreach (KlvSetDescriptor other in options.Catalog.Sets)
        {
            bool hasSameKeys = other.LocalKey == owner.LocalKey && other.UniversalKey == owner.UniversalKey;
            if (!hasSameKeys && other.HasKey(key) && owner.IsOrExtends(other))
            {
                owner = other;
            }
        }

        return owner;
    }

    private bool TryConvert(in DecodedPacket packet, KlvSetDescriptor owner, out KlvError error)
    {
        if (owner == packet.Descriptor)
        {
            return packet.Set.TryConvert(form, _buffer, out error);
        }

        return KlvSet.TryDecode(owner, packet.Carried.Bytes.Span, out KlvSet asBase, out error, options.DecodeOptions)
            && asBase.TryConvert(form, _buffer, out error);
    }

    private bool HasOtherForm(in DecodedPacket packet, KlvSetDescriptor set)
    {
        if (packet.Set.IsLoose || set is not { LocalKey: not null, UniversalKey: { } universalKey })
        {
            return false;
        }

        KlvForm present = universalKey.Matches(packet.Carried.Key) ? KlvForm.Universal : KlvForm.Local;
        return present != form;
    }
}

/// <summary>A packet cannot be written in another form. The message starts with its place.</summary>
internal sealed class SetFormException(string message) : Exception(message);
