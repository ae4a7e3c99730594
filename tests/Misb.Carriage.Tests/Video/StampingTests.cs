using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Video;

public class StampingTests
{
    private const string Delimiter = "0000000109F0";

    [TheoryNeeding("ffmpeg")]
    [InlineData("mpeg2video -bf 2 -flags +ildct+ilme -omit_video_pes_length 0")]
    [InlineData("libx264 -bf 3 -muxrate 2000000")]
    [InlineData("libx264 -flags +ildct+ilme -slices 3 -mpegts_m2ts_mode 1")]
    [InlineData("libx265 -x265-params log-level=none:temporal-layers=1:pools=none")]
    public void FFmpeg_decodes_the_same_frames_and_each_has_its_own_time(string encoding)
    {
        byte[] video = Encode($"testsrc=d=0.4:s=160x128:r=25 -c:v {encoding}");

        (byte[] stamped, StampResult result) = Stamp(video, [Uas(0), Uas(0.2)]);

        FfmpegClip.AssertSameVideo(video, stamped);
        Assert.Equal(FfmpegClip.FrameCount, result.Added);
        Assert.Equal(
            Enumerable.Range(0, FfmpegClip.FrameCount).Select(frame => (At(0).Microseconds + (40_000 * (ulong)frame), (byte)0x9F)),
            StampsOf(stamped).OrderBy(stamp => stamp.Pts).Select(stamp => (stamp.Time.Microseconds, stamp.Status))
        );
    }

    [TheoryNeeding("ffmpeg")]
    [InlineData("mpeg2video -bf 2 -profile:v 4 -level:v 4", KlvCarriage.Synchronous)]
    [InlineData("libx264 -preset veryfast", KlvCarriage.Asynchronous)]
    public void The_output_has_no_finding_under_the_stanag(string encoding, KlvCarriage carriage)
    {
        byte[] video = Encode($"color=d=0.4:s=1280x720:r=25 -c:v {encoding}");

        (byte[] stamped, _) = Stamp(video, [Minimum(0).ToArray(), Minimum(0.2).ToArray()], carriage);

        CheckStanag(stamped).IsClean();
    }

    [Fact]
    public void A_stamp_that_is_there_stays_and_a_second_field_gets_none()
    {
        var own = new VideoTimeStamp(At(0), Status: 0x1F);
        byte[] secondField = Hex.Bytes(Delimiter + "000001 419A80");
        byte[] video = Plain().Frame(0, own).Video(secondField, pts: null).Frame(0.04).Video(secondField, pts: null).ToBytes();

        (byte[] stamped, StampResult result) = Stamp(video, [Uas(0)]);

        Assert.Equal((1, 1, 2), (result.Added, result.Kept, result.WithoutPts));
        Assert.Equal([(At(0), 0x1F), (At(0.04), 0x9F)], StampsOf(stamped).Select(stamp => (stamp.Time, (int)stamp.Status)));
    }

    [Fact]
    public void Stamps_in_suffixes_are_not_doubled()
    {
        var stream = new StreamBuilder().Tables((0x24, StreamBuilder.VideoPid, ""));
        for (int frame = 0; frame < 3; frame++)
        {
            byte[] prefix = new VideoTimeStamp(At(frame * 0.04)).ToUnit(VideoCodec.H265);
            stream.Video([.. Hex.Bytes("00000001 460150 000001 2601AF80 000001 5001"), .. prefix[6..]], frame * 3600);
        }

        (byte[] stamped, StampResult result) = Stamp(stream.ToBytes(), [Uas(0)]);

        Assert.Equal((0, 3, 3), (result.Added, result.Kept, StampsOf(stamped).Count));
    }

    [Fact]
    public void The_slice_may_start_at_any_byte_of_a_transport_packet()
    {
        const int Frames = 200;
        StreamBuilder stream = Plain();
        for (int frame = 0; frame < Frames; frame++)
        {
            byte[] filler = [.. Hex.Bytes("000001 0603"), (byte)frame, .. Enumerable.Repeat((byte)0xFF, frame), 0x80];
            stream.Pes(StreamBuilder.VideoPid, 0xE0, [.. Hex.Bytes(Delimiter), .. filler, .. Hex.Bytes("00000001 658880")], frame * 3600);
        }

        (byte[] stamped, _) = Stamp(stream.ToBytes(), [Uas(0, Set())]);

        Assert.Equal(Enumerable.Range(0, Frames).Select(frame => At(frame * 0.04)), StampsOf(stamped).Select(stamp => stamp.Time));
        Check(stamped).IsClean();
    }

    [Fact]
    public void Klv_from_an_unset_clock_stamps_nothing()
    {
        byte[] video = Plain().Frame(0).Frame(0.04).ToBytes();

        Assert.Contains("no KLV gives a time", Assert.Throws<InvalidDataException>(() => Stamp(video, [Uas(-1_700_000_000)])).Message);
    }

    internal static List<VideoTimeStamp> StampsOf(byte[] stream)
    {
        List<VideoTimeStamp> stamps = [];
        using var reader = new KlvMediaReader(new MemoryStream(stream), new MediaReadOptions { OnVideoTimeStamp = stamps.Add });
        while (reader.Read()) { }

        return stamps;
    }

    private static StreamBuilder Plain() => new StreamBuilder().Tables((0x1B, StreamBuilder.VideoPid, ""));

    private static byte[] Encode(string arguments)
    {
        using var folder = new TemporaryFolder();
        string[] words = $"-v error -f lavfi -i {arguments} -pix_fmt yuv420p -f mpegts".Split(' ');
        Command.Run("ffmpeg", [.. words, folder.PathOf("clip")]).EnsureSuccess();
        return File.ReadAllBytes(folder.PathOf("clip"));
    }

    private static (byte[] Bytes, StampResult Result) Stamp(byte[] video, byte[][] packets, KlvCarriage carriage = KlvCarriage.Synchronous)
    {
        var options = new InjectionOptions { Stamp = true, Carriage = carriage };
        var output = new MemoryStream();
        InjectionResult result = TransportInjector.Inject(new MemoryStream(video), Carried.From(Join(packets)).Packets, output, options);
        return (output.ToArray(), result.Stamps!);
    }
}
