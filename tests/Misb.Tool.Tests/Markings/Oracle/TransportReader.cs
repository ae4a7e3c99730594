namespace Misb.Tool.Tests.Markings;

/// <summary>Reads a transport stream by ISO/IEC 13818-1. A PES packet is told by its <c>stream_id</c>, and lies where it starts.</summary>
internal static class TransportReader
{
    public const int PacketSize = 188;

    private const int CellHeaderSize = 5;
    private const int PesHeaderSize = 9;

    public static int IdOf(byte[] bytes)
    {
        byte[] table = PayloadOf(bytes.Chunk(PacketSize).First(packet => PidOf(packet) == 0));
        int section = 1 + table[0];
        return Klv.Number(table[(section + 3)..(section + 5)]);
    }

    public static List<Unit> Read(byte[] bytes)
    {
        List<Pes> all = [];
        Dictionary<int, (Pes Pes, int Counter)> open = [];
        foreach (byte[] packet in bytes.Chunk(PacketSize).Where(packet => (packet[3] & 0x10) != 0))
        {
            (int pid, int counter, byte[] payload) = (PidOf(packet), packet[3] & 0x0F, PayloadOf(packet));
            bool isOpen = open.TryGetValue(pid, out var last);
            if ((packet[1] & 0x40) != 0 && payload is [0, 0, 1, ..])
            {
                all.Add(new Pes(pid, [.. payload], FollowsLoss: isOpen && counter != (last.Counter + 1) % 16));
                open[pid] = (all[^1], counter);
            }
            else if (isOpen)
            {
                last.Pes.Bytes.AddRange(payload);
                open[pid] = (last.Pes, counter);
            }
        }

        return [.. all.SelectMany(UnitsOf)];
    }

    private static int PidOf(byte[] packet) => Klv.Number(packet[1..3]) & 0x1FFF;

    private static byte[] PayloadOf(byte[] packet) => packet[((packet[3] & 0x20) == 0 ? 4 : 5 + packet[4])..];

    private static IEnumerable<Unit> UnitsOf(Pes pes)
    {
        int streamId = pes.Bytes[3];
        byte[] data = [.. pes.Bytes.Skip(PesHeaderSize + pes.Bytes[PesHeaderSize - 1])];
        if (streamId == Keys.VideoStreamId)
        {
            return [new Unit(pes.Pid, streamId, Packet: null, Identity.In(data))];
        }

        IEnumerable<Packet> packets = Klv.Packets(streamId == Keys.SynchronousStreamId ? data[CellHeaderSize..] : data);
        return (pes.FollowsLoss ? packets.Prepend(Packet.Lost) : packets).Select(packet => Unit.Of(pes.Pid, streamId, packet));
    }

    private sealed record Pes(int Pid, List<byte> Bytes, bool FollowsLoss);
}
