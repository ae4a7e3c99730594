using Misb.Carriage.Telemetry;
using Misb.Klv;
using static Misb.Carriage.Tests.Telemetry.LogReading;

namespace Misb.Carriage.Tests.Telemetry;

public class SubtitleTests
{
    private const string Head = "1\n00:00:02,000 --> 00:00:03,000\n";
    private const string Mini = "F/2.8, SS 30.15, ISO 260, EV -1.7, GPS (20.5, 10.5, 17), D 21.21m, H 50.00m, H.S n/a, V.S n/a ";
    private const string Gimbal =
        Head
        + "<font size=\"28\">FrameCnt: 1, DiffTime: 33ms\n2025-03-04 10:00:00.100\n[latitude: 0.5] [longitude: 20.5] "
        + "[rel_alt: 50.000 abs_alt: 150.000] [gb_yaw: -90.0 gb_pitch: -45.0 gb_roll: 0.0] </font>\n\n";

    private static readonly TelemetryReadOptions OnGround = InUtc with { Ground = 100 };

    [Theory]
    [InlineData(Head + "2025-03-04 10:00:00.100\n[latitude: 10.5] [longitude: 20.5] [rel_alt: 50.000 abs_alt: 150.000]", 100)]
    [InlineData(Head + "SrtCnt : 1\n2025-03-04 10:00:00,774,808\n[latitude: 10.5] [longitude: 20.5] [altitude: 50.000000]", 774.808)]
    [InlineData(Head + "2025-03-04 10:00:00,020,001\n[latitude : 10.5] [longtitude : 20.5] [altitude: 150.000002]", 20.001)]
    [InlineData("1\n2025.03.04 10:00:00,393,525,393,525\n[latitude : 10.5] [longtitude : 20.5] [altitude: 150]", 393.525)]
    [InlineData(Head + "HOME(20.4,10.4) 2025.03.04 10:00:00\nGPS(20.5,10.5,16) BAROMETER:50.0\nISO:100 EV: Fnum:2.2", 0)]
    [InlineData(Head + "HOME(20.4,10.4) 2025.3.4 10:00:00\nGPS(20.5,10.5,16) Hb:50 Hs:1.9", 0)]
    [InlineData(Head + "2025.03.04 10:00:00\nGPS(10.5,20.5,0.0M) BAROMETER:50.0M", 0)]
    [InlineData(Head + "2025.03.04 10:00:00\nGPS (20.5, 10.5, 17), H 164.042ft", 0)]
    public void Each_dialect_gives_its_time_place_and_height(string text, double milliseconds)
    {
        var log = new LogReading(text, OnGround);

        Assert.Equal(milliseconds, Assert.Single(log.Times), 0.0005);
        log.Has("SensorLatitude", 10.5, 1e-6);
        log.Has("SensorLongitude", 20.5, 1e-6);
        log.Has("SensorTrueAltitude", 150, 0.2);
        Assert.Null(log.Number("PlatformGroundSpeed"));
        Assert.Equal("DJI subtitles", log.Account.Format);
    }

    [Fact]
    public void Without_a_time_of_day_the_offset_counts_from_the_start()
    {
        var log = new LogReading(Head + Mini, new() { Start = new MispTime(Ten) });

        Assert.Equal([2000], log.Times);
        Assert.Equal(180_000, log.Packets[0].Pts);
        Assert.Null(log.Number("SensorTrueAltitude"));
        Assert.Contains("TelemetryReadOptions.Ground", log.Warnings);
        Assert.Contains("TelemetryReadOptions.Start", Refusal(Head + Mini));
    }

    [Fact]
    public void Cues_of_a_track_tell_where_the_video_starts()
    {
        var video = new TelemetryVideo(() => new VideoFacts(Length: null, AspectRatio: null));
        SubtitleCue cue = new(TimeSpan.FromSeconds(2), "2025.03.04 10:00:02\nGPS(20.5,10.5,16)");

        Assert.Single(TelemetryReader.ReadCues([cue], InUtc with { Video = video }));
        Assert.Equal((true, new MispTime(Ten)), (video.IsPlacedByOffset, video.StartInLog));
    }

    [Theory]
    [InlineData("2025-03-04 11:00:00", null)]
    [InlineData("2025-03-30 02:30:00", "does not exist")]
    [InlineData("2025-10-26 02:30:00", "occurs twice")]
    public void A_local_time_needs_a_zone_in_which_it_is_one_instant(string time, string? doubt)
    {
        string text = $"{Head}{time}\nGPS(20.5,10.5,16)";
        var options = new TelemetryReadOptions { TimeZone = CentralEurope() };

        Assert.Contains("TelemetryReadOptions.TimeZone", Refusal(text));
        if (doubt is null)
        {
            Assert.Equal([0], new LogReading(text, options).Times);
        }
        else
        {
            Assert.Contains(doubt, Refusal(text, options));
        }
    }

    [Fact]
    public void A_gimbal_alone_gives_a_footprint_on_the_ground_of_take_off()
    {
        var log = new LogReading(Gimbal, InUtc with { HorizontalFieldOfView = 90 });

        // From 50 m and 45 degrees down, the centre is 50 m to the west. A degree of longitude is 111,315 m here.
        log.Has("FrameCenterLongitude", 20.5 - (50 / 111_315.0), 1e-6);
        log.Has("FrameCenterLatitude", 0.5, 1e-6);
        log.Has("FrameCenterElevation", 100, 0.2);
        log.Has("SlantRange", 50 * Math.Sqrt(2));
        log.Has("TargetWidth", 100 * Math.Sqrt(2), 0.2);
        log.Has("SensorVerticalFieldOfView", 58.7155);
        log.Has("PlatformHeadingAngle", 270);
        Assert.NotNull(log.Number("CornerLatitudePoint4Full"));
        Assert.False(log.Items[0].TryGetProperty("Security", out _));
    }

    [Fact]
    public void The_aircraft_s_attitude_is_not_applied_to_a_stabilised_gimbal_twice()
    {
        const string Text = Head + "GPS (20.5, 0.5, 15), H 50.00m, H.S 2.88m/s, F.PRY (-15.0°, 0.0°, -90.0°), G.PRY (-45.0°, 0.0°, -90.0°)";
        var log = new LogReading(Text, new() { Start = new MispTime(Ten), Ground = 100 });

        log.Has("PlatformPitchAngle", -15);
        log.Has("SensorRelativeElevationAngle", -30);
        log.Has("SlantRange", 50 * Math.Sqrt(2));
        log.Has("PlatformGroundSpeed", 3);
        Assert.Contains("HorizontalFieldOfView", log.Warnings);
    }

    [Fact]
    public void Cues_without_a_fix_and_one_that_is_cut_short_are_left_out()
    {
        string[] cues = ["GPS(N/A,N/A,3) BAROMETER:0.0", "GPS(20.5,10.5,16) BAROMETER:1.0 ISO:100", "GPS(20.5,10.5,16) BAROMETER:1"];
        var log = new LogReading(string.Join("\n\n", cues.Select(cue => $"{Head}2025.03.04 10:00:00\n{cue}")), OnGround);

        Assert.Equal((3, 1), (log.Account.RowsRead, log.Account.RowsEncoded));
        Assert.Contains("Line 2 has no position with a fix", log.Warnings);
        Assert.Contains("no fix, 1 row.", $"{log.Account}");
        Assert.Contains("cut short", $"{log.Account}");
    }

    [Theory]
    [InlineData(Head + "2025-03-04 10:00:00,265,847\n[iso : 100]", "no row has a position")]
    [InlineData(Head + "Hello, world.", "no row has a position")]
    [InlineData("1\n00:00:61,000 --> 00:00:62,000\n" + Mini, "Line 2: expected offsets")]
    [InlineData(Head + "2025.03.04 10:00:00\nGPS(20,5,10,5,16)", "GPS has 5 values")]
    [InlineData(Head + "2025.03.04 10:00:00\nGPS(20.5,100.5,16)", "Line 2, value \"GPS.latitude\": error MISB2012")]
    [InlineData(Head + "04/03/2025 10:00:00\nGPS(20.5,10.5,16)", "ISO 8601")]
    [InlineData(Head + "2025.03.04 10:00:00\nGPS(20.5,10.5,16) [level: SECRET]", "looks like a marking")]
    public void A_refusal_names_its_cause(string text, string cause) => Assert.Contains(cause, Refusal(text, InUtc));

    [Fact]
    public void A_subtitle_has_a_limit() =>
        Assert.Contains("longer than 65536", Refusal(Head + string.Concat(Enumerable.Repeat("word word\n", 7000))));

    private static TimeZoneInfo CentralEurope()
    {
        var spring = TimeZoneInfo.TransitionTime.CreateFloatingDateRule(new DateTime(1, 1, 1, 2, 0, 0), 3, 5, DayOfWeek.Sunday);
        var autumn = TimeZoneInfo.TransitionTime.CreateFloatingDateRule(new DateTime(1, 1, 1, 3, 0, 0), 10, 5, DayOfWeek.Sunday);
        TimeSpan hour = TimeSpan.FromHours(1);
        var summer = TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(new(2000, 1, 1), new(2100, 1, 1), hour, spring, autumn);
        return TimeZoneInfo.CreateCustomTimeZone("CET", hour, "CET", "CET", "CEST", [summer]);
    }
}
