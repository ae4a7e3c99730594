namespace Misb.Carriage.Tests.Capture;

/// <summary>Builds datagrams, frames and capture files.</summary>
internal static class CaptureFiles
{
    public const string Ethernet = "020000000001 020000000002 0800";

    public static byte[] Udp(byte[] payload, int port = 5004) =>
        [.. Big16(5000), .. Big16(port), .. Big16(payload.Length + 8), 0, 0, .. payload];

    public static byte[] Ipv4(byte[] payload, int position = 0, bool hasMore = false, int id = 1) =>
        [
            0x45,
            0,
            .. Big16(payload.Length + 20),
            .. Big16(id),
            .. Big16((position / 8) | (hasMore ? 0x2000 : 0)),
            64,
            17,
            0,
            0,
            127,
            0,
            0,
            1,
            127,
            0,
            0,
            1,
            .. payload,
        ];

    public static byte[] Ipv6(byte[] payload, byte next = 17) =>
        [0x60, 0, 0, 0, .. Big16(payload.Length), next, 64, .. new byte[15], 1, .. new byte[15], 1, .. payload];

    public static byte[] Frame(byte[] payload, int port = 5004) => [.. Hex.Bytes(Ethernet), .. Ipv4(Udp(payload, port))];

    public static byte[] Big16(int value) => [(byte)(value >> 8), (byte)value];

    public static byte[] Pcap(IEnumerable<byte[]> frames, int linkType = 1, bool isBigEndian = false, uint magic = 0xA1B2C3D4) =>
        Carried.Join([
            Words(isBigEndian, magic, isBigEndian ? 0x00020004 : 0x00040002, 0, 0, 262144, linkType),
            .. frames.Select(frame => (byte[])[.. Words(isBigEndian, 1_700_000_000, 0, frame.Length, frame.Length), .. frame]),
        ]);

    /// <summary>A section with an Ethernet and a raw IP interface, and a block of another kind before the frames.</summary>
    public static byte[] Pcapng(IEnumerable<byte[]> frames, bool isBigEndian = false) =>
        Carried.Join([
            Block(isBigEndian, 0x0A0D0D0A, Words(isBigEndian, 0x1A2B3C4D, isBigEndian ? 0x10000 : 1, -1, -1)),
            Block(isBigEndian, 1, Words(isBigEndian, isBigEndian ? 0x10000 : 1, 0)),
            Block(isBigEndian, 1, Words(isBigEndian, isBigEndian ? 101 << 16 : 101, 0)),
            Block(isBigEndian, 0xBAD, new byte[300]),
            .. frames.Select(
                (frame, index) =>
                    (index % 3) switch
                    {
                        0 => Block(isBigEndian, 6, [.. Words(isBigEndian, 0, 0, 0, frame.Length, frame.Length), .. frame]),
                        1 => Block(isBigEndian, 6, [.. Words(isBigEndian, 1, 0, 0, frame.Length - 14, frame.Length - 14), .. frame[14..]]),
                        _ => Block(isBigEndian, 3, [.. Words(isBigEndian, frame.Length), .. frame]),
                    }
            ),
        ]);

    private static byte[] Block(bool isBigEndian, uint type, byte[] body)
    {
        int padding = -body.Length & 3;
        int size = 12 + body.Length + padding;
        return [.. Words(isBigEndian, type, size), .. body, .. new byte[padding], .. Words(isBigEndian, size)];
    }

    private static byte[] Words(bool isBigEndian, params long[] words) =>
        [.. words.SelectMany(word => Enumerable.Range(0, 4).Select(i => (byte)(word >> (8 * (isBigEndian ? 3 - i : i)))))];
}
