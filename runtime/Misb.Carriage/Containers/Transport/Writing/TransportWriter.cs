namespace Misb.Carriage.Transport;

/// <summary>Writes transport packets: those that pass through, and new ones under its own continuity counters.</summary>
internal sealed class TransportWriter(Stream output)
{
    private readonly byte[] _buffer = new byte[64 * 1024];
    private readonly byte[] _counters = new byte[TransportPacket.PidCount];
    private readonly byte[] _prefix = new byte[PacketSync.PrefixSize];
    private int _count;

    /// <summary>Whether each packet gets an M2TS arrival time stamp.</summary>
    public bool HasPrefix { get; set; }

    /// <summary>How many packets more than in the input have been written.</summary>
    public long Surplus { get; private set; }

    /// <summary>Notes a packet of the input, whose arrival time stamp serves until the next.</summary>
    public void Arrive(ReadOnlySpan<byte> prefix)
    {
        prefix.CopyTo(_prefix);
        Surplus--;
    }

    public void Copy(TransportPacket packet) => packet.Bytes.CopyTo(Next());

    /// <summary>Keeps the clock reference of a packet whose payload is left out.</summary>
    public void CopyPcr(TransportPacket packet) => WritePcrField(packet.Pid, packet.PcrField, packet.IsDiscontinuous);

    /// <summary>Writes a packet with nothing but a clock reference, in 90 kHz ticks.</summary>
    public void WritePcr(int pid, long ticks, bool isDiscontinuous) =>
        WritePcrField(pid, TransportPacket.PcrFieldOf(ticks), isDiscontinuous);

    /// <summary>Writes a section at the start of a packet, which is what a pointer_field of 0 says.</summary>
    public void WriteSection(int pid, ReadOnlySpan<byte> section) => WriteUnit(pid, header: [0], section, isSection: true);

    public void WritePes(int pid, ReadOnlySpan<byte> header, ReadOnlySpan<byte> payload) =>
        WriteUnit(pid, header, payload, isSection: false);

    public void Flush()
    {
        output.Write(_buffer, 0, _count);
        output.Flush();
        _count = 0;
    }

    // A section is padded behind its end, and a PES packet in the adaptation field.
    private void WriteUnit(int pid, ReadOnlySpan<byte> header, ReadOnlySpan<byte> body, bool isSection)
    {
        for (; header.Length + body.Length > 0; header = default)
        {
            int size = Math.Min(body.Length, TransportPacket.MaxPayloadSize - header.Length);
            int payloadSize = isSection ? TransportPacket.MaxPayloadSize : header.Length + size;
            Span<byte> payload = Start(pid, startsUnit: !header.IsEmpty, payloadSize)[^payloadSize..];
            header.CopyTo(payload);
            body[..size].CopyTo(payload[header.Length..]);
            body = body[size..];
        }
    }

    private void WritePcrField(int pid, long pcrField, bool isDiscontinuous) =>
        TransportPacket.WritePcr(Start(pid, startsUnit: false, payloadSize: 0), pcrField, isDiscontinuous);

    private Span<byte> Start(int pid, bool startsUnit, int payloadSize)
    {
        // A packet without payload repeats the counter of the one before.
        int counter = payloadSize > 0 ? _counters[pid]++ : _counters[pid] - 1;
        Span<byte> packet = Next();
        TransportPacket.WriteEmpty(packet, pid, startsUnit, counter, payloadSize);
        return packet;
    }

    private Span<byte> Next()
    {
        if (_buffer.Length - _count < PacketSync.PrefixedSize)
        {
            Flush();
        }

        if (HasPrefix)
        {
            _prefix.CopyTo(_buffer, _count);
            _count += _prefix.Length;
        }

        Surplus++;
        _count += TransportPacket.Size;
        return _buffer.AsSpan(_count - TransportPacket.Size, TransportPacket.Size);
    }
}
