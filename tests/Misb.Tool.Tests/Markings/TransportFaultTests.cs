namespace Misb.Tool.Tests.Markings;

/// <summary>The oracle finds the losses that docs/markings.md lists and no others, and the commands agree with it.</summary>
public sealed class TransportFaultTests
{
    // The tables are packets 0 and 1. Then KLV and a frame take turns, three times.
    private const int SecondKlv = 4;
    private const int SecondFrame = 5;
    private const int LastKlv = 6;
    private const int LastFrame = 7;

    private static readonly ElementaryStream Video = new(Program: 1, Pid: 0x100, Keys.VideoStreamId);
    private static readonly ElementaryStream First = new(Program: 1, Pid: 0x101, Keys.SynchronousStreamId);
    private static readonly ElementaryStream Second = new(Program: 1, Pid: 0x102, Keys.SynchronousStreamId);

    [Theory]
    [InlineData(SecondKlv, false)]
    [InlineData(LastFrame, true)]
    public void Garbage_is_a_loss_unless_the_counter_runs_on(int beforePacket, bool isLoss) =>
        RequireLoss(isLoss, TransportFaults.WithGarbage(Flight(), beforePacket, [0x55, 0x55, 0x55, 0x55, 0x55]));

    [Theory]
    [InlineData(SecondKlv, true)]
    [InlineData(SecondFrame, false)]
    [InlineData(LastKlv, true)]
    [InlineData(LastFrame, false)]
    public void A_damaged_sync_byte_is_a_loss_of_the_stream_that_its_packet_shows(int packet, bool isLoss) =>
        RequireLoss(isLoss, TransportFaults.WithDamagedSyncByte(Flight(), packet));

    [Theory]
    [InlineData(LastKlv, 100, true)]
    [InlineData(LastFrame, 2, true)]
    [InlineData(LastFrame, 3, false)]
    public void An_end_inside_a_packet_is_a_loss_if_that_is_klv_or_too_short_to_tell(int packet, int kept, bool isLoss) =>
        RequireLoss(isLoss, TransportFaults.EndingInside(Flight(), packet, kept));

    [Fact]
    public void Removing_a_stream_whose_loss_put_other_klv_in_doubt_before_any_frame_is_warned_of()
    {
        var writer = new TransportWriter(id: 1, [Video, First, Second]);
        writer.WriteKlv(First, 100, Marked(100));
        writer.WriteKlv(Second, 110, Marked(110));
        writer.WriteKlv(Second, 120, Marked(120), isLost: true);
        writer.WriteKlv(First, 130, Marked(130));
        writer.WriteKlv(Second, 140, Marked(140));
        writer.WriteFrame(Video, new Identity(IsFrame: true, Origin: 1, 500), isKey: true);

        ToolRun
            .Piping(writer.ToRecording().Bytes, "inject", "-", "--remove", "--pid", $"{Second.Pid}", "-o", "-")
            .Ends(0, "[MARKING UNREADABLE: AT LEAST SECRET] of the KLV that stays is lost");
    }

    [Fact]
    public void Removing_a_stream_names_the_doubt_on_a_frame_that_the_same_fault_reaches_only_later_in_the_copy()
    {
        var writer = new TransportWriter(id: 1, [Video, First, Second]);
        writer.WriteKlv(First, 100, Marked(100));
        writer.WriteKlv(Second, 110, Marked(110));
        writer.WriteFrame(Video, new Identity(IsFrame: true, Origin: 1, 500), isKey: true);
        writer.WriteKlv(First, 600, Marked(600));
        writer.WriteKlv(First, 610, Marked(610), isLost: true);
        writer.WriteKlv(Second, 620, Marked(620), isLost: true);
        writer.WriteKlv(First, 630, Packets.Platform(new Identity(IsFrame: false, Origin: 2, 630)));
        writer.WriteKlv(Second, 640, Marked(640));

        ToolRun
            .Piping(writer.ToRecording().Bytes, "inject", "-", "--remove", "--pid", $"{Second.Pid}", "-o", "-")
            .Ends(0, $"[MARKING UNREADABLE: AT LEAST SECRET] of the frames on PID {Video.Pid} is lost");
    }

    [Fact]
    public void A_packet_between_garbage_and_the_first_packet_of_another_stream_is_not_converted_as_marked()
    {
        var untimed = First with { PesId = Keys.AsynchronousStreamId };
        var writer = new TransportWriter(id: 1, [Video, untimed, Second]);
        writer.WriteKlv(untimed, 100, Marked(100));
        writer.WriteKlv(untimed, 110, Marked(110));
        writer.WriteKlv(Second, 120, Marked(120));
        writer.WriteFrame(Video, new Identity(IsFrame: true, Origin: 1, 500), isKey: true);
        using var folder = new TemporaryFolder();
        string path = folder.Write("in.ts", TransportFaults.WithGarbage(writer.ToRecording(), beforePacket: 3, [0x55]).Bytes);

        ToolRun.Of("convert", path, "-o", folder.PathOf("out.mp4"), "--start", $"{Packets.Epoch}").Ends(1);

        Assert.False(File.Exists(folder.PathOf("out.mp4")));
    }

    private static void RequireLoss(bool isLoss, Recording recording)
    {
        Assert.Equal(isLoss, recording.IsDamaged);
        Assert.Equal(isLoss, ToolRun.Piping(recording.Bytes, "info", "-").Text.Contains("MARKING UNREADABLE", StringComparison.Ordinal));
    }

    private static byte[] Marked(int milliseconds) =>
        Packets.Platform(new Identity(IsFrame: false, Origin: 2, milliseconds), new(Label.Of(Level.Secret), default, Version: 12));

    private static Recording Flight()
    {
        var writer = new TransportWriter(id: 1, [Video, First]);
        foreach (int milliseconds in (int[])[500, 1000, 1500])
        {
            writer.WriteKlv(First, milliseconds, Marked(milliseconds));
            writer.WriteFrame(Video, new Identity(IsFrame: true, Origin: 1, milliseconds), isKey: true);
        }

        return writer.ToRecording();
    }
}
