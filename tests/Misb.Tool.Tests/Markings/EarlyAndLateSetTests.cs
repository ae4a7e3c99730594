using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>Security sets and losses that show long before or after the frames of their time.</summary>
public sealed class EarlyAndLateSetTests
{
    private const int Step = 500;

    private static readonly ElementaryStream Video = new(Program: 1, Pid: 0x100, Keys.VideoStreamId);
    private static readonly ElementaryStream Sensor = new(Program: 1, Pid: 0x101, Keys.SynchronousStreamId);
    private static readonly ElementaryStream OtherSensor = new(Program: 1, Pid: 0x102, Keys.SynchronousStreamId);

    private static readonly Label Confidential = Label.Of(Level.Confidential);
    private static readonly Label Secret = Label.Of(Level.Secret, Controls.Noforn);

    private static readonly string[] InFragments = ["convert", "-", "--to", "gimi", "--fragment", "1", "--start", $"{Packets.Epoch}"];

    [Fact]
    public void A_fragment_waits_past_a_set_that_is_too_late_for_one_of_an_older_version_that_is_not()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("out.mp4");

        Piping(MarkedLate(secondSetAt: 40_000), [.. InFragments, "-o", path]).Ends(0, "applied backwards");

        List<Label> frames = FramesOf(new Recording(Format.Gimi, File.ReadAllBytes(path)));
        Assert.Equal(Secret, frames[0]);
        Assert.Equal(Secret, frames[^1]);
    }

    [Fact]
    public void A_fragment_waits_no_longer_than_any_version_allows()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("out.mp4");

        Piping(MarkedLate(secondSetAt: 64_000), [.. InFragments, "-o", path]).Ends(1, "no ST 0102 marking of the video");

        Assert.False(File.Exists(path));
    }

    [Fact]
    public void Undated_sets_long_before_the_video_mark_their_own_packets_and_the_last_marks_the_frames()
    {
        const int FirstFrame = 5000;
        var untimed = Sensor with { PesId = Keys.AsynchronousStreamId };
        var writer = new TransportWriter(id: 1, [Video, untimed]);
        for (int time = 0; time < 2 * FirstFrame; time += Step)
        {
            writer.WriteKlv(untimed, time, Telemetry(origin: 1, time, time == 0 ? Secret : Confidential));
            if (time >= FirstFrame)
            {
                writer.WriteFrame(Video, new Identity(IsFrame: true, Video.Pid, time), isKey: true);
            }
        }

        using var folder = new TemporaryFolder();
        string path = folder.PathOf("out.mp4");
        Piping(writer.ToRecording().Bytes, [.. InFragments, "-o", path]).Ends(0);

        var file = new Recording(Format.Gimi, File.ReadAllBytes(path));
        Assert.Equal(Secret, file.Units.Find(unit => unit.Packet is not null)!.OfContainer);
        Assert.Equal([Confidential], FramesOf(file).Distinct());
    }

    [Theory]
    [InlineData("--sync")]
    [InlineData("--async")]
    public void A_second_recording_that_marks_the_same_frames_higher_is_injected_only_in_order_of_time(string carriage)
    {
        int[] times = [.. Enumerable.Range(0, 10).Select(number => number * Step)];
        var writer = new TransportWriter(id: 1, [Video]);
        Array.ForEach(times, time => writer.WriteFrame(Video, new Identity(IsFrame: true, Video.Pid, time), isKey: true));
        using var folder = new TemporaryFolder();
        string video = folder.Write("video.ts", writer.ToRecording().Bytes);
        string[] inject = ["inject", video, "-", "--start", $"{Packets.Epoch}", carriage, "-o", "-"];
        byte[] First(int time) => Telemetry(origin: 1, time, Confidential);
        byte[] Second(int time) => Telemetry(origin: 2, time, Secret);

        Piping([.. times.SelectMany(First), .. times.SelectMany(Second)], inject).Ends(1, "Put the packets in order of time.");
        ToolRun merged = Piping([.. times.SelectMany(time => First(time).Concat(Second(time)))], inject).Ends(0);

        Assert.Equal([Secret], FramesOf(new Recording(Format.Transport, merged.Bytes)).Distinct());
    }

    [Theory]
    [InlineData(2000, true)]
    [InlineData(2500, false)]
    public void A_clip_shows_a_gap_behind_its_last_packet_though_the_stream_goes_on_only_after_its_end(int lostAt, bool isOfClip)
    {
        var untimed = Sensor with { PesId = Keys.AsynchronousStreamId };
        var writer = new TransportWriter(id: 1, [Video, untimed]);
        for (int time = 0; time < 4000; time += Step)
        {
            writer.WriteKlv(untimed, time, Telemetry(origin: 1, time, Secret), isLost: time == lostAt);
            writer.WriteFrame(Video, new Identity(IsFrame: true, Video.Pid, time), isKey: true);
            if (time == lostAt - Step && !isOfClip)
            {
                // This whole packet lies behind the end, and so shows that the gap does too.
                writer.WriteKlv(untimed, time + 1, Telemetry(origin: 1, time + 1, Secret));
            }
        }

        ToolRun run = Piping(writer.ToRecording().Bytes, "edit", "-", "--until", "2", "-o", "-");

        Label last = Secret with { IsUnreadable = isOfClip };
        Assert.Equal([Secret, Secret, Secret, last], FramesOf(new Recording(Format.Transport, run.Bytes)));
    }

    private static List<Label> FramesOf(Recording recording) =>
        [.. recording.Contents(knowsVendor: false).Where(content => content.Id.IsFrame).Select(content => content.Label)];

    private static byte[] Telemetry(int origin, int milliseconds, Label label) =>
        Packets.Platform(new Identity(IsFrame: false, origin, milliseconds), new SecuritySet(label, default, Version: 12));

    /// <summary>The first set is past the 30 s of its version. The second is of a version that has 60 s.</summary>
    private static byte[] MarkedLate(int secondSetAt)
    {
        const int FirstSetAt = 35_000;
        var writer = new TransportWriter(id: 1, [Video, Sensor, OtherSensor]);
        for (int time = 0; time <= secondSetAt + Step; time += Step)
        {
            if (time == FirstSetAt)
            {
                writer.WriteKlv(Sensor, time, Packets.Security(new SecuritySet(Confidential, default, Version: 11)));
            }

            if (time == secondSetAt)
            {
                writer.WriteKlv(OtherSensor, time, Packets.Security(new SecuritySet(Secret, default, Version: 9)));
            }

            writer.WriteFrame(Video, new Identity(IsFrame: true, Video.Pid, time), isKey: true);
        }

        return writer.ToRecording().Bytes;
    }
}
