namespace Misb.Carriage.Transport;

/// <summary>Takes a whole section, whose CRC is not yet checked. The offset is that of the transport packet in which it ends.</summary>
internal delegate void SectionHandler(int pid, ReadOnlySpan<byte> section, long offset);

/// <summary>Joins the table sections of one PID.</summary>
internal sealed class SectionAssembler(SectionHandler onSection)
{
    private readonly byte[] _section = new byte[TableSection.LengthEnd + TableSection.MaxLength];
    private readonly Continuity _continuity = new();
    private int _count;

    /// <summary>The size of the section, as far as its bytes so far tell.</summary>
    private int Wanted => TableSection.LengthEnd + (_count < TableSection.LengthEnd ? 0 : TableSection.ReadLength(_section.AsSpan(1)));

    public PacketOrder Push(TransportPacket packet, long offset)
    {
        ReadOnlySpan<byte> payload = packet.Payload;
        PacketOrder order = payload.IsEmpty ? PacketOrder.Duplicate : _continuity.Place(packet, isRead: true);

        // A whole section twice does no harm, and some multiplexers repeat their tables without advancing the counter.
        if (payload.IsEmpty || (order == PacketOrder.Duplicate && !packet.StartsUnit))
        {
            return order;
        }

        if (order is PacketOrder.AfterLoss or PacketOrder.Duplicate)
        {
            _count = 0;
        }

        // A packet in which a section starts opens with pointer_field: how many bytes still belong to the section before.
        int start = packet.StartsUnit ? Math.Min(payload.Length, 1 + payload[0]) : payload.Length;
        if (_count > 0)
        {
            Fill(payload[(packet.StartsUnit ? 1 : 0)..start], packet.Pid, offset);
        }

        for (payload = payload[start..]; !payload.IsEmpty && payload[0] != TransportPacket.Stuffing; )
        {
            _count = 0;
            payload = Fill(payload, packet.Pid, offset);
        }

        return order;
    }

    /// <summary>Adds to the current section, and returns what lies behind its end.</summary>
    private ReadOnlySpan<byte> Fill(ReadOnlySpan<byte> bytes, int pid, long offset)
    {
        while (!bytes.IsEmpty && _count < Wanted)
        {
            int size = Math.Min(bytes.Length, Wanted - _count);
            bytes[..size].CopyTo(_section.AsSpan(_count));
            _count += size;
            bytes = bytes[size..];
        }

        if (_count == Wanted)
        {
            ReadOnlySpan<byte> section = _section.AsSpan(0, _count);
            _count = 0;
            onSection(pid, section, offset);
        }

        return bytes;
    }
}
