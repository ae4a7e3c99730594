using System.Text;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Fuzz;

/// <summary>Drones' logs, and the dialect files that describe them.</summary>
internal static class LogTargets
{
    private const string Table =
        "time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff(feet),compass_heading(degrees),pitch(degrees),"
        + "roll(degrees),isVideo,gimbal_heading(degrees),gimbal_pitch(degrees)\n"
        + "0,2025-03-04 10:00:00,0,0,0,1,2,3,0,4,-5\n900,2025-03-04 10:00:00,10.5,20.5,90,1,25,3,1,4,-50\n"
        + "2000,2025-03-04 10:00:02,10.5,20.5,90,-1,2,3,1,4,-5\n";

    private static readonly TelemetryReadOptions Full = new()
    {
        TimeZone = TimeZoneInfo.Utc,
        Ground = 100,
        HorizontalFieldOfView = 72,
    };

    public static void Log(byte[] input)
    {
        Read(input, Full);
        Read(input, Full with { Start = new MispTime(1_741_082_400_000_000), Derive = true });
        Read(input, Full with { Video = new TelemetryVideo(() => new VideoFacts(TimeSpan.FromSeconds(1), AspectRatio: 1.5)) });
    }

    public static void Dialect(byte[] input) =>
        Target.MayRefuse<TelemetryException>(() =>
            Read(Encoding.UTF8.GetBytes(Table), Full with { Dialect = TelemetryDialect.Parse(Encoding.UTF8.GetString(input), "fuzz.ini") })
        );

    public static IEnumerable<byte[]> Subtitles() =>
        Bytes(
            "1\n00:00:00,000 --> 00:00:00,033\n<font size=\"28\">FrameCnt: 1\n2025-03-04 10:00:00,100,200\n[latitude: 10.5] "
                + "[longitude: 20.5] [rel_alt: 50.0 abs_alt: 150.0] [gb_yaw: -70.0 gb_pitch: -45.0 gb_roll: 0.0] </font>\n\n",
            "1\n00:00:01,000 --> 00:00:02,000\nHOME(20.4,10.4) 2025.3.4 10:00:00\nGPS(10.5,20.5,0.0M) BAROMETER:1.9M\n\n"
                + "2\n00:00:02,000 --> 00:00:03,000\nGPS (20.5, 10.5, 15), H 85.8m, H.S 1m/s, "
                + "F.PRY (2°, -7°, 110°), G.PRY (-24°, 0°, 111°)\n"
        );

    public static IEnumerable<byte[]> Gpx() =>
        Bytes(
            "<?xml version=\"1.0\"?><gpx><trk><trkseg><trkpt lat=\"10.5\" lon=\"20.5\"><ele>150</ele><time>2025-03-04T10:00:00Z</time>"
                + "<extensions><speed>1.5</speed></extensions></trkpt></trkseg></trk></gpx>"
        );

    public static IEnumerable<byte[]> Tables() =>
        Bytes(Table, "TimeStamp (s),SensorLatitude,SensorLongitude,SensorAltitude (ft),PlatformPitch\n1741082400.5,10.5,20.5,300,27\n");

    public static IEnumerable<byte[]> Dialects() =>
        Bytes(
            "[log]\nname = A log\nrecognize = latitude, isVideo\ntime-zone = local\nderive = yes\n[columns]\ndatetime = time\n"
                + "time = elapsed\nlatitude = 13\nlongitude = sensor-longitude (0.1 deg)\ngimbal_pitch = gimbal-pitch\nisVideo =\n"
        );

    private static IEnumerable<byte[]> Bytes(params string[] texts) => texts.Select(Encoding.UTF8.GetBytes);

    private static void Read(byte[] input, TelemetryReadOptions options) =>
        Target.MayRefuse<InvalidDataException>(() =>
            Target.MayRefuse<TelemetryException>(() => _ = TelemetryReader.ReadPackets(new MemoryStream(input), options).Count())
        );
}
