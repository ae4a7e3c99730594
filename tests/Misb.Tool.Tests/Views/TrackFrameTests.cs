using System.Text.Json;

namespace Misb.Tool.Tests.Views;

/// <summary>A log with a point every 5 s of a minute, injected into a video of 3 s.</summary>
public sealed class TrackFrameTests : IDisposable
{
    private const string Minute = "2025-07-04T10:00:";

    private readonly TemporaryFolder _folder = new();

    public TrackFrameTests()
    {
        string[] times = [.. Enumerable.Range(0, 12).Select(point => $"{Minute}{5 * point:00}Z")];
        string points = string.Concat(times.Select(time => $"<trkpt lat='60' lon='10'><time>{time}</time></trkpt>"));
        File.WriteAllText(_folder.PathOf("log.gpx"), $"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>");
        File.WriteAllLines(_folder.PathOf("log.csv"), ["PrecisionTimeStamp,MissionId", .. times.Select(time => $"{time},a")]);
        File.WriteAllBytes(_folder.PathOf("video.ts"), Samples.Video(frames: 75, hasKlv: false));
    }

    private string Output => _folder.PathOf("out.ts");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("21", "--sync", "20")]
    [InlineData("22", "--sync", "20")]
    [InlineData("24", "--trim", "20 25")]
    [InlineData("25", "--sync", "25")]
    public void A_track_is_cut_to_the_video_and_keeps_the_point_before_it(string start, string option, string expected)
    {
        Inject("log.gpx", "--start", $"{Minute}{start}Z", option).Ends(0, "Left out, as not in the video,");

        Assert.Equal(expected, string.Join(' ', SecondsOfValues()));
    }

    [Fact]
    public void A_track_without_a_start_begins_at_the_first_frame()
    {
        Inject("log.gpx").Ends(0);

        Assert.Equal(["00"], SecondsOfValues());
    }

    [Theory]
    [InlineData("log.gpx")]
    [InlineData("log.csv")]
    public void Each_stamped_frame_has_the_last_point_before_it_even_from_a_pile(string log)
    {
        Inject(log, "--start", $"{Minute}24Z", "--stamp").Ends(0);

        Assert.Equal([.. Enumerable.Repeat("20", 25), .. Enumerable.Repeat("25", 50)], SecondsOfValues("--per-frame"));
    }

    [Theory]
    [InlineData("log.gpx")]
    [InlineData("log.csv")]
    public void A_start_that_misses_the_log_is_shown_beside_its_times(string log)
    {
        ToolRun run = Inject(log, "--start", "2025-07-04T12:00:21Z");

        run.Ends(2, $"from {Minute}00.000000Z to {Minute}55.000000Z").Ends(2, "2025-07-04T12:00:21.000000Z");
    }

    private ToolRun Inject(string log, params string[] options) =>
        ToolRun.Of(["inject", _folder.PathOf("video.ts"), _folder.PathOf(log), "-o", Output, .. options]);

    private string[] SecondsOfValues(params string[] options)
    {
        string text = ToolRun.Of(["dump", Output, "--format", "jsonl", .. options]).Ends(0).Text;
        return [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(SecondOf)];

        static string SecondOf(string line) =>
            JsonElement.Parse(line).GetProperty("items").GetProperty("PrecisionTimeStamp").GetString()!.Substring(Minute.Length, 2);
    }
}
