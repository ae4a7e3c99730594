using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Misb.Carriage.Reporting;
using Misb.Carriage.Telemetry;
using Misb.St0102;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Reporting;

public class MediaReportTests
{
    private const string Markup = "</dd><img src=x onerror=alert(1)><script>alert(2)</script>&amp;\"";

    private static string Report(byte[] input, string title = "flight")
    {
        var page = new MemoryStream();
        MediaReport.Write(new MemoryStream(input), page, title);
        return Encoding.UTF8.GetString(page.ToArray());
    }

    private static string BannerOf(byte[] input) => Regex.Match(Report(input), "<header class=\"banner (.*?)</header>").Groups[1].Value;

    [FactNeeding("chromium")]
    public void In_a_browser_text_stays_text_the_banners_stay_in_view_and_the_map_is_to_scale()
    {
        // At 60 degrees north, 0.1 degrees of latitude are 11,141 m on WGS 84, and 0.1 degrees of longitude 5,580 m.
        byte[] At(int second, double latitude, double longitude) =>
            (
                Minimum(second) with
                {
                    MissionId = Markup,
                    SensorLatitude = latitude,
                    SensorLongitude = longitude,
                    FrameCenterLatitude = latitude,
                    FrameCenterLongitude = longitude,
                    Security = Set(Classification.Secret) with { Caveats = "FICTITIOUS \"><i>" },
                }
            ).ToArray();

        JsonElement seen = Browser.Evaluate(
            Report(Join(At(0, 59.95, 179.95), At(1, 60, -179.95), At(2, 60.05, -179.95)), Markup),
            """
            {
              texts: [page.title, page.querySelector('h1').textContent, page.querySelector('.flight dd').textContent],
              foreign: page.querySelectorAll('script, img, i, iframe, a, [src], [onerror]').length,
              requests: view.performance.getEntriesByType('resource').length,
              banners: [...page.querySelectorAll('.banner')]
                .map(banner => `${banner.textContent} ${view.getComputedStyle(banner).backgroundColor}`),
              gaps: (view.scrollTo(0, 100), [
                view.scrollY,
                page.querySelector('header').getBoundingClientRect().top,
                view.innerHeight - page.querySelector('footer').getBoundingClientRect().bottom,
              ].map(Math.round)),
              scale: page.querySelector('.scale + text').textContent,
              size: ['width', 'height']
                .map(side => page.querySelector('.track').getBBox()[side] / page.querySelector('.scale').getBBox().width),
              lines: page.querySelectorAll('.plot .line').length,
            }
            """
        );

        Assert.Equal([Markup, Markup, Markup], seen.GetProperty("texts").Deserialize<string[]>()!);
        Assert.Equal(
            (0, 0, 8),
            (seen.GetProperty("foreign").GetInt32(), seen.GetProperty("requests").GetInt32(), seen.GetProperty("lines").GetInt32())
        );
        Assert.Equal(
            Enumerable.Repeat("SECRET//FICTITIOUS \"><i> rgb(200, 16, 46)", 2),
            seen.GetProperty("banners").Deserialize<string[]>()!
        );
        Assert.Equal([100, 0, 0], seen.GetProperty("gaps").Deserialize<int[]>()!);
        Assert.Equal("2 km", seen.GetProperty("scale").GetString());
        Assert.Equal(5580, 2000 * seen.GetProperty("size")[0].GetDouble(), tolerance: 30);
        Assert.Equal(11_141, 2000 * seen.GetProperty("size")[1].GetDouble(), tolerance: 30);
    }

    [FactNeeding("chromium")]
    public void In_a_browser_a_turn_does_not_flatten_the_roll_and_targets_lie_where_they_are()
    {
        const string Row = """
            {"PrecisionTimeStamp":TIME,"SensorLatitude":60,"SensorLongitude":EAST,"PlatformHeadingAngle":TURN,"PlatformRollAngle":ROLL,
             "Vmti":{"Version":5,"VTargetSeries":[{"TargetId":1,"TargetLocation":{"Latitude":60,"Longitude":10.05,"Hae":0}}]}}
            """;
        string At(int second) =>
            Row.Replace("TIME", $"{1_700_000_000_000_000 + (second * 1_000_000)}", StringComparison.Ordinal)
                .Replace("EAST", $"10.{second}", StringComparison.Ordinal)
                .Replace("TURN", $"{170 * second}", StringComparison.Ordinal)
                .Replace("ROLL", $"{4 * second}", StringComparison.Ordinal);
        using var rows = new MemoryStream(Encoding.UTF8.GetBytes(At(0) + At(1)));

        JsonElement seen = Browser.Evaluate(
            Report(Join([.. TelemetryReader.ReadPackets(rows).Select(packet => packet.Bytes.ToArray())])),
            """
            {
              roll: page.querySelector('[aria-label^="Platform attitude"] .line').getBBox().height,
              along: (page.querySelector('.targets').getBBox().x - page.querySelector('.track').getBBox().x)
                / page.querySelector('.track').getBBox().width,
            }
            """
        );

        Assert.InRange(seen.GetProperty("roll").GetDouble(), 50, 100);
        Assert.Equal(0.5, seen.GetProperty("along").GetDouble(), tolerance: 0.01);
    }

    [Fact]
    public void The_banner_is_the_highest_marking_and_never_calls_the_unknown_unclassified()
    {
        SecurityEncoder released = Set(Classification.Secret) with { SciShi = "AAA/BBB//", ReleasingInstructions = "USA CAN" };

        Assert.Equal("Unclassified\">UNCLASSIFIED//FICTITIOUS", BannerOf(Uas(0, Set())));
        Assert.Equal("Secret\">SECRET//AAA/BBB//REL TO USA, CAN/FICTITIOUS", BannerOf(Uas(0, released)));
        Assert.Equal(
            "TopSecret\">TOP SECRET//AAA/BBB//FICTITIOUS",
            BannerOf(Join(Uas(0, released), Uas(1, Set(Classification.TopSecret))))
        );
        Assert.Equal("unknown\">UNMARKED: CLASSIFICATION UNKNOWN", BannerOf(Uas(0)));
        Assert.Equal("unknown\">MARKING UNREADABLE: CLASSIFICATION UNKNOWN//FICTITIOUS", BannerOf(WithBadChecksum(Uas(0, Set()))));
        Assert.StartsWith("unknown\">MARKING UNREADABLE: AT LEAST SECRET", BannerOf(Join(Uas(0, released), WithBadChecksum(Uas(1)))));
    }

    [Fact]
    public void A_GIMI_file_has_the_banner_of_its_Security_XML() =>
        Assert.StartsWith(
            "Secret\">SECRET",
            BannerOf(
                Gimi.Samples.Write(writer => writer.AddKlv(Uas(0)), new Carriage.Gimi.GimiWriterOptions { Marking = Gimi.Samples.Secret })
            )
        );

    [Fact]
    public void A_ten_hour_flight_makes_a_small_page_that_keeps_its_peak_in_any_culture()
    {
        byte[] flight = Join([
            .. Enumerable
                .Range(0, 6001)
                .Select(step =>
                    (
                        Minimum(6 * step) with
                        {
                            SensorLatitude = step == 0 ? -5 : 10 + (0.05 * Math.Sin(step / 100.0)),
                            SensorLongitude = step == 0 ? -5 : 20 + (0.05 * Math.Cos(step / 100.0)),
                            SensorTrueAltitude = step == 4777 ? 9000 : 1500,
                        }
                    ).ToArray()
                ),
        ]);
        CultureInfo before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = commas;

        string page = Report(flight);

        CultureInfo.CurrentCulture = before;
        Assert.InRange(page.Length, 20_000, 300_000);
        Assert.Contains("<dd>36000 s (10:00:00)</dd>", page);
        Assert.Contains(">5000</text>", page);
        Assert.Contains(">2 km</text>", page);
        Assert.Contains("stray positions", page);
        Assert.DoesNotMatch(@"~|[ML]\d+,\d", page);
    }

    [Fact]
    public void The_projection_holds_at_a_pole()
    {
        // One degree of the meridian is 111,694 m there.
        (double east, double north) = new LocalPlane(new GeoPoint(89.5, 0)).Project(new GeoPoint(89.5, 180));

        Assert.Equal(0, east, tolerance: 1);
        Assert.Equal(111_694, north, tolerance: 5);
    }
}
