using System.Buffers.Binary;
using Misb.Carriage.Transport;
using Misb.Klv;
using static Misb.Carriage.Tests.Transport.InjectorTests;
using static Misb.Carriage.Tests.Transport.StreamBuilder;

namespace Misb.Carriage.Tests.Transport;

/// <summary>What injection keeps: each packet's stream and place, other programs, and the span of the video.</summary>
public class InjectorStreamTests
{
    private const int SecondPmtPid = 0x21;
    private const int SecondVideoPid = 0x200;
    private const int SecondKlvPid = 0x201;
    private const long BeforeWrap = (1L << 33) - 95_000;

    private static readonly InjectionOptions Restoring = new() { ReplaceExisting = true, Alignment = TimeAlignment.Pts };
    private static readonly byte[] Picture = Hex.Bytes("0000000109F0000001658884");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Packets_go_back_to_their_own_pid_program_carriage_and_place(bool isSecondSynchronous)
    {
        byte[] video = TwoPrograms(isSecondSynchronous);

        (byte[] bytes, InjectionResult result) = Inject(video, [.. new Demultiplexed(video).Packets], Restoring);

        Assert.Equal(video, bytes);
        Assert.Equal([KlvPid, SecondKlvPid], result.Pids);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rows_that_are_left_out_move_no_other(bool isSecondSynchronous)
    {
        byte[] video = TwoPrograms(isSecondSynchronous);
        CarriedPacket[] kept = [.. new Demultiplexed(video).Packets.Where((_, index) => index is < 6 or > 30)];

        byte[] bytes = Inject(video, kept, Restoring).Bytes;

        Assert.Equal(PlacesIn(video).Where((_, index) => index is < 6 or > 30), PlacesIn(bytes));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Packets_of_a_second_clip_whose_pts_starts_again_go_with_that_clip(bool hasOldKlv)
    {
        byte[] clip = Inject(Flight().ToBytes(), Dated(Enumerable.Range(0, 15).Select(step => step / 5.0))).Bytes;
        byte[] joined = [.. clip, .. clip];
        byte[] video = hasOldKlv ? joined : [.. Flight().ToBytes(), .. Flight().ToBytes()];

        (byte[] bytes, InjectionResult result) = Inject(video, [.. new Demultiplexed(joined).Packets], Restoring);

        Assert.Equal(Enumerable.Range(0, 30).Select(step => step * 2), PlacesIn(bytes).Select(place => place.FramesBefore));
        Assert.Equal(PlacesIn(joined), PlacesIn(bytes));
        Assert.Equal(0, result.Misplaced);
    }

    [Theory]
    [InlineData(null, null, KlvPid)]
    [InlineData(2, null, SecondKlvPid)]
    [InlineData(null, SecondKlvPid, SecondKlvPid)]
    public void Only_the_chosen_program_changes(int? program, int? pid, int replaced)
    {
        byte[] video = TwoPrograms();
        (int otherPid, int otherPmtPid, long firstPts) =
            replaced == KlvPid ? (SecondKlvPid, SecondPmtPid, FirstPts) : (KlvPid, PmtPid, BeforeWrap);

        (byte[] bytes, InjectionResult result) = Inject(
            video,
            Dated([0]),
            new()
            {
                ReplaceExisting = true,
                Program = program,
                Pid = pid,
            }
        );

        Assert.Equal(OnPid(video, otherPid), OnPid(bytes, otherPid));
        Assert.Equal(OnPid(video, otherPmtPid), OnPid(bytes, otherPmtPid));
        Assert.Equal([replaced], result.RemovedPids);
        Assert.Equal([otherPid], result.KeptPids);
        Assert.Equal(firstPts, Assert.Single(new Demultiplexed(bytes).Finds().Packets, packet => packet.StreamId == replaced).Pts);
    }

    [Fact]
    public void A_program_is_chosen_for_removal_and_for_packets_that_go_back_and_must_exist()
    {
        byte[] video = TwoPrograms();
        var second = new InjectionOptions { Program = 2 };

        (byte[] bytes, InjectionResult result) = Inject(video, [.. new Demultiplexed(video).Packets], Restoring with { Program = 2 });

        Assert.Equal(video, bytes);
        Assert.Equal((30, 30), (result.Written, result.OfOtherPrograms));
        Assert.Equal([SecondKlvPid], TransportInjector.RemoveStreams(new MemoryStream(video), Stream.Null, second, CancellationToken.None));
        Assert.Contains("no program 3. It has 1, 2.", Refusal(new() { Program = 3 }));
        Assert.Contains("PID 257 is in program 1", Refusal(second with { Pid = KlvPid }));

        string Refusal(InjectionOptions options) => Assert.Throws<InvalidDataException>(() => Inject(video, Dated([0]), options)).Message;
    }

    [Fact]
    public void No_pts_lies_outside_the_video()
    {
        byte[] bytes = Inject(Flight().ToBytes(), Dated([-20, -0.5, 1, 3.5, 60]), new() { VideoStart = new MispTime(Start) }).Bytes;

        Assert.Equal([0, 0, 90_000, 261_000, 261_000], new Demultiplexed(bytes).Packets.Select(packet => packet.Pts - FirstPts));
    }

    [Theory]
    [InlineData(-1.7e9, 0, 3)]
    [InlineData(-1.7e9, 0, 100)]
    [InlineData(4e8, 0, 3)]
    [InlineData(4e8, 50, 2)]
    public void The_bulk_of_the_times_aligns_them_and_a_jump_is_named(double wild, int at, int count)
    {
        double[] good = [.. Enumerable.Range(0, 140).Select(step => step / 50.0)];
        CarriedPacket[] packets = Dated([.. good[..at], .. Enumerable.Repeat(wild, count), .. good[at..]]);
        List<KlvFinding> findings = [];

        (byte[] bytes, InjectionResult result) = Inject(Flight().ToBytes(), packets, new() { Trim = true, OnFinding = findings.Add });

        Assert.Equal(
            good.Select(second => FirstPts + (long)Math.Round(second * 90_000)),
            PlacesIn(bytes).Select(place => place.Pts!.Value)
        );
        Assert.Equal(count, result.Misplaced);
        Assert.Contains($"at its packet {at + count + 1}.", findings.Last(finding => finding.Rule.Id == "MISB4302").Message);
    }

    [Fact]
    public void Live_video_goes_on_without_metadata_and_a_packet_goes_out_when_it_comes()
    {
        using var mayCome = new SemaphoreSlim(0);
        using var hasCome = new SemaphoreSlim(0);
        byte[] source = Flight().ToBytes();
        var output = new MemoryStream();
        const int FrameSize = 4 * 188;
        var video = new WatchedStream(source, FrameSize, position =>
        {
            // By now everything that was read has been written.
            Assert.True(position < 15 * FrameSize || output.Length >= position);
            if (position == 20 * FrameSize)
            {
                mayCome.Release();
                Assert.True(hasCome.Wait(TimeSpan.FromMinutes(1)));
            }
        });

        InjectionResult result = TransportInjector.Inject(
            video,
            Slowly(),
            output,
            new() { IsLive = true, TimeOf = _ => new MispTime(Start) }
        );
        mayCome.Release();

        Assert.Equal(1, result.Written);
        Assert.Equal(20, Assert.Single(PlacesIn(output.ToArray())).FramesBefore);
        Assert.InRange(PlacesIn(output.ToArray())[0].Pts!.Value - FirstPts, 19 * 9000, 20 * 9000);

        IEnumerable<CarriedPacket> Slowly()
        {
            mayCome.Wait();
            yield return Dated([0])[0];
            hasCome.Release();
            mayCome.Wait();
        }
    }

    private static (int? Pid, long? Pts, ulong Time, int FramesBefore)[] PlacesIn(byte[] stream)
    {
        var read = new Demultiplexed(stream);
        return
        [
            .. read.Packets.Select(packet =>
                (
                    packet.StreamId,
                    packet.Pts,
                    BinaryPrimitives.ReadUInt64BigEndian(packet.Bytes.Span[20..]),
                    read.Pictures.Count(picture => picture.Offset < packet.Offset)
                )
            ),
        ];
    }

    /// <summary>The second program has a clock of its own, which wraps, and its KLV lies behind its frames.</summary>
    private static byte[] TwoPrograms(bool isSecondSynchronous = true)
    {
        var stream = new StreamBuilder();
        for (int frame = 0; frame < 30; frame++)
        {
            (long first, long second) = (FirstPts + (frame * 9000), (BeforeWrap + (frame * 9000)) % (1L << 33));
            byte[] packet = Dated([frame / 10.0])[0].Bytes.ToArray();
            stream.Section(0, 0x00, [0, 7, 0xC1, 0, 0, 0, 1, .. Word(0xE000 | PmtPid), 0, 2, .. Word(0xE000 | SecondPmtPid)]);
            stream
                .Section(PmtPid, 0x02, Pmt(1, VideoPid, 0x15))
                .Section(SecondPmtPid, 0x02, Pmt(2, SecondVideoPid, isSecondSynchronous ? 0x15 : 0x06));
            stream.Pcr(VideoPid, first - 45_000).Sync(Cell(frame, packet), first).Video(Picture, first);
            stream.Pcr(SecondVideoPid, (second - 45_000) & ((1L << 33) - 1)).Pes(SecondVideoPid, 0xE0, Picture, second, length: 0);
            _ = isSecondSynchronous ? stream.Pes(SecondKlvPid, 0xFC, Cell(frame, packet), second) : stream.Pes(SecondKlvPid, 0xBD, packet);
        }

        return stream.ToBytes();

        static byte[] Pmt(byte number, int videoPid, int klvType)
        {
            byte[] descriptors = Hex.Bytes(Registration + Metadata);
            byte[] video = [0x1B, .. Word(0xE000 | videoPid), 0xF0, 0];
            byte[] klv = [(byte)klvType, .. Word(0xE001 + videoPid), .. Word(0xF000 | descriptors.Length), .. descriptors];
            return [0, number, 0xC1, 0, 0, .. Word(0xE000 | videoPid), 0xF0, 0, .. video, .. klv];
        }
    }

    /// <summary>A pipe that tells how far it has been read, before each read.</summary>
    private sealed class WatchedStream(byte[] bytes, int chunkSize, Action<long> beforeRead) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count)
        {
            beforeRead(Position);
            return base.Read(buffer, offset, Math.Min(count, chunkSize));
        }
    }
}
