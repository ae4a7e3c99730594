using System.Text.Json.Nodes;

namespace Misb.Release.Tests;

/// <summary>The files that a release wrote of one fictitious flight. The expected values are those of the log that it was given.</summary>
public class FileTests
{
    // Half a step of the ST 0601 mappings.
    private const double DegreeTolerance = 5e-8;
    private const double MetreTolerance = 0.16;

    private static readonly Sample[] Log =
    [
        new("2023-11-14T22:13:20.000000", Latitude: 60.5, Longitude: 10.25, Altitude: 1500),
        new("2023-11-14T22:13:20.100000", Latitude: 60.501, Longitude: 10.252, Altitude: 1510),
        new("2023-11-14T22:13:20.200000", Latitude: 60.502, Longitude: 10.254, Altitude: 1520),
    ];

    public static TheoryData<string, string> Containers =>
        Releases.EachWith(["flight.klv", "flight.ts", "flight-async.ts", "flight.sdp", "flight.mp4"]);

    public static TheoryData<string, string> Dumps => Releases.EachWith(["flight.jsonl", "flight-numeric.jsonl", "flight.csv"]);

    [Theory]
    [MemberData(nameof(Containers))]
    public void A_container_gives_the_values_of_the_log(string version, string file) => AssertHoldsTheLog(PathOf(version, file));

    [Theory]
    [MemberData(nameof(Dumps))]
    public void A_dump_encodes_to_the_packets_that_it_was_made_from(string version, string file)
    {
        using var folder = new TemporaryFolder();

        _ = MisbProcess.Run("encode", PathOf(version, file), "-o", folder.PathOf("again.klv"));

        Assert.Equal(File.ReadAllBytes(PathOf(version, "flight.klv")), File.ReadAllBytes(folder.PathOf("again.klv")));
    }

    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void A_dump_of_the_stream_still_has_every_released_field(string version)
    {
        JsonNode[] today = Dump(PathOf(version, "flight.ts"));
        JsonObject[] released = [.. File.ReadLines(PathOf(version, "flight.jsonl")).Select(line => JsonNode.Parse(line)!.AsObject())];

        Assert.Equal(released.Length, today.Length);
        Assert.All(released, (line, index) =>
            Assert.All(line, field => Assert.Equal(field.Value!.ToJsonString(), today[index][field.Key]?.ToJsonString()))
        );
    }

    [Theory]
    [MemberData(nameof(Releases.Each), MemberType = typeof(Releases))]
    public void A_gimi_file_keeps_its_marking_and_video_and_converts_back(string version)
    {
        using var folder = new TemporaryFolder();
        string file = PathOf(version, "flight.mp4");

        string info = MisbProcess.Run("info", file).Output;
        _ = MisbProcess.Run("convert", file, "-o", folder.PathOf("again.ts"));

        Assert.Contains("classification=U; ownerProducer=USA", info);
        Assert.Contains("H.264 64x64 track, 3 samples", info);
        AssertHoldsTheLog(folder.PathOf("again.ts"));
    }

    private static void AssertHoldsTheLog(string path)
    {
        JsonNode[] packets = Dump(path);

        Assert.Equal(Log.Length, packets.Length);
        foreach ((Sample logged, JsonNode items) in Log.Zip(packets.Select(packet => packet["items"]!)))
        {
            Assert.Equal(logged.Time, (string?)items["PrecisionTimeStamp"]);
            Assert.Equal("=Survey", (string?)items["MissionId"]);
            Assert.Equal(logged.Latitude, (double)items["SensorLatitude"]!, DegreeTolerance);
            Assert.Equal(logged.Longitude, (double)items["SensorLongitude"]!, DegreeTolerance);
            Assert.Equal(logged.Altitude, (double)items["SensorTrueAltitude"]!, MetreTolerance);
            Assert.Equal("Unclassified", (string?)items["Security"]!["Classification"]);
            Assert.Equal("Fictitious marking for a test", (string?)items["Security"]!["ClassificationComments"]);
        }
    }

    private static JsonNode[] Dump(string path)
    {
        string lines = MisbProcess.Run("dump", path, "--format", "jsonl").Output;
        return [.. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }

    private static string PathOf(string version, string file) => Releases.PathOf(version, $"files/{file}");

    private sealed record Sample(string Time, double Latitude, double Longitude, double Altitude);
}
