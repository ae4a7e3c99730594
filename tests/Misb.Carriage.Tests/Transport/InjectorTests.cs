using System.Buffers.Binary;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;
using static Misb.Carriage.Tests.Transport.StreamBuilder;

namespace Misb.Carriage.Tests.Transport;

public class InjectorTests
{
    internal const long FirstPts = 900_000;
    internal const ulong Start = 1_700_000_000_000_000;
    private const long FrameTicks = 9000;

    private static readonly InjectionOptions Timed = new()
    {
        TimeOf = packet => new MispTime(BinaryPrimitives.ReadUInt64BigEndian(packet.Bytes.Span[20..])),
    };

    /// <summary>Made-up packets that hold their time, given in seconds after <see cref="Start"/>.</summary>
    internal static CarriedPacket[] Dated(IEnumerable<double> seconds, int size = 30) =>
        [
            .. seconds.Select(second =>
            {
                byte[] packet = Filled(0x5A, size);
                BinaryPrimitives.WriteUInt64BigEndian(packet.AsSpan(20), (ulong)((long)Start + (long)Math.Round(second * 1e6)));
                return new CarriedPacket(packet);
            }),
        ];

    internal static (byte[] Bytes, InjectionResult Result) Inject(byte[] video, CarriedPacket[] packets, InjectionOptions? options = null)
    {
        var output = new MemoryStream();
        InjectionResult result = TransportInjector.Inject(
            new TrickleStream(video, 1000),
            packets,
            output,
            (options ?? Timed) with
            {
                TimeOf = Timed.TimeOf,
            }
        );
        return (output.ToArray(), result);
    }

    [Theory]
    [InlineData(
        KlvCarriage.Synchronous,
        "15E101F01C 05044B4C5641 26090100FF4B4C5641000F 2709C061A8C00400C00000",
        "000001FC003F848005210037 7741 0000DF0032"
    )]
    [InlineData(KlvCarriage.Asynchronous, "06E101F01C 05044B4C5641 26090100FF4B4C5641000F 2709C061A8C00400C061A8", "000001BD0035840000")]
    public void The_signalling_is_that_of_the_standard(KlvCarriage carriage, string element, string headers)
    {
        CarriedPacket[] packets = Dated([0, 1]);

        (byte[] bytes, _) = Inject(Flight().ToBytes(), packets, new() { Carriage = carriage });

        Assert.Contains(Hex.Of(Hex.Bytes("0001C30000E100F000 1BE100F000" + element)), Hex.Of(bytes.AsSpan(188, 188)));
        Assert.EndsWith(Hex.Of([.. Hex.Bytes(headers), .. packets[0].Bytes.Span]), Hex.Of(OnPid(bytes, KlvPid)[0]));
        new Demultiplexed(bytes).Gives([.. packets.Select(packet => packet.Bytes.ToArray())]).Finds();
    }

    [Fact]
    public void The_crc_has_the_check_value_of_the_catalogue() => Assert.Equal(0x0376E6E7u, KlvChecksum.Crc32("123456789"u8));

    [Theory]
    [InlineData(KlvCarriage.Synchronous)]
    [InlineData(KlvCarriage.Asynchronous)]
    public void Packets_of_every_size_come_back_whole(KlvCarriage carriage)
    {
        CarriedPacket[] packets = [.. Enumerable.Range(130, 220).Concat([65_502, 65_503, 200_000]).SelectMany(size => Dated([1], size))];

        new Demultiplexed(Inject(Flight().ToBytes(), packets, new() { Carriage = carriage }).Bytes)
            .Gives([.. packets.Select(packet => packet.Bytes.ToArray())])
            .Finds();
    }

    [Theory]
    [InlineData(FirstPts)]
    [InlineData((1L << 33) - 95_000)]
    public void A_packet_goes_just_before_its_frame_with_the_same_pts(long firstPts)
    {
        var read = new Demultiplexed(Inject(Flight(firstPts).ToBytes(), Dated([5, 6.0002, 7.25])).Bytes);

        Assert.Equal(
            [firstPts, (firstPts + 90_000) % (1L << 33), (firstPts + 202_500) % (1L << 33)],
            read.Packets.Select(packet => packet.Pts)
        );
        Assert.Equal([0, 10, 23], read.Packets.Select(packet => read.Pictures.Count(picture => picture.Offset < packet.Offset)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(180_000, 1)]
    [InlineData(9000, 30)]
    public void A_packet_arrives_in_the_second_before_its_pts_however_the_video_is_sent(long delay, int framesApart)
    {
        (byte[] bytes, _) = Inject(
            Flight(delay: delay, frames: 90, framesApart: framesApart).ToBytes(),
            Dated(Enumerable.Range(0, 40).Select(i => i * 0.13))
        );

        Assert.All(new Demultiplexed(bytes).Packets, packet =>
        {
            long pcr = bytes[..(int)(packet.Offset / 188 * 188)]
                .Chunk(188)
                .Select(chunk => new TransportPacket(chunk).Pcr)
                .Last(time => time is not null)!
                .Value;
            Assert.InRange(packet.Pts!.Value - pcr, 0, 90_000);
        });
    }

    [Fact]
    public void Times_are_matched_by_the_video_stamps_the_first_frame_a_given_start_or_the_pts()
    {
        byte[] video = Flight(stampOf: frame =>
                frame == 7 ? ulong.MaxValue : Start + (100_000 * (ulong)frame) + (frame >= 20 ? 60_000_000UL : 0)
            )
            .ToBytes();
        CarriedPacket[] packets = Dated([1, 1.5]);

        AssertPlaced(Inject(video, Dated([1, 62.5])), TimeAlignment.VideoTime, 90_000, 225_000);
        AssertPlaced(Inject(video, Dated([1e6, 1e6 + 1])), TimeAlignment.FirstFrame, 0, 90_000);
        AssertPlaced(Inject(video, packets, new() { Alignment = TimeAlignment.FirstFrame }), TimeAlignment.FirstFrame, 0, 45_000);
        AssertPlaced(
            Inject(video, packets, new() { VideoStart = new MispTime(Start - 1_000_000) }),
            TimeAlignment.FirstFrame,
            180_000,
            225_000
        );
        AssertPlaced(
            Inject(video, [packets[0] with { Pts = FirstPts + 500 }, packets[1]], new() { Alignment = TimeAlignment.Pts }),
            TimeAlignment.Pts,
            500,
            500
        );
    }

    [Fact]
    public void Time_goes_on_across_a_splice() =>
        AssertPlaced(
            Inject([.. Flight().ToBytes(), .. Flight().ToBytes()], Dated([0, 2.5, 4])),
            TimeAlignment.FirstFrame,
            0,
            225_000,
            90_000
        );

    [Theory]
    [InlineData(false, 4)]
    [InlineData(true, 2)]
    public void Packets_outside_the_video_are_counted_and_kept_unless_trimmed(bool trim, int written)
    {
        (byte[] bytes, InjectionResult result) = Inject(
            Flight().ToBytes(),
            Dated([-5, 0, 3.5, 60]),
            new() { VideoStart = new MispTime(Start), Trim = trim }
        );

        Assert.Equal((written, 2, written), (result.Written, result.Misplaced, new Demultiplexed(bytes).Packets.Count));
    }

    [Fact]
    public void A_stream_is_added_beside_the_old_one_replaces_it_or_is_removed_with_its_clock_kept()
    {
        byte[] old = Filled(0x01);
        StreamBuilder stream = new StreamBuilder().Tables(
            0,
            KlvPid,
            (0x1B, VideoPid, ""),
            (0x06, KlvPid, ""),
            (0x06, 0x102, "050441424344")
        );
        byte[] video = stream.Pcr(KlvPid, 1234).Async(old).Pes(0x102, 0xBD, [1, 2, 3]).Video(Hex.Bytes("000001658884"), 9000).ToBytes();
        CarriedPacket[] fresh = Dated([0]);
        var removed = new MemoryStream();

        (byte[] added, InjectionResult addition) = Inject(video, fresh);
        (byte[] replaced, InjectionResult replacement) = Inject(video, fresh, new() { ReplaceExisting = true });

        new Demultiplexed(added).Gives(old, fresh[0].Bytes.ToArray());
        new Demultiplexed(replaced).Gives(fresh[0].Bytes.ToArray()).Finds();
        Assert.Equal((0x103, KlvPid), (addition.Pid, replacement.Pid));
        Assert.Equal([KlvPid], TransportInjector.Remove(new MemoryStream(video), removed));
        Assert.Equal(
            [VideoPid, 0x102],
            new Demultiplexed(removed.ToArray()).Gives().Finds().Demultiplexer.Container.Streams.Select(info => info.Id)
        );
        Assert.Equal(1234, new TransportPacket(Assert.Single(OnPid(removed.ToArray(), KlvPid))).Pcr);
    }

    [Theory]
    [InlineData(192, 192)]
    [InlineData(204, 188)]
    public void Other_packet_sizes_keep_their_video_packets(int size, int sizeWritten)
    {
        (byte[] bytes, _) = Inject(Flight().ToBytes(size, filler: 3), Dated([0, 1]));

        Assert.Equal(OnPid(Flight().ToBytes(sizeWritten, filler: 3), VideoPid, sizeWritten), OnPid(bytes, VideoPid, sizeWritten));
        Assert.Equal(2, new Demultiplexed(bytes).Finds().Packets.Count);
    }

    [Fact]
    public void Null_packets_make_room_and_a_long_pmt_spans_packets()
    {
        StreamBuilder padded = Flight();
        padded.Packets.AddRange(Enumerable.Repeat<byte[]>([0x47, 0x1F, 0xFF, 0x10, .. new byte[184]], 5));
        StreamBuilder wordy = new StreamBuilder()
            .Tables((0x1B, VideoPid, "80A0" + new string('1', 320)))
            .Video(Hex.Bytes("000001658884"), 9000);

        Assert.Equal(padded.ToBytes().Length, Inject(padded.ToBytes(), Dated([0, 1])).Bytes.Length);
        Assert.Equal(
            2,
            new Demultiplexed(Inject(wordy.ToBytes(), Dated([0])).Bytes).Finds().Demultiplexer.Tables.Programs.Single().Elements.Count
        );
    }

    [Fact]
    public void A_vendors_packets_are_placed_by_the_item_that_has_the_role_of_time()
    {
        var options = new InjectionOptions { Catalog = Standards.StandardSets.Catalog.With(Acme.Roles.KiteDecoder.Descriptor) };
        var output = new MemoryStream();

        InjectionResult result = TransportInjector.Inject(new MemoryStream(Flight().ToBytes()), [Kite(0), Kite(400_000)], output, options);

        AssertPlaced((output.ToArray(), result), TimeAlignment.FirstFrame, 0, 36_000);

        static CarriedPacket Kite(ulong microseconds) =>
            new(new Acme.Roles.KiteEncoder { Booted = new MispTime(1), Taken = new MispTime(Start + microseconds) }.ToArray());
    }

    [Fact]
    public void What_cannot_be_done_is_refused_with_its_cause()
    {
        byte[] video = Flight().ToBytes();

        Refused("transport stream", Filled(1), Dated([0]));
        Refused("no PAT", new StreamBuilder().Video([1], 1).ToBytes(), Dated([0]));
        Refused("in use", video, Dated([0]), new() { Pid = VideoPid });
        Refused("starts to use PID 257", Flight().Async([1]).ToBytes(), Dated([0]));
        Refused("no MISP time stamp", video, Dated([0]), new() { Alignment = TimeAlignment.VideoTime });
        Refused("None of the 1 packets", video, Dated([100]), new() { VideoStart = new MispTime(Start) });
        Refused("not one whole KLV packet", video, [new CarriedPacket(Filled(1).AsMemory(..^1))]);

        static void Refused(string cause, byte[] video, CarriedPacket[] packets, InjectionOptions? options = null) =>
            Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Inject(video, packets, options)).Message);
    }

    internal static byte[][] OnPid(byte[] stream, int pid, int size = 188) =>
        [.. stream.Chunk(size).Where(packet => new TransportPacket(packet.AsSpan(^188..)).Pid == pid)];

    private static void AssertPlaced((byte[] Bytes, InjectionResult Result) injected, TimeAlignment alignment, params long[] ticks)
    {
        Assert.Equal((alignment, 0), (injected.Result.Alignment, injected.Result.Misplaced));
        Assert.Equal(ticks, new Demultiplexed(injected.Bytes).Packets.Select(packet => packet.Pts!.Value - FirstPts));
    }

    /// <summary>Video with a PCR every 0.1 s, and a frame at each unless they are set further apart.</summary>
    internal static StreamBuilder Flight(
        long firstPts = FirstPts,
        long delay = 45_000,
        int frames = 30,
        int framesApart = 1,
        Func<int, ulong>? stampOf = null
    )
    {
        var stream = new StreamBuilder();
        for (int frame = 0; frame < frames; frame++)
        {
            long pts = firstPts + (frame * FrameTicks);
            stream.Tables((0x1B, VideoPid, "")).Pcr(VideoPid, (pts - delay) % (1L << 33));
            byte[] stamp = stampOf is null ? [] : new VideoTimeStamp(new MispTime(stampOf(frame))).ToUnit(VideoCodec.H264);
            if (frame % framesApart == 0)
            {
                stream.Video([.. Hex.Bytes("0000000109F0"), .. stamp, .. Hex.Bytes("000001658884")], pts % (1L << 33));
            }
        }

        return stream;
    }
}
