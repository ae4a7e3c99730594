namespace Misb.Carriage.Transport;

/// <summary>Cuts sections and PES packets into new transport packets.</summary>
internal sealed class TransportWriter(IPacketSink sink, PacketCounters counters)
{
    private readonly byte[] _packet = new byte[TransportPacket.Size];

    /// <summary>Writes a packet with nothing but a clock reference, in 90 kHz ticks.</summary>
    public void WritePcr(int pid, long ticks, bool isDiscontinuous) =>
        sink.Add(PcrPacket(pid, TransportPacket.PcrFieldOf(ticks), isDiscontinuous), pts: null);

    /// <summary>Makes such a packet, for the caller to write next. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> PcrPacket(int pid, long pcrField, bool isDiscontinuous)
    {
        Start(pid, startsUnit: false, payloadSize: 0);
        TransportPacket.WritePcr(_packet, pcrField, isDiscontinuous);
        return _packet;
    }

    /// <summary>Writes a packet that has no payload and is flagged as damaged, to stand where one of the PID may be missing.</summary>
    public void WriteDamaged(int pid)
    {
        Start(pid, startsUnit: false, payloadSize: 0);
        TransportPacket.FlagAsDamaged(_packet);
        sink.Add(_packet, pts: null);
    }

    /// <summary>Writes a section at the start of a packet, which is what a pointer_field of 0 says.</summary>
    public void WriteSection(int pid, ReadOnlySpan<byte> section) => WriteUnit(pid, header: [0], section, isSection: true, pts: null);

    /// <summary>Writes a PES packet, or with no header more of the one that is open. The PTS is for the sink.</summary>
    public void WritePes(int pid, ReadOnlySpan<byte> header, ReadOnlySpan<byte> payload, long? pts = null) =>
        WriteUnit(pid, header, payload, isSection: false, pts);

    // A section is padded behind its end, and a PES packet in the adaptation field.
    private void WriteUnit(int pid, ReadOnlySpan<byte> header, ReadOnlySpan<byte> body, bool isSection, long? pts)
    {
        for (; header.Length + body.Length > 0; header = default)
        {
            int size = Math.Min(body.Length, TransportPacket.MaxPayloadSize - header.Length);
            int payloadSize = isSection ? TransportPacket.MaxPayloadSize : header.Length + size;
            Start(pid, startsUnit: !header.IsEmpty, payloadSize);
            Span<byte> payload = _packet.AsSpan(^payloadSize..);
            header.CopyTo(payload);
            body[..size].CopyTo(payload[header.Length..]);
            body = body[size..];
            sink.Add(_packet, pts);
        }
    }

    private void Start(int pid, bool startsUnit, int payloadSize) =>
        TransportPacket.WriteEmpty(_packet, pid, startsUnit, counters.OfNew(pid, hasPayload: payloadSize > 0), payloadSize);
}
