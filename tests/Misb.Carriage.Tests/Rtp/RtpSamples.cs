namespace Misb.Carriage.Tests.Rtp;

internal static class RtpSamples
{
    /// <summary>The packets of a stream whose units are 3000 ticks apart, cut every 100 bytes.</summary>
    public static List<byte[]> Packetize(IEnumerable<byte[]> units, ushort firstSequence = 65530, uint ssrc = 7)
    {
        var packetizer = new RtpKlvPacketizer(maxPacketSize: 112) { SequenceNumber = firstSequence, Ssrc = ssrc };
        List<byte[]> packets = [];
        foreach ((int index, byte[] unit) in units.Index())
        {
            foreach (ReadOnlyMemory<byte> packet in packetizer.Packetize(unit, (uint)index * 3000))
            {
                packets.Add(packet.ToArray());
            }
        }

        return packets;
    }

    /// <summary>A transport stream in RTP, seven packets to each.</summary>
    public static List<byte[]> Wrap(byte[] transportStream) =>
        [
            .. transportStream
                .Chunk(7 * 188)
                .Select((payload, index) => (byte[])[0x80, 33, (byte)(index >> 8), (byte)index, 0, 0, 0, 0, 0, 0, 0, 9, .. payload]),
        ];

    public static byte[][] Units(int count, int valueSize) =>
        [.. Enumerable.Range(0, count).Select(number => Carried.Packet(number, valueSize))];
}
