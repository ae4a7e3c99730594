using System.Text;
using System.Xml.Linq;
using Misb.St0601;
using Misb.Tool.Tests.Markings;
using static Misb.Tool.Tests.Views.Flights;

namespace Misb.Tool.Tests.Views;

public class CotTests
{
    private static readonly UasDatalinkEncoder Full = Placed(250) with
    {
        PlatformDesignation = "Kite",
        MissionId = "Survey",
        ImageSourceSensor = "EO",
        SensorTrueAltitude = 1000,
        SensorEllipsoidHeight = 1040,
        PlatformHeadingAngle = 350,
        SensorRelativeAzimuthAngle = 30,
        SensorHorizontalFieldOfView = 20,
        SensorVerticalFieldOfView = 10,
        SlantRange = 2500,
        FrameCenterLatitude = 60.01,
        FrameCenterLongitude = 10.02,
        FrameCenterHeightAboveEllipsoid = 140,
    };

    private static ToolRun Dump(params byte[][] packets) =>
        ToolRun.Piping([.. packets.SelectMany(packet => packet)], "dump", "-", "--format", "cot");

    private static XElement[] Events(ToolRun run) =>
        [.. run.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(XElement.Parse)];

    private static string Texts(XElement element, params string[] names) =>
        string.Join(' ', names.Select(name => element.Attribute(name)!.Value));

    private static double[] Numbers(XElement element, int digits, params string[] names) =>
        [.. names.Select(name => Math.Round((double)element.Attribute(name)!, digits))];

    [Fact]
    public void A_packet_gives_the_platform_and_its_point_of_interest()
    {
        ToolRun run = Dump(Full.ToArray()).Ends(0);
        XElement[] events = Events(run);

        Assert.Empty(run.Messages);
        Assert.Equal(
            ["2.0 a-f-A Kite_Survey m-p", "2.0 b-m-p-s-p-i Kite_Survey_EO m-p"],
            events.Select(one => Texts(one, "version", "type", "uid", "how"))
        );
        Assert.Equal(
            "2023-11-14T22:13:20.250Z 2023-11-14T22:13:20.250Z 2023-11-14T22:13:25.250Z",
            Texts(events[0], "time", "start", "stale")
        );
        Assert.Equal([60, 10, 1040, 9_999_999, 9_999_999], Numbers(events[0].Element("point")!, 0, "lat", "lon", "hae", "ce", "le"));
        Assert.Equal([20, 20, 10, 2500], Numbers(events[0].Descendants("sensor").Single(), 1, "azimuth", "fov", "vfov", "range"));
        Assert.Equal([60.01, 10.02], Numbers(events[1].Element("point")!, 5, "lat", "lon"));
        Assert.Equal("p-p a-f-A Kite_Survey", Texts(events[1].Descendants("link").Single(), "relation", "type", "uid"));
    }

    [Fact]
    public void Signed_angles_give_an_azimuth_from_0_to_360()
    {
        const string Turret = """
            set: Turret
            namespace: Example.Klv
            local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.02.00.00.00
            items:
              - { tag: 2, name: Taken, type: timestamp, role: time }
              - { tag: 3, name: North, type: float, length: 8, unit: deg, role: sensor-latitude }
              - { tag: 4, name: East, type: float, length: 8, unit: deg, role: sensor-longitude }
              - { tag: 5, name: Nose, type: float, length: 8, unit: deg, role: platform-heading }
              - { tag: 6, name: Pan, type: float, length: 8, unit: deg, role: relative-azimuth }
            """;
        using var folder = new TemporaryFolder();
        string definition = folder.Write("turret.misb.yaml", Turret);
        const string Log = "Taken,North,East,Nose,Pan\n2023-11-14T22:13:20,60,10,10,-30\n";
        byte[] packet = ToolRun.Piping(Log, "encode", "-", "--set", "Turret", "-o", "-", "--definition", definition).Ends(0).Bytes;

        ToolRun run = ToolRun.Piping(packet, "dump", "-", "--format", "cot", "--definition", definition).Ends(0);

        Assert.Equal("340.0", Texts(Assert.Single(Events(run)).Descendants("sensor").Single(), "azimuth"));
    }

    [Fact]
    public void The_crosshair_wins_over_the_frame_centre_and_its_errors_become_one_sigma()
    {
        UasDatalinkEncoder aimed = Full with
        {
            TargetLocationLatitude = 61,
            TargetLocationLongitude = 11,
            TargetLocationElevation = 200,
            TargetErrorEstimateCe90 = 214.6,
            TargetErrorEstimateLe90 = 82.25,
        };

        XElement point = Events(Dump(aimed.ToArray()))[1].Element("point")!;

        Assert.Equal([61, 11, 200, 100, 50], Numbers(point, 0, "lat", "lon", "hae", "ce", "le"));
    }

    [Fact]
    public void Stated_leap_seconds_are_taken_off() =>
        Assert.Equal("2023-11-14T22:12:51.000Z", Texts(Events(Dump((Placed(0) with { LeapSeconds = 29 }).ToArray()))[0], "time"));

    [Fact]
    public void What_is_missing_or_rough_is_told()
    {
        Assert.Empty(Dump(At(0).ToArray()).Ends(0, "MISB7801").Bytes);
        Assert.Equal([9_999_999], Numbers(Events(Dump(Placed(0).ToArray()))[0].Element("point")!, 0, "hae"));

        ToolRun run = Dump((Placed(0) with { SensorTrueAltitude = 500 }).ToArray()).Ends(0, "hae is above sea level");
        Assert.Equal([500], Numbers(Events(run)[0].Element("point")!, 0, "hae"));
    }

    [Fact]
    public void Text_stays_text()
    {
        const string Markup = "'\"/><event a=\"&amp;\n\u001B\uFFFF";
        byte[] packet = Placed(0).ToArray();
        byte[] value = [.. packet[17..^4], .. Markings.Klv.Triplet([3], Encoding.UTF8.GetBytes(Markup)), 1, 2, 0, 0];
        byte[] named = Markings.Klv.Triplet(packet[..16], value);

        ToolRun run = ToolRun.Piping(named, "dump", "-", "--format", "cot", "--ignore-checksum");

        Assert.Equal("'\"/><event a=\"&amp;\\u000A\\u001B\uFFFD", Texts(Assert.Single(Events(run)), "uid"));
    }

    [Fact]
    public void A_value_keeps_its_marking_until_it_is_sent_again()
    {
        ToolRun run = Dump(
            Placed(0).ToArray(),
            Marking(Level.Secret),
            Placed(100).ToArray(),
            Marking(Level.Unclassified),
            At(200).ToArray(),
            Placed(300).ToArray()
        );

        Assert.Equal(
            ["UNMARKED: CLASSIFICATION UNKNOWN", "SECRET//EXAMPLE", "SECRET//EXAMPLE", "UNCLASSIFIED//EXAMPLE"],
            Events(run.Ends(0)).Select(one => Texts(one, "access"))
        );
    }

    [Fact]
    public void Each_event_is_a_datagram_and_waits_for_its_time()
    {
        using var receiver = new Loopback();
        byte[] flight = [.. Full.ToArray(), .. (Full with { PrecisionTimeStamp = At(650).PrecisionTimeStamp }).ToArray()];

        ToolRun.Piping(flight, "dump", "-", "--format", "cot", "-o", receiver.Address).Ends(0);

        XElement[] events = [.. Enumerable.Range(0, 4).Select(_ => XElement.Parse(Encoding.UTF8.GetString(receiver.Receive())))];
        Assert.Equal(["a-f-A", "b-m-p-s-p-i", "a-f-A", "b-m-p-s-p-i"], events.Select(one => Texts(one, "type")));

        // A busy machine can only make the wait longer.
        DateTime[] made = [.. events.Select(one => (DateTime)one.Descendants("_flow-tags_").Single().Attribute("ST0601CoT")!)];
        Assert.True(made[3] - made[0] >= TimeSpan.FromMilliseconds(390));
    }
}
