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
        if (!HasOtherForm(packet))
        {
            output.Write(packet.Carried.Bytes.Span);
            Copied++;
            return;
        }

        _buffer.ResetWrittenCount();
        KlvError error = packet.Error;
        if (!packet.IsSound || !packet.Set.TryConvert(form, _buffer, out error))
        {
            throw new SetFormException($"packet {Converted + Copied + 1} at byte {packet.Carried.Offset}: {error}");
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

    private bool HasOtherForm(in DecodedPacket packet)
    {
        if (packet.Set.IsLoose || packet.Descriptor is not { LocalKey: not null, UniversalKey: { } universalKey })
        {
            return false;
        }

        KlvForm present = universalKey.Matches(packet.Carried.Key) ? KlvForm.Universal : KlvForm.Local;
        return present != form;
    }
}

/// <summary>A packet cannot be written in another form. The message starts with its place.</summary>
internal sealed class SetFormException(string message) : Exception(message);
