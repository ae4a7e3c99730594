using Misb.Carriage.Telemetry;
using static Misb.Carriage.Tests.Telemetry.LogReading;

namespace Misb.Carriage.Tests.Telemetry;

public class ChangingViewTests
{
    private const string Down = "[rel_alt: 50 abs_alt: 150] [gb_yaw: 0 gb_pitch: -90]";

    private static readonly TelemetryReadOptions Wide = InUtc with { HorizontalFieldOfView = 90 };

    [Theory]
    [InlineData("[rel_alt: -5 abs_alt: 95] [gb_yaw: 0 gb_pitch: -90]", "FrameCenterLatitude")]
    [InlineData("[rel_alt: 50 abs_alt: 150] [gb_yaw: 0 gb_pitch: n/a]", "SensorRelativeElevationAngle")]
    [InlineData("[rel_alt: 50 abs_alt: 150] [gb_yaw: 0 gb_pitch: 60]", "FrameCenterElevation")]
    public void What_can_no_longer_be_derived_ends(string blind, string item)
    {
        var log = new LogReading(Cues(blind, Down, blind, blind, Down), Wide);
        string geoJson = TelemetryText.Dump(log.Packets, TelemetryFormat.GeoJson);

        Assert.All([item, "SlantRange", "TargetWidth"], name =>
            Assert.Equal([2, 3], Enumerable.Range(0, 5).Where(packet => log.IsUnknown(name, packet)))
        );
        Assert.Equal(2, geoJson.Split("\"footprint\"").Length - 1);
        Assert.Equal(2, geoJson.Split("\"frame-center\"").Length - 1);
        log.Has("SlantRange", 50, packet: 4);
    }

    [Fact]
    public void A_log_s_own_value_is_not_ended()
    {
        const string Text = "2,13,14,15,5,6,7,18,19,SlantRange\n1,1,1,150,0,0,0,0,-90,\n2,1,1,150,0,0,0,0,-90,70\n3,1,1,,,,,,,\n";
        var log = new LogReading(Text, new() { Derive = true, Ground = 100 });

        Assert.True(log.IsUnknown("FrameCenterLatitude", packet: 2));
        Assert.Null(log.Number("SlantRange", packet: 2));
    }

    [Theory]
    [InlineData("[dzoom_ratio: 1.00]", "[dzoom_ratio: 4.00]")]
    [InlineData("[dzoom_ratio: 10000, delta:0],", "[dzoom_ratio: 40000, delta:0],")]
    [InlineData("DZOOM 1.000, ", "DZOOM 4.000, ")]
    public void Digital_zoom_narrows_the_given_field_of_view(string none, string fourfold)
    {
        string text = Cues(none + Down, fourfold + Down, "[dzoom_ratio: 0]" + Down);
        var log = new LogReading(text, Wide with { VerticalFieldOfView = 60 });

        // Straight down from 50 m, 90 degrees span 100 m.
        log.Has("TargetWidth", 100, 0.2);
        log.Has("TargetWidth", 25, 0.2, packet: 1);
        log.Has("TargetWidth", 25, 0.2, packet: 2);
        log.Has("SensorHorizontalFieldOfView", 28.0725, packet: 1);
        log.Has("SensorVerticalFieldOfView", 16.4264, packet: 1);
        Assert.Contains("by the digital zoom in 2 rows", $"{log.Account}");
        Assert.Contains("ratio of 1 or more, in 1 row", $"{log.Account}");
    }

    [Fact]
    public void A_change_of_focal_length_is_warned_of_where_it_matters()
    {
        string text = Cues("[focal_len : 240]" + Down, "[focal_len : 480]" + Down);

        Assert.Contains("focal length changes from 240 to 480", new LogReading(text, Wide).Warnings);
        Assert.DoesNotContain("focal", new LogReading(text, InUtc).Warnings);
        Assert.DoesNotContain("focal", new LogReading(text.Replace("480", "240"), Wide).Warnings);
    }

    [Fact]
    public void Rows_that_see_the_horizon_are_counted_apart()
    {
        string account = $"{new LogReading(Cues(Down, Down.Replace("-90", "-10"), Down.Replace("-90", "10")), Wide).Account}";

        Assert.Contains("on level ground, in 1 row.", account);
        Assert.Contains("the picture includes the horizon, in 1 row (at line 7)", account);
        Assert.Contains("points above the horizon, in 1 row (at line 12)", account);
    }

    private static string Cues(params string[] texts) =>
        string.Concat(
            texts.Select(
                (text, second) =>
                    $"{second + 1}\n00:00:0{second},000 --> 00:00:0{second + 1},000\n2025-03-04 10:00:0{second}\n"
                    + $"[latitude: 0.5] [longitude: 20.5] {text}\n\n"
            )
        );
}
