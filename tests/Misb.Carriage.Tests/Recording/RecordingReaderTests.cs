using Misb.Carriage.Checking;
using Misb.Carriage.Recording;
using Misb.Carriage.Reporting;
using Misb.Carriage.Tests.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;
using Misb.Klv;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Recording;

public sealed class RecordingReaderTests
{
    private static byte[] ThreeFrames() =>
        StreamBuilder.Asynchronous().Frame(0).Async(Uas(0)).Frame(1).Async(Uas(1)).Frame(2).Async(Uas(2)).ToBytes();

    [Fact]
    public void A_fault_is_shown_between_the_packets_that_it_lies_between()
    {
        StreamBuilder stream = StreamBuilder.Asynchronous().Async(Uas(0)).Async(Uas(1)).Async(Uas(2)).Async(Uas(3));
        stream.Packets.RemoveAt(stream.Packets.Count - 2);

        var options = new RecordingOptions { Content = RecordingContent.Values | RecordingContent.Faults, SkipHarmless = true };
        Assert.Equal(["packet 0", "packet 1", "fault", "packet 3", "end"], Read(stream.ToBytes(), options));
    }

    [Fact]
    public void Frames_are_shown_where_they_start_and_coded_frames_when_they_are_whole()
    {
        var headers = new RecordingOptions { Content = RecordingContent.Values | RecordingContent.Frames };
        Assert.Equal(["frame 0", "packet 0", "frame 1", "packet 1"], Read(ThreeFrames(), headers).Take(4));

        var coded = new RecordingOptions { Content = RecordingContent.Values | RecordingContent.CodedFrames };
        Assert.Equal(["packet 0", "coded 0", "packet 1", "coded 1", "packet 2", "coded 2", "end"], Read(ThreeFrames(), coded));
    }

    [Fact]
    public void What_is_not_asked_for_is_not_read() =>
        Assert.Equal(["packet ", "packet ", "packet ", "end"], Read(ThreeFrames(), new() { Content = RecordingContent.None }));

    [Fact]
    public void Reading_stops_at_the_limit_and_keeps_to_the_stream()
    {
        Assert.Equal(["packet 0", "packet 1", "end"], Read(ThreeFrames(), new() { PacketLimit = 2, StreamId = StreamBuilder.KlvPid }));
        Assert.Equal(["end"], Read(ThreeFrames(), new() { StreamId = StreamBuilder.KlvPid + 1 }));
    }

    [Fact]
    public void A_packet_of_a_feed_is_shown_before_more_is_read()
    {
        var journal = new Journal();
        List<int> shownAtEachRead = [];
        byte[] packet = Uas(0);
        using var feed = new Feed(Join(packet, packet, packet), packet.Length, () => shownAtEachRead.Add(journal.Lines.Count));
        using var recording = new RecordingReader(feed, new RecordingOptions());
        recording.Run(journal);

        Assert.Equal([0, 1, 2, 3], shownAtEachRead);
    }

    [Theory]
    [InlineData("check")]
    [InlineData("report")]
    [InlineData("markings")]
    public void A_long_call_stops_reading_when_it_is_cancelled_though_no_packet_comes(string call)
    {
        const int ReadSize = 10 * 188;
        StreamBuilder video = Enumerable.Range(0, 100).Aggregate(StreamBuilder.Asynchronous(), (stream, second) => stream.Frame(second));
        using var cancellation = new CancellationTokenSource();
        using var feed = new Feed(video.ToBytes(), ReadSize, cancellation.Cancel);
        var output = new MemoryStream();
        Func<object> run = call switch
        {
            "check" => () => MediaChecker.Check(feed, null, cancellation.Token),
            "report" => () => MediaReport.Write(feed, output, "Example", null, cancellation.Token),
            _ => () => MediaMarkings.Read(feed, KlvDecodeOptions.None, cancellation.Token),
        };

        Assert.Equal(cancellation.Token, Assert.Throws<OperationCanceledException>(run).CancellationToken);
        Assert.Equal(ReadSize, feed.Position);
        Assert.Equal(0, output.Length);
    }

    private static List<string> Read(byte[] input, RecordingOptions options)
    {
        var journal = new Journal();
        using var recording = new RecordingReader(new MemoryStream(input), options);
        recording.Run(journal);
        return journal.Lines;
    }

    /// <summary>Notes each thing that it is shown, with its time in seconds.</summary>
    private sealed class Journal : RecordingObserver
    {
        public List<string> Lines { get; } = [];

        public override void OnPacket(in DecodedPacket packet) =>
            Lines.Add($"packet {(packet.Time?.Microseconds - At(0).Microseconds) / 1_000_000}");

        public override void OnFault(KlvFinding fault) => Lines.Add("fault");

        public override void OnFrame(VideoFrame frame) => Lines.Add($"frame {frame.Pts / 90_000}");

        public override void OnCodedFrame(in VideoAccessUnit frame) => Lines.Add($"coded {frame.Pts / 90_000}");

        public override void OnEnd() => Lines.Add("end");
    }

    /// <summary>Gives its bytes in pieces of one size, and cannot seek.</summary>
    private sealed class Feed(byte[] bytes, int readSize, Action beforeRead) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer)
        {
            beforeRead();
            return base.Read(buffer[..readSize]);
        }
    }
}
