using System.Text;
using System.Text.Json;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

public class DroneLogTests
{
    // The wall clock jumps, as in a video that was edited.
    private const string Subtitles =
        "1\n00:00:00,400 --> 00:00:01,000\n2025.03.04 10:00:00\nGPS(20.5,10.5,16) BAROMETER:50\n\n"
        + "2\n00:00:01,200 --> 00:00:02,000\n2025.03.04 10:30:00\nGPS(20.5,10.6,16) BAROMETER:50\n\n";

    [Theory]
    [InlineData("UTC", "10:00")]
    [InlineData("+02:00", "08:00")]
    [InlineData("-0330", "13:30")]
    [InlineData("UTC+1", "09:00")]
    public void The_zone_is_utc_or_an_offset(string zone, string time) =>
        Assert.Contains($"2025-03-04T{time}:00", Dump(Piping(Subtitles, "encode", "-", "-o", "-", "--time-zone", zone).Ends(0).Bytes).Text);

    [Theory]
    [InlineData("--time-zone Europe/Oslo")]
    [InlineData("no time zone 'Mars/Olympus'", "--time-zone", "Mars/Olympus")]
    [InlineData("--fov takes", "--fov", "72x0")]
    [InlineData("--ground takes", "--ground", "12,5")]
    [InlineData("no such file", "--dialect", "missing.ini")]
    public void What_is_lacking_or_wrong_is_named_by_its_option(string message, params string[] options) =>
        Piping(Subtitles, ["encode", "-", "-o", "-", .. options]).Ends(2, message);

    [Fact]
    public void The_account_names_the_log_and_the_option_for_its_heights() =>
        Piping(Subtitles, "encode", "-", "-o", "-", "--time-zone", "UTC")
            .Ends(0, "Read as DJI subtitles. Encoded 2 of 2 rows.")
            .Ends(0, "Skipped: GPS.satellites.")
            .Ends(0, "--ground METRES");

    [Fact]
    public void Subtitles_go_at_their_offsets_with_the_given_marking()
    {
        using var folder = new TemporaryFolder();
        string log = folder.Write("a.srt", Encoding.UTF8.GetBytes(Subtitles));
        JsonElement marked = JsonElement.Parse(Piping(Samples.Packet(St0102.Classification.Secret), "dump", "-", "--format", "jsonl").Text);
        string marking = $"Security={marked.GetProperty("items").GetProperty("Security")}";

        ToolRun run = Piping(
            Samples.Video(frames: 50, hasKlv: false),
            "inject",
            "-",
            log,
            "-o",
            "-",
            "--time-zone",
            "UTC",
            "--item",
            marking
        );
        JsonElement[] packets = Packets(run.Ends(0, "by the subtitles' offsets").Bytes);

        // The sample's own KLV has the PTS of its first frame.
        long first = Packets(Samples.Video(frames: 1))[0].GetProperty("pts").GetInt64();
        Assert.Equal([36_000, 108_000], packets.Select(packet => packet.GetProperty("pts").GetInt64() - first));
        Assert.All(packets, packet => Assert.Contains("FICTITIOUS", packet.GetRawText()));
    }

    [Fact]
    public void The_video_is_measured_to_find_its_recording()
    {
        using var folder = new TemporaryFolder();
        string video = folder.Write("a.ts", Samples.Video(frames: 200, hasKlv: false));
        IEnumerable<string> rows = Enumerable
            .Range(0, 40)
            .Select(second =>
                $"2025/03/04 10:00:{second:00},10.5,20.5,{(second is (>= 2 and <= 4) or (>= 20 and <= 28) ? "Recording" : "")}"
            );
        string log = "CUSTOM.updateTime,OSD.latitude,OSD.longitude,CUSTOM.isVideo\n" + string.Join('\n', rows);

        Piping(log, "inject", video, "-", "-o", "-")
            .Ends(0, "Took the recording of 8.0 s from 2025-03-04T10:00:20.000000Z for the video of 8.0 s.")
            .Ends(0, "Wrote 9 packets");
    }

    private static ToolRun Dump(byte[] written) => Piping(written, "dump", "-", "--format", "jsonl");

    private static JsonElement[] Packets(byte[] written) =>
        [.. Dump(written).Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
}
