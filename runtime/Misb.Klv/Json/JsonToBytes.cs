using System.Buffers;
using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>Encodes the JSON of one outermost set: as it was sent if that is allowed, and otherwise laid out anew.</summary>
internal readonly struct JsonToBytes(GivenSet items, bool asPacket, bool checkRules)
{
    /// <summary>The room to try first. A larger packet is written a second time.</summary>
    private const int UsualSize = 1024;

    private enum Outcome
    {
        Written,
        NotEncodable,
        BreaksRule,
    }

    /// <summary>Whether a packet keeps a key that has been replaced. That is only a warning, but nothing new is written with one.</summary>
    public bool KeepsFormerKey { get; init; }

    /// <summary>The stream that the packet is the next of, if there is one. It only makes the rules quicker to check.</summary>
    public WrittenStream? Stream { get; init; }

    private KlvSetDescriptor Descriptor => items.Descriptor;

    private WireDetails Wire => items.Wire;

    private KlvForm Form => Wire.FormOf(Descriptor);

    /// <summary>Loose elements have no key and length around them, even in a stream.</summary>
    private bool IsPacket => asPacket && !(Descriptor.MayBeLoose && Wire.IsLoose(Descriptor));

    public bool TryEncode(IBufferWriter<byte> destination, out KlvError error)
    {
        if (!items.IsReadable)
        {
            error = new KlvError(InvalidValue.Because(Descriptor, "holds a string that is not valid Unicode"));
            return false;
        }

        Outcome outcome = Encode(destination, mendsLayout: false, out error);

        // The rule may be one on the layout, such as which item comes first. No layout mends a checksum that has failed.
        if (outcome == Outcome.BreaksRule && !Wire.FailedChecksum)
        {
            outcome = Encode(destination, mendsLayout: true, out KlvError remaining);
            error = outcome == Outcome.NotEncodable ? error : remaining;
        }

        return outcome == Outcome.Written;
    }

    private Outcome Encode(IBufferWriter<byte> destination, bool mendsLayout, out KlvError error)
    {
        KlvSet sent = mendsLayout ? default : SentSet.PacketOf(items);
        if (!KeepsFormerKey && sent.HasValue && Descriptor.IsFormerKey(new KlvKey(sent.Packet)))
        {
            sent = default;
        }

        Span<byte> bytes = destination.GetSpan(UsualSize);
        bool isWritten = TryWrite(sent, mendsLayout, bytes, out int written, out error);
        if (!isWritten && error.SizeNeeded is { } size)
        {
            bytes = destination.GetSpan(size);
            isWritten = TryWrite(sent, mendsLayout, bytes, out written, out error);
        }

        if (!isWritten)
        {
            return Outcome.NotEncodable;
        }

        if (checkRules && !KeepsRules(bytes[..written], out error))
        {
            return Outcome.BreaksRule;
        }

        destination.Advance(written);
        return Outcome.Written;
    }

    private bool KeepsRules(ReadOnlySpan<byte> bytes, out KlvError error)
    {
        int valueStart = IsPacket ? PacketHeader.Of(bytes).Size : 0;
        var set = new KlvSet(Descriptor, bytes, valueStart, Wire.ContextOf(Descriptor));
        if (Stream is not null && IsPacket)
        {
            return Stream.KeepsRules(set, out error);
        }

        error = default;
        FindingSink sink = KlvError.SinkInto(ref error) with { IsForWriting = true };
        SetValidator.Validate(set, ref sink);
        if (set.IsLoose)
        {
            CheckIsOneRun(set, ref sink);
        }

        return sink.Count == 0;
    }

    /// <summary>What a reader takes for the start of something else would part the values, and a marking, from their group.</summary>
    private void CheckIsOneRun(scoped in KlvSet elements, ref FindingSink sink)
    {
        int end = PacketReader.MeasureLooseRun(Descriptor, elements.Value);
        if (Descriptor.ReadItemKey(elements.Value[end..], out KlvKey key) > 0)
        {
            string name = Descriptor.FindItem(key)?.Name ?? key.ToString();
            sink.Offset = end;
            sink.ReportInvalid(Descriptor, $"cannot hold {name} as a loose element, since a reader would end the group before it");
        }
    }

    private bool TryWrite(scoped in KlvSet sent, bool mendsLayout, Span<byte> destination, out int written, out KlvError error)
    {
        error = default;
        var writer = new KlvWriter(destination, KlvError.SinkInto(ref error), Form) { SkipsRules = true, MendsLayout = mendsLayout };
        if (sent.HasValue)
        {
            writer.BeginSet(Descriptor, version: null);
            writer.WriteEncoded(IsPacket ? sent.Packet : sent.Value);
            return writer.Finish(out written);
        }

        if (IsPacket)
        {
            writer.BeginPacket(Descriptor, Wire.Key is { } key && MayUse(key) ? key : null);
        }

        JsonToSet.WriteSet(items, skipsChecksum: IsPacket, ref writer);
        if (IsPacket && writer.FindingCount == 0)
        {
            writer.EndPacket(Descriptor);
        }
        else if (!IsPacket)
        {
            writer.EndValue();
        }

        bool isWritten = writer.Finish(out written);
        if (isWritten && IsPacket && Wire.FailedChecksum)
        {
            KeepChecksumFailing(destination[..written]);
        }

        return isWritten;
    }

    private bool MayUse(KlvKey key) => KeepsFormerKey ? Descriptor.FormOf(key) == Form : Descriptor.KeyOf(Form)?.Matches(key) == true;

    /// <summary>A fresh checksum would vouch for damaged values. So it keeps the JSON's, or gets a wrong one.</summary>
    private void KeepChecksumFailing(Span<byte> packet)
    {
        var written = new KlvSet(Descriptor, packet, PacketHeader.Of(packet).Size, Wire.ContextOf(Descriptor));
        if (PacketReader.SkipsChecksum(written, KlvDecodeOptions.None))
        {
            return;
        }

        if (Descriptor.ChecksumItem is { } item && JsonValues.ParseInteger(item, items.ValueOf(item.Name)) is { } given)
        {
            ByteOrder.Write(item, packet[^item.Declared.Length..], given);
        }
        else
        {
            packet[^1] ^= byte.MaxValue;
        }
    }
}
