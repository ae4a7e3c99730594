using System.Text.Json;
using Misb.Carriage.Telemetry;
using static Misb.Carriage.Tests.Telemetry.TelemetryText;

namespace Misb.Carriage.Tests.Telemetry;

public class TelemetryWriterTests
{
    public static TheoryData<string> Corpus =>
        [
            "aphill-eg0104.ts",
            "foreman-sync.ts",
            "foreman-sync-label.ts",
            "generated-ffmpeg.m2ts",
            "generated-gstreamer.m2ts",
            "jmisb-generator.ts",
            "kwiver-h264.ts",
            "kwiver-h265.ts",
            "kwiver-mpeg2.ts",
            "osh-vrsg-vmti.ts",
            "day-flight.klv",
            "jmisb-vmti.klv",
            "st0902-dynamic.klv",
            "st0902-full.klv",
        ];

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Corpus))]
    public void A_dump_has_the_expected_values_and_encodes_to_the_same_bytes(string name)
    {
        CarriedPacket[] packets = [.. KlvMedia.ReadPackets(new MemoryStream(SharedFiles.Bytes($"corpus/{name}")))];
        string dump = Dump(packets, TelemetryFormat.JsonLines);
        string[] lines = dump.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        int[] conforming =
        [
            .. Enumerable
                .Range(0, packets.Length)
                .Where(index => !lines[index].Contains("\"severity\":\"error\"", StringComparison.Ordinal)),
        ];

        Assert.Equal(Hexes(packets), Hexes(Encode(dump, new() { IgnoreRules = true })));
        Assert.Equal(
            Hexes(conforming.Select(index => packets[index])),
            conforming.Length == 0 ? [] : Hexes(Encode(string.Join('\n', conforming.Select(index => lines[index]))))
        );
        JsonElement stream = SharedFiles.Expected($"corpus/{name}").GetProperty("klv_streams")[0];
        if (stream.TryGetProperty("st0601", out JsonElement set))
        {
            foreach (JsonElement sample in "first middle last".Split(' ').Select(set.GetProperty))
            {
                string line = Dump([packets[sample.GetProperty("index").GetInt32()]], TelemetryFormat.JsonLines, new() { Numeric = true });
                AssertValues(sample.GetProperty("values"), JsonElement.Parse(line).GetProperty("items"));
            }
        }
    }

    /// <summary>This stream states VMTI revision 3 in one set of nine. Read as IMAPB, its targets would lie on another continent.</summary>
    [FactNeeding(SharedFiles.Folder)]
    public void Targets_lie_near_the_frame_centre_where_the_version_is_stated_only_now_and_then()
    {
        string dump = Dump(
            [.. KlvMedia.ReadPackets(new MemoryStream(SharedFiles.Bytes("corpus/osh-vrsg-vmti.ts")))],
            TelemetryFormat.JsonLines
        );

        double[] distances =
        [
            .. from line in dump.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            where line.Contains("VTargetSeries", StringComparison.Ordinal)
            let items = JsonElement.Parse(line).GetProperty("items")
            from target in items.GetProperty("Vmti").GetProperty("VTargetSeries").EnumerateArray()
            where target.TryGetProperty("TargetLocation", out _)
            select target.GetProperty("TargetLocation").GetProperty("Longitude").GetDouble()
                - items.GetProperty("FrameCenterLongitude").GetDouble(),
        ];

        Assert.True(distances.Length > 100);
        Assert.All(distances, degrees => Assert.InRange(degrees, -0.01, 0.01));
    }

    [Fact]
    public void A_line_has_the_fixed_members_and_an_unreadable_packet_keeps_its_bytes()
    {
        CarriedPacket good = Encode("2,3\n5,a")[0] with { StreamId = 257, Pts = 90000 };
        CarriedPacket bad = new((byte[])[.. good.Bytes.Span[..^1], 0]);
        CarriedPacket foreign = new(Transport.StreamBuilder.Filled(1, 1));

        string[] lines = Dump([good, bad, foreign], TelemetryFormat.JsonLines).Split('\n');

        Assert.StartsWith(
            """{"set":"UasDatalink","pid":257,"pts":90000,"items":"""
                + """{"PrecisionTimeStamp":"1970-01-01T00:00:00.000005","MissionId":"a","Version":19""",
            lines[0]
        );
        Assert.EndsWith("\"findings\":[]}", lines[0]);
        Assert.StartsWith(
            $$"""{"set":"UasDatalink","pid":null,"pts":null,"items":null,"bytes":"{{Hex.Of(bad.Bytes.Span)}}","findings":"""
                + """[{"rule":"MISB3008",""",
            lines[1]
        );
        Assert.Contains("MISB3008", Assert.Throws<TelemetryException>(() => Encode(lines[1])).Message);
        Assert.Equal(Hexes([foreign]), Hexes(Encode(lines[2])));
    }

    [Theory]
    [InlineData("=cmd|' /C calc'!A0", "'=cmd|' /C calc'!A0")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(1,\"2\")", "\"'@SUM(1,\"\"2\"\")\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("'=1", "''=1")]
    [InlineData("null", "'null")]
    public void Csv_text_cannot_become_a_formula_and_reads_back(string text, string cell)
    {
        CarriedPacket[] packets = Encode(
            $$$"""{"2":5,"3":{{{JsonSerializer.Serialize(text)}}},"39":-5} {"2":6,"4":null,"999":{"unknown":"AB"}}"""
        );

        string csv = Dump(packets, TelemetryFormat.Csv);

        Assert.StartsWith($"UasDatalink,,,1970-01-01T00:00:00.000005,{cell},-5,19,", csv.Split("\r\n")[1]);
        Assert.Equal(Hexes(packets)[0], Hexes(Encode(csv))[0]);
        Assert.Contains("0400 8767 01AB".Replace(" ", "", StringComparison.Ordinal), Hexes(Encode(csv))[1]);
    }

    private static void AssertValues(JsonElement expected, JsonElement actual)
    {
        if (expected.ValueKind == JsonValueKind.Object)
        {
            Assert.All(expected.EnumerateObject(), item => AssertValues(item.Value, actual.GetProperty(item.Name)));
        }
        else if (expected.ValueKind == JsonValueKind.Number)
        {
            Assert.Equal(expected.GetDouble(), actual.GetDouble(), expected.TryGetInt64(out _) ? 0 : Math.Abs(expected.GetDouble()) * 1e-9);
        }
        else
        {
            Assert.Equal(expected.ToString(), actual.ToString());
        }
    }
}
