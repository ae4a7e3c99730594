using System.Globalization;
using System.Text;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using static Misb.Carriage.Tests.Telemetry.LogReading;

namespace Misb.Carriage.Tests.Telemetry;

public class FlightLogTests
{
    private const string Airdata =
        "time(millisecond),datetime(utc),latitude,longitude,ground_elevation_at_drone_location(feet),altitude_above_seaLevel(feet),"
        + "speed(mph), compass_heading(degrees), pitch(degrees), roll(degrees),isVideo,"
        + "gimbal_heading(degrees),gimbal_pitch(degrees),message\n";
    private const string Point = """<trkpt lat="10.5" lon="20.5"><ele>150</ele><time>2025-03-04T10:00:00.1Z</time>""";

    [Fact]
    public void Airdata_is_converted_refined_and_accounted_for()
    {
        var log = new LogReading(
            Airdata
                + "0,2025-03-04 10:00:00,0,0,,10,0,90, 0, 0,0,90,0,\n"
                + "100,2025-03-04 10:00:00,10.5,20.5,500,1000,22.4,90, 0, 0,0,90,-90,\n"
                + "200,2025-03-04 10:00:01,10.5,20.5,Available with a subscription,1000,0,90, 0, 0,0,90,-90,Low battery\n"
        );

        Assert.Equal([900, 1000], log.Times);
        log.Has("SensorTrueAltitude", 304.8, 0.2);
        log.Has("PlatformGroundSpeed", 10);
        log.Has("SlantRange", 152.4);
        Assert.True(log.IsUnknown("SlantRange", packet: 1));
        Assert.Equal(("Airdata log", 3, 2), (log.Account.Format, log.Account.RowsRead, log.Account.RowsEncoded));
        Assert.Equal(["message"], log.Account.SkippedColumns);
        Assert.Contains("Took a sentence in column \"ground_elevation", $"{log.Account}");
    }

    [Fact]
    public void A_caller_who_maps_the_time_gets_only_the_mapped_columns()
    {
        TelemetryReadOptions options = Mapping("datetime(utc)=PrecisionTimeStamp", "latitude=13") with { SkipUnmapped = true };
        var log = new LogReading(Airdata + "100,2025-03-04 10:00:00,10.5,20.5,500,1000,22.4,90, 0, 0,0,90,-90,\n", options);

        Assert.Equal(["datetime(utc)", "latitude"], log.Account.UsedColumns);
    }

    [Theory]
    [InlineData(5.0, 2000)]
    [InlineData(9.5, 20_000)]
    public void The_recording_that_fits_the_video_is_taken(double seconds, double start)
    {
        TelemetryVideo video = VideoOf(seconds);
        var log = new LogReading(Flight((2, 7), (12, 12), (20, 30)), new() { Video = video });

        Assert.Equal(Ten + (start * 1000), video.StartInLog!.Value.Microseconds);
        Assert.Equal((start, start + (seconds * 1000)), (log.Times[0], log.Times[^1]));
    }

    [Theory]
    [InlineData(5.0, "as are several recordings: 5.0 s from 2025-03-04T10:00:02.000000Z; 5.0 s from 2025-03-04T10:00:20.000000Z.")]
    [InlineData(60.0, "none of the log's recordings")]
    [InlineData(null, "length is not known")]
    public void Otherwise_the_recordings_are_listed_and_the_start_chooses(double? seconds, string message)
    {
        string flight = Flight((2, 7), (20, 25));
        var options = new TelemetryReadOptions { Video = VideoOf(seconds) };

        Assert.Contains(message, Refusal(flight, options));
        Assert.Equal(20_000, new LogReading(flight, options with { Start = new MispTime(Ten + 20_000_000) }).Times[0]);
    }

    [Fact]
    public void A_row_with_a_marking_is_never_left_out()
    {
        const string Marking = """{"Classification":"Secret","Caveats":"FICTITIOUS"}""";
        string text = $"2,13,14,Security\n1,0,0,\"{Marking.Replace("\"", "\"\"")}\"\n2,0,0,\n3,1,1,\n";
        var log = new LogReading(text, new() { IgnoreRules = true });

        Assert.Equal(2, log.Items.Length);
        Assert.True(log.Items[0].TryGetProperty("Security", out _));
        Assert.Null(log.Number("SensorLatitude"));
    }

    [Fact]
    public void Litchi_counts_heights_from_take_off_and_the_gimbal_in_tenths()
    {
        const string Text =
            "latitude,longitude,altitude(feet),datetime(utc),pitch(deg),roll(deg),yaw(deg),isTakingVideo,gimbalPitchRaw,gimbalYawRaw\n"
            + "10.5,20.5,100,2025-03-04 10:00:00.100,-5,0,-75.5,1,-150,12\n";
        var log = new LogReading(Text, new() { Ground = 100 });

        Assert.Equal([100], log.Times);
        log.Has("SensorTrueAltitude", 130.48, 0.2);
        log.Has("PlatformHeadingAngle", 284.5);
        log.Has("SensorRelativeElevationAngle", -10);
        Assert.Equal(["gimbalYawRaw"], log.Account.SkippedColumns);
    }

    [Fact]
    public void A_flight_record_has_its_own_ground()
    {
        var log = new LogReading(
            "CUSTOM.updateTime,OSD.latitude,OSD.longitude,OSD.height [m],OSD.altitude [m],OSD.pitch,OSD.roll,OSD.yaw,"
                + "GIMBAL.pitch,GIMBAL.yaw\n"
                + "2025/03/04 10:00:00.100,10.5,20.5,50,150,-22.5,12,-75.5,-30,-40\n"
        );

        log.Has("PlatformPitchAngleFull", -22.5);
        log.Has("SlantRange", 100);
        log.Has("FrameCenterElevation", 100, 0.2);
    }

    [Fact]
    public void Esri_s_old_headers_are_read_and_derived_only_on_request()
    {
        const string Text =
            "TimeStamp,LDSVer,PlatformHeading,PlatformPitch,PlatformRoll,SensorLatitude,SensorLongitude,SensorAltitude,HorizontalFOV,"
            + "VerticalFOV,SensorRelativeAzimuth,SensorRelativeElevation,TargetWidth\n"
            + "1741082400000000,5,80,0,0,10.5,20.5,300,60,80,0,-30,7\n";
        var derived = new LogReading(
            Text,
            new()
            {
                Derive = true,
                Ground = 200,
                HorizontalFieldOfView = 10,
            }
        );

        Assert.Null(new LogReading(Text).Number("SlantRange"));
        derived.Has("Version", 5);
        derived.Has("SlantRange", 200);
        derived.Has("TargetWidth", 7, 0.1);
        derived.Has("SensorHorizontalFieldOfView", 60);
        Assert.Contains("off-earth", derived.Items[0].GetProperty("CornerLatitudePoint1Full").ToString());
        Assert.Contains("field of view changes nothing", derived.Warnings);
        Assert.Contains("laid at sea level", new LogReading(Text, new() { Derive = true }).Warnings);
    }

    [Theory]
    [InlineData($"<gpx><wpt lat='1' lon='1'/><trk><trkseg>{Point}</trkpt></trkseg></trk></gpx>")]
    [InlineData(
        $"\n<?xml version='1.0'?><gpx xmlns='urn:x'>{Point}<extensions><hr>1</hr></extensions></trkpt>{Point}<fix>none</fix></trkpt></gpx>"
    )]
    public void Gpx_gives_its_track_points(string text)
    {
        var log = new LogReading(text);

        Assert.Equal([100], log.Times);
        log.Has("SensorLongitude", 20.5);
        log.Has("SensorTrueAltitude", 150, 0.2);
        Assert.Contains("No footprint, for lack of the camera's attitude", $"{log.Account}");
    }

    [Theory]
    [InlineData("<gpx><wpt lat='1' lon='1'/></gpx>", "no track points")]
    [InlineData($"<gpx>{Point}", "not valid XML")]
    [InlineData("<!DOCTYPE gpx [<!ENTITY a 'b'>]><gpx>&a;</gpx>", "not valid XML")]
    [InlineData("<gpx>\n<trkpt lat='1' lon='1'/></gpx>", "Line 2: error MISB2001")]
    public void Faulty_gpx_is_refused(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Gpx_has_limits()
    {
        Assert.Contains("more than 32 deep", Refusal("<gpx>" + string.Concat(Enumerable.Repeat("<a>", 40))));
        Assert.Contains("longer than 1048576", Refusal($"<gpx a='{new string('a', 1_100_000)}'/>"));
    }

    [Theory]
    [InlineData("PK\u0003\u0004\u0014\0\0\0\0\0[Content_Types].xml xl/workbook.xml", "Excel workbook (.xlsx)")]
    [InlineData("PK\u0003\u0004\u0014\0\0\0\0\0logs.csv", "ZIP archive")]
    [InlineData("\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1", "Excel workbook (.xls)")]
    [InlineData("<?xml version='1.0'?><kml/>", "KML")]
    [InlineData("<!DOCTYPE html><html>", "web page")]
    public void Other_formats_are_named(string bytes, string name) =>
        Assert.Contains(
            name,
            Assert
                .Throws<InvalidDataException>(() => TelemetryReader.ReadPackets(new MemoryStream(Encoding.Latin1.GetBytes(bytes))).Count())
                .Message
        );

    private static TelemetryVideo VideoOf(double? seconds) =>
        new(() => new VideoFacts(seconds is { } known ? TimeSpan.FromSeconds(known) : null, AspectRatio: null));

    /// <summary>Forty seconds at 2 Hz, with the camera recording between the given seconds.</summary>
    private static string Flight(params (int From, int To)[] recordings)
    {
        var text = new StringBuilder(Airdata);
        for (int time = 0; time < 40_000; time += 500)
        {
            int isVideo = recordings.Count(recording => time >= recording.From * 1000 && time <= recording.To * 1000);
            text.Append(
                CultureInfo.InvariantCulture,
                $"{time},2025-03-04 10:00:{time / 1000:00},10.5,20.5,0,99,0,0,0,0,{isVideo},0,-90,\n"
            );
        }

        return text.ToString();
    }
}
