using Misb.Carriage.Transport;

namespace Misb.Carriage.Tests.Transport;

/// <summary>Builds small transport streams, sound or faulty, byte by byte and with none of the product's writers but its CRC.</summary>
internal sealed class StreamBuilder
{
    public const int VideoPid = 0x100;
    public const int KlvPid = 0x101;
    public const int PmtPid = 0x20;
    public const string Registration = "05044B4C5641";
    public const string Metadata = "26090100FF4B4C5641000F 2709C00102C00004C00120";

    private readonly Dictionary<int, int> _counters = [];

    public List<byte[]> Packets { get; } = [];

    public static StreamBuilder Asynchronous() => new StreamBuilder().Tables((0x1B, VideoPid, ""), (0x06, KlvPid, Registration + Metadata));

    public static StreamBuilder Synchronous() => new StreamBuilder().Tables((0x1B, VideoPid, ""), (0x15, KlvPid, Metadata));

    /// <summary>A packet of a made-up local set, filled with one byte.</summary>
    public static byte[] Filled(byte fill, int valueSize = 20) =>
        [
            .. Hex.Bytes("060E2B34020B01010E01037F01000000"),
            0x83,
            (byte)(valueSize >> 16),
            .. Word(valueSize),
            .. Enumerable.Repeat(fill, valueSize),
        ];

    public static byte[] Cell(int sequence, byte[] data, int flags = 0xDF, byte service = 0) =>
        [service, (byte)sequence, (byte)flags, .. Word(data.Length), .. data];

    public static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    public StreamBuilder Tables(params (int Type, int Pid, string Descriptors)[] streams) =>
        Tables(version: 0, pcrPid: streams[0].Pid, streams);

    public StreamBuilder Tables(int version, int pcrPid, params (int Type, int Pid, string Descriptors)[] streams)
    {
        IEnumerable<byte> loop = streams.SelectMany(stream =>
            (byte[])
                [
                    (byte)stream.Type,
                    .. Word(0xE000 | stream.Pid),
                    .. Word(0xF000 | Hex.Bytes(stream.Descriptors).Length),
                    .. Hex.Bytes(stream.Descriptors),
                ]
        );
        return Section(0, 0x00, [0, 7, 0xC1, 0, 0, 0, 1, .. Word(0xE000 | PmtPid)])
            .Section(PmtPid, 0x02, [0, 1, (byte)(0xC1 | (version << 1)), 0, 0, .. Word(0xE000 | pcrPid), 0xF0, 0, .. loop]);
    }

    public StreamBuilder Section(int pid, byte table, byte[] body)
    {
        byte[] section = [table, .. Word(0xB000 | (body.Length + 4)), .. body];
        uint crc = Misb.Klv.KlvChecksum.Crc32(section);
        return Unit(pid, [0, .. section, .. Word((int)(crc >> 16)), .. Word((int)crc)]);
    }

    public StreamBuilder Async(byte[] payload, bool isAligned = true) => Pes(KlvPid, 0xBD, payload, isAligned: isAligned);

    public StreamBuilder Sync(byte[] payload, long pts = 9000) => Pes(KlvPid, 0xFC, payload, pts);

    public StreamBuilder Video(byte[] payload, long? pts, long? dts = null) => Pes(VideoPid, 0xE0, payload, pts, dts, length: 0);

    public StreamBuilder Pes(
        int pid,
        byte streamId,
        byte[] payload,
        long? pts = null,
        long? dts = null,
        bool isAligned = true,
        int? length = null,
        int stuffing = 0
    )
    {
        byte[] fields = [.. Time(dts is null ? 2 : 3, pts), .. Time(1, dts), .. Enumerable.Repeat((byte)0xFF, stuffing)];
        byte flags = (byte)((pts is null ? 0 : 0x80) | (dts is null ? 0 : 0x40));
        return Unit(
            pid,
            [
                0,
                0,
                1,
                streamId,
                .. Word(length ?? (3 + fields.Length + payload.Length)),
                (byte)(isAligned ? 0x84 : 0x80),
                flags,
                (byte)fields.Length,
                .. fields,
                .. payload,
            ]
        );
    }

    /// <summary>A packet with a clock reference and no payload.</summary>
    public StreamBuilder Pcr(int pid, long time, bool isDiscontinuous = false)
    {
        byte[] clock = [.. Word((int)(time >> 17)), .. Word((int)(time >> 1)), (byte)(((time & 1) << 7) | 0x7E), 0];
        byte counter = (byte)((_counters.GetValueOrDefault(pid) - 1) & 0x0F);
        Packets.Add([
            0x47,
            .. Word(pid),
            (byte)(0x20 | counter),
            183,
            (byte)(isDiscontinuous ? 0x90 : 0x10),
            .. clock,
            .. Enumerable.Repeat((byte)0xFF, 176),
        ]);
        return this;
    }

    public byte[] ToBytes(int packetSize = 188, byte filler = 0) =>
        [
            .. Packets.SelectMany(packet =>
                packetSize switch
                {
                    192 => [filler, filler, 0x30, 0x30, .. packet],
                    _ => (byte[])[.. packet, .. Enumerable.Repeat(filler, packetSize - 188)],
                }
            ),
        ];

    private static byte[] Time(int prefix, long? time) =>
        time is { } t
            ?
            [
                (byte)((prefix << 4) | (int)((t >> 30) << 1) | 1),
                .. Word((int)(((t >> 15) & 0x7FFF) << 1) | 1),
                .. Word((int)((t & 0x7FFF) << 1) | 1),
            ]
            : [];

    private StreamBuilder Unit(int pid, byte[] unit)
    {
        foreach ((int index, byte[] part) in unit.Chunk(184).Index())
        {
            int counter = _counters.GetValueOrDefault(pid);
            _counters[pid] = (counter + 1) & 0x0F;
            int room = 184 - part.Length;
            byte[] adaptation =
            [
                .. Enumerable
                    .Range(0, room)
                    .Select(i =>
                        (byte)(
                            i == 0 ? room - 1
                            : i == 1 ? 0
                            : 0xFF
                        )
                    ),
            ];
            Packets.Add([
                0x47,
                .. Word((index == 0 ? 0x4000 : 0) | pid),
                (byte)((room > 0 ? 0x30 : 0x10) | counter),
                .. adaptation,
                .. part,
            ]);
        }

        return this;
    }
}
