using System.Globalization;
using System.Text.Json;
using Misb.Carriage.Checking;
using Misb.Carriage.Telemetry;
using Misb.Klv;
using static Misb.Carriage.Tests.Telemetry.TelemetryText;

namespace Misb.Carriage.Tests.Telemetry;

public class GeoJsonTests
{
    private const string Corners = "2,82,83,84,85,86,87,88,89\n";

    private readonly List<KlvFinding> _findings = [];

    [Fact]
    public void Features_have_the_values_in_force_and_rings_wind_left()
    {
        JsonElement[] features = Features(
            """
            2,3,13,14,15,21,23,24,26,27,28,29,30,31,32,33
            1000000,Example,10,179,100,500,5,6,0.01,-0.01,0.01,0.01,-0.01,0.01,-0.01,-0.01
            2000000,,12,-179,300,,7,,,,,,,,,
            3000000,,,,,,off-earth,,,,,,,,,
            """
        );

        Assert.Equal(
            [
                "frame-center Point [6,5]",
                "footprint Polygon [[[5.99,5.01],[5.99,4.99],[6.01,4.99],[6.01,5.01],[5.99,5.01]]]",
                "frame-center Point [6,7]",
                "footprint Polygon [[[5.99,7.01],[5.99,6.99],[6.01,6.99],[6.01,7.01],[5.99,7.01]]]",
                "track MultiLineString [[[179,10],[180,11]],[[-180,11],[-179,12]]]",
            ],
            features.Select(Shape)
        );
        Assert.Equal(500, Property(features[3], "slantRange").GetDouble(), 0.01);
        Assert.Equal(12, Property(features[3], "sensorLatitude").GetDouble(), 1e-6);
        Assert.Equal("Example", Property(features[4], "mission").GetString());
        Assert.Equal("[100,200,200,300]", Rounded(Property(features[4], "seaLevelHeights"), decimals: 0));
        Assert.Null(Property(features[4], "altitudeAbove").GetString());
    }

    [Theory]
    [InlineData("10,20,50;10,20,60", "Point [20,10,50]")]
    [InlineData("10,180,;10,-180,", "Point [180,10]")]
    [InlineData("10,20,;11,20,60", "LineString [[20,10],[20,11]]")]
    [InlineData("10,179,100;14,-177,500", "MultiLineString [[[179,10,100],[180,11,200]],[[-180,11,200],[-177,14,500]]]")]
    [InlineData("10,180,;11,-179,;12,180,", "LineString [[-180,10],[-179,11],[-180,12]]")]
    [InlineData("10,179,;11,-180,;12,-179,", "MultiLineString [[[179,10],[180,11]],[[-180,11],[-179,12]]]")]
    public void A_track_has_ellipsoid_heights_and_no_line_without_length(string rows, string expected)
    {
        string csv = "2,13,14,104\n" + string.Join('\n', rows.Split(';').Select((row, i) => $"{i + 1}000000,{row}"));

        Assert.Equal($"track {expected}", Shape(Assert.Single(Features(csv))));
    }

    [Fact]
    public void A_track_that_does_not_fit_in_a_block_keeps_every_place_in_order()
    {
        int[] latitudes = [.. Enumerable.Range(1, (2 * FixSpool.BlockLength) + 5)];
        string csv = "2,13,14\n" + string.Join('\n', latitudes.Select(i => $"{i}000000,{i}e-2,20"));

        JsonElement line = Assert.Single(Features(csv)).GetProperty("geometry").GetProperty("coordinates");

        Assert.Equal(latitudes, line.EnumerateArray().Select(position => (int)Math.Round(position[1].GetDouble() * 100)));
    }

    [Theory]
    [InlineData(
        "12,179,12,-179,8,-177,8,179",
        "MultiPolygon [[[[179,8],[180,8],[180,12],[179,12],[179,8]]],[[[-180,8],[-177,8],[-179,12],[-180,12],[-180,8]]]]"
    )]
    [InlineData("12,180,12,-179,8,-179,8,180", "Polygon [[[-180,8],[-179,8],[-179,12],[-180,12],[-180,8]]]")]
    [InlineData("2,1,2,3,1,1,1,3", "Polygon [[[1,1],[3,1],[3,2],[1,2],[1,1]]]")]
    [InlineData(
        "88,45,88,135,88,-135,88,-45",
        "Polygon [[[-180,88],[-135,88],[-45,88],[45,88],[135,88],[180,88],[180,90],[-180,90],[-180,88]]]"
    )]
    public void A_footprint_is_cut_at_the_antimeridian_untangled_or_closed_over_a_pole(string corners, string expected)
    {
        JsonElement[] features = Features($"{Corners.TrimEnd()},23\n1000000,{corners},off-earth");

        Assert.Equal($"footprint {expected}", Shape(Assert.Single(features)));
    }

    [Fact]
    public void A_footprint_without_area_is_left_out_with_a_note()
    {
        Assert.Empty(Features($"{Corners}1000000,5,6,5,6,5,6,5,6"));
        Assert.Equal("MISB7702", Assert.Single(_findings).Rule.Id);
    }

    [FactNeeding("ogrinfo")]
    public void Gdal_finds_footprints_valid_and_anticlockwise_wherever_their_corners_lie()
    {
        const int Count = 600;
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable
            .Range(1, Count)
            .Select(i => $"{i}000000,{string.Join(',', Enumerable.Repeat(i, 4).Select(Corner))}");
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("map.geojson");
        File.WriteAllText(path, Dump(Encode(Corners + string.Join('\n', rows)), TelemetryFormat.GeoJson));

        string query = "select sum(ST_IsValid(geometry) = 1 and ST_IsPolygonCCW(geometry) = 1) as sound from map";
        Assert.Contains(
            $"sound (Integer) = {Count}",
            Command.Run("ogrinfo", "-dialect", "sqlite", "-sql", query, path).Output,
            StringComparison.Ordinal
        );

        // By turns on the antimeridian, near the north pole and near the south pole.
        string Corner(int row)
        {
            double latitude = (row % 3 == 0 ? 10 : 88) + random.NextDouble();
            double longitude = Math.IEEERemainder(179 + (random.NextDouble() * (row % 3 == 0 ? 2 : 360)), 360);
            return FormattableString.Invariant($"{(row % 3 == 2 ? -latitude : latitude)},{longitude}");
        }
    }

    [Fact]
    public void Positions_without_a_fix_are_left_out_with_a_finding()
    {
        // The column of sets makes it a dump, whose rows are encoded even without a fix.
        const string Csv = """
            set,2,13,14,23,24,26,27,28,29,30,31,32,33
            UasDatalink,1000000,0,0,0,0,0.01,-0.01,0.01,0.01,-0.01,0.01,-0.01,-0.01
            UasDatalink,2000000,0,0,0.002,0.001,,,,,,,,
            UasDatalink,3000000,0,20,off-earth,,,,,,,,,
            """;

        Assert.Equal(["track Point [20,0]"], Features(Csv).Select(Shape));
        Assert.Equal("MISB7701", Assert.Single(_findings).Rule.Id);
        CheckResult result = MediaChecker.Check(new MemoryStream([.. Encode(Csv).SelectMany(packet => packet.Bytes.ToArray())]));
        Assert.Equal(2, Assert.Single(result.Findings, finding => finding.Rule.Id == "MISB7701").Count);
    }

    [Fact]
    public void The_first_amendment_and_its_own_are_applied_and_the_time_is_corrected()
    {
        const string Amended = """{"143":{"LocalId":1},"23":11,"24":21,"101":[{"143":{"LocalId":3},"24":22}]}""";
        JsonElement[] features = Features(
            $$"""
            {"2":1000000,"137":-250000,"23":10,"24":20,"101":[{{Amended}},{"143":{"LocalId":2},"23":50}]}
            {"2":2000000}
            {"2":3000000,"23":10,"101":[{"143":{"LocalId":1},"23":null}]}
            """
        );

        Assert.Equal(["frame-center Point [22,11]", "frame-center Point [22,11]"], features.Select(Shape));
        Assert.Equal("1970-01-01T00:00:01.750000", Property(features[1], "time").GetString());
    }

    [Fact]
    public void Each_segment_has_its_own_values_over_those_of_the_packet()
    {
        JsonElement[] features = Features(
            """
            {"2":1000000,"13":1,"14":2,"24":20,"100":[{"143":{"LocalId":7},"23":11},{"143":{"LocalId":8},"23":12,"24":30,"13":3}]}
            {"2":2000000,"24":21,"100":[{"143":{"LocalId":8}},{"143":{"LocalId":7}}]}
            """
        );

        Assert.Equal(
            [
                "7 frame-center Point [20,11]",
                "8 frame-center Point [30,12]",
                "8 frame-center Point [30,12]",
                "7 frame-center Point [21,11]",
                " track Point [2,1]",
                "8 track Point [2,3]",
            ],
            features.Select(feature => $"{Property(feature, "segment")} {Shape(feature)}")
        );
    }

    [Fact]
    public void Targets_are_placed_by_their_location_or_their_offset_and_last_for_one_packet()
    {
        const string ByOffset = """{"TargetId":1,"10":0.5,"11":1,"12":40}""";
        const string ByLocation = """{"TargetId":2,"10":1,"11":1,"17":{"Latitude":3,"Longitude":4,"Hae":50}}""";
        JsonElement[] features = Features(
            $$"""
            {"2":1000000,"23":10,"24":179.5,"74":{"4":6,"6":3,"101":[{{ByOffset}},{{ByLocation}},{"TargetId":3,"1":9}]} }
            {"2":2000000}
            """
        );

        Assert.Equal(
            ["1 target Point [-179.5,10.5,40]", "2 target Point [4,3,50]"],
            features.Where(feature => Kind(feature) == "target").Select(feature => $"{Property(feature, "targetId")} {Shape(feature)}")
        );
        Assert.Equal("MISB7702", Assert.Single(_findings).Rule.Id);
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("aphill-eg0104.ts", 300)]
    [InlineData("foreman-sync.ts", 300)]
    public void A_flight_has_its_track_centres_and_footprints(string name, int count)
    {
        JsonElement[] features = Features(KlvMedia.ReadPackets(new MemoryStream(SharedFiles.Bytes($"corpus/{name}"))));

        Assert.Equal(
            [new("frame-center", count), new("footprint", count), new KeyValuePair<string, int>("track", 1)],
            features.CountBy(Kind)
        );
    }

    private static JsonElement Property(JsonElement feature, string name) =>
        feature.GetProperty("properties").TryGetProperty(name, out JsonElement value) ? value : default;

    private static string Kind(JsonElement feature) => Property(feature, "kind").GetString()!;

    private static string Shape(JsonElement feature)
    {
        JsonElement geometry = feature.GetProperty("geometry");
        return $"{Kind(feature)} {geometry.GetProperty("type")} {Rounded(geometry.GetProperty("coordinates"), decimals: 3)}";
    }

    private static string Rounded(JsonElement value, int decimals) =>
        value.ValueKind == JsonValueKind.Array
            ? $"[{string.Join(',', value.EnumerateArray().Select(element => Rounded(element, decimals)))}]"
            : Math.Round(value.GetDouble(), decimals).ToString(CultureInfo.InvariantCulture);

    private JsonElement[] Features(string text) => Features(Encode(text));

    private JsonElement[] Features(IEnumerable<CarriedPacket> packets)
    {
        string json = Dump(packets, TelemetryFormat.GeoJson, new TelemetryWriteOptions { OnFinding = _findings.Add });
        return [.. JsonElement.Parse(json).GetProperty("features").EnumerateArray()];
    }
}
