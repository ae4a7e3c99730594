using System.Text;
using System.Text.Json;
using Acme.Roles;
using Misb.Carriage.Checking;
using Misb.Carriage.Reporting;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Telemetry;
using Misb.Klv;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Recording;

public sealed class RoleTests
{
    private static readonly KlvCatalog Catalog = Standards.StandardSets.Catalog.With(KiteDecoder.Descriptor, BalloonDecoder.Descriptor);

    private static readonly byte[][] Kites =
    [
        new KiteEncoder
        {
            Booted = At(-100),
            Taken = At(0),
            North = 10,
            East = 20,
            Up = 300,
            Sortie = "Example 7",
            SensorLatitude = 55,
        }.ToArray(),
        new KiteEncoder
        {
            Booted = At(-100),
            Taken = At(2),
            North = 11,
            East = 21,
            Up = 400,
            FineUp = 400.5,
        }.ToArray(),
    ];

    private static readonly byte[][] Balloons =
    [
        new BalloonEncoder
        {
            Taken = At(0),
            DeviceLatitude = 10,
            DeviceLongitude = 20,
            SensorTrueAltitude = 300,
            MissionId = "Example 7",
        }.ToArray(),
        new BalloonEncoder
        {
            Taken = At(2),
            DeviceLatitude = 55,
            SensorLatitude = 11,
            DeviceLongitude = 21,
            SensorTrueAltitude = 400,
        }.ToArray(),
    ];

    [Theory]
    [InlineData(true, "[300,400.5]")]
    [InlineData(false, "[300,400]")]
    public void A_vendor_set_has_a_track_by_its_roles_or_else_by_the_shipped_names(bool hasRoles, string heights)
    {
        IEnumerable<CarriedPacket> packets = (hasRoles ? Kites : Balloons).Select(bytes => new CarriedPacket(bytes));
        using var json = JsonDocument.Parse(TelemetryText.Dump(packets, TelemetryFormat.GeoJson, new() { Catalog = Catalog }));

        JsonElement track = Assert.Single(json.RootElement.GetProperty("features").EnumerateArray());
        Assert.Equal("[[20,10],[21,11]]", track.GetProperty("geometry").GetProperty("coordinates").GetRawText());
        Assert.Equal(heights, track.GetProperty("properties").GetProperty("seaLevelHeights").GetRawText());
        Assert.Equal(At(0).ToString(), track.GetProperty("properties").GetProperty("start").GetString());
        Assert.Equal(At(2).ToString(), track.GetProperty("properties").GetProperty("end").GetString());
    }

    [Theory]
    [InlineData(true, "Kite")]
    [InlineData(false, "Balloon")]
    public void A_vendor_set_has_facts_and_plots_in_a_report(bool hasRoles, string name)
    {
        var output = new MemoryStream();
        MediaReport.Write(new MemoryStream(Join(hasRoles ? Kites : Balloons)), output, "Example", new() { Catalog = Catalog });

        string page = Encoding.UTF8.GetString(output.ToArray());
        Assert.Contains($"Flight <span class=\"dim\">{name}</span>", page, StringComparison.Ordinal);
        Assert.Contains("<dt>Mission</dt><dd>Example 7</dd>", page, StringComparison.Ordinal);
        Assert.Contains("Above sea level", page, StringComparison.Ordinal);
        Assert.DoesNotContain("Above the ellipsoid", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_timeline_orders_a_vendor_set_by_the_item_with_the_role_of_time()
    {
        var timeline = new TelemetryTimeline(KiteDecoder.Descriptor);
        Assert.All(Kites, bytes => Assert.True(timeline.Add(new CarriedPacket(bytes))));

        Assert.Null(NorthAt(-99));
        Assert.Equal(10, NorthAt(1));
        Assert.Equal(11, NorthAt(2));

        double? NorthAt(double seconds) => new KiteDecoder(timeline.At(At(seconds))).North;
    }

    [Fact]
    public void A_vendor_minimum_is_met_by_an_item_that_supersedes_and_does_not_stand_for_that_of_the_datalink()
    {
        byte[] packet = new KiteEncoder { Taken = At(0), FineUp = 1 }.ToArray();
        CheckResult result = MediaChecker.Check(new MemoryStream(packet), new() { Catalog = Catalog, Profile = CheckProfile.Stanag4609 });

        Assert.Collection(
            result.Findings.Where(finding => finding.Rule.Id == "MISB7201").Select(finding => finding.Message),
            message => Assert.StartsWith("There is no readable ST 0601 packet", message, StringComparison.Ordinal),
            message => Assert.Contains("Sortie", message, StringComparison.Ordinal)
        );
    }
}
