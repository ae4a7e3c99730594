using System.Buffers.Binary;
using System.Text.Json;
using Misb.Tool.Tests.Markings;

namespace Misb.Tool.Tests;

public class LooseElementTests
{
    private const string Time = "060E2B34010101030702010101050000 08";
    private const string Latitude = "060E2B34010101030701020102040200 08";
    private const string Longitude = "060E2B34010101030701020102060200 08";
    private const string Caveats = "060E2B34010101030208020200000000 04 54455354";

    private static readonly byte[] Flight = [.. Enumerable.Range(0, 3).SelectMany(Position)];

    [Fact]
    public void The_elements_of_each_moment_give_one_position()
    {
        using JsonDocument map = JsonDocument.Parse(ToolRun.Piping(Flight, "dump", "-", "--format", "geojson").Ends(0).Text);

        JsonElement track = map.RootElement.GetProperty("features")[0].GetProperty("geometry");
        Assert.Equal("[[20,10],[21,11],[22,12]]", track.GetProperty("coordinates").GetRawText());
    }

    [Fact]
    public void A_stream_that_starts_amid_the_elements_of_a_moment_does_not_mix_it_with_the_next()
    {
        string rows = ToolRun.Piping(Flight[50..], "dump", "-", "--format", "jsonl").Ends(0).Text;

        Assert.Contains("\"items\":{\"DeviceLongitude\":20,\"$wire\"", rows);
        Assert.Contains("\"DeviceLatitude\":11,\"DeviceLongitude\":21", rows);
    }

    [Fact]
    public void Dump_and_encode_give_the_elements_back()
    {
        string rows = ToolRun.Piping(Flight, "dump", "-", "--format", "jsonl").Ends(0).Text;

        Assert.Equal(Flight, ToolRun.Piping(rows, "encode", "-", "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void A_loose_element_of_a_marking_is_unreadable_whatever_set_claims_it()
    {
        using var folder = new TemporaryFolder();
        string definition = folder.PathOf("claim.misb.yaml");
        File.WriteAllText(
            definition,
            $$"""
            set: Claim
            namespace: Acme
            loose: true
            items:
              - { ul: {{Time[..32]}}, name: Time, type: timestamp }
              - { ul: {{Caveats[..32]}}, name: Note, type: ascii }
            """
        );
        byte[] stream = [.. Position(0)[..25], .. Hex.Bytes(Caveats)];

        Assert.Contains("UNREADABLE", ToolRun.Piping(stream, "info", "-").Text);
        Assert.Contains("UNREADABLE", ToolRun.Piping(stream, "info", "-", "--definition", definition).Text);
    }

    [Fact]
    public void A_classification_in_an_unknown_global_set_is_unreadable()
    {
        byte[] global = Hex.Bytes("060E2B3402020801060E2B3401010100 0B 030208020100 04 54455354");

        Assert.Contains("UNREADABLE", ToolRun.Piping(global, "info", "-").Text);
    }

    [Fact]
    public void GIMI_holds_the_elements_of_each_moment_as_a_universal_set_with_their_time()
    {
        const string PredatorKey = "060E2B34020101010E01010201010000";

        ToolRun run = ToGimi(Enumerable.Range(0, 3).Select(Position), "--no-security").Ends(0, "loose form of 3 runs");

        byte[] sets = [.. Enumerable.Range(0, 3).SelectMany(second => (byte[])[.. Hex.Bytes($"{PredatorKey} 4B"), .. Position(second)])];
        Assert.Equal(sets, ToolRun.Piping(run.Bytes, "extract", "-", "-o", "-").Bytes);
        Assert.Contains("22:13:28.000082000 TAI to 2023-11-14T22:13:30.000082000 TAI", ToolRun.Piping(run.Bytes, "info", "-").Text);
    }

    [Fact]
    public void A_loose_element_of_a_marking_stops_a_conversion_to_GIMI_until_a_marking_is_given()
    {
        byte[][] moments = [Position(0), Hex.Bytes(Caveats), Position(1)];

        ToGimi(moments, "--no-security").Ends(1, "cannot be read");
        ToGimi(moments, "--marking", "classification=S; ownerProducer=USA").Ends(0, "1 KLV packets of PID 257 are not carried over");
    }

    private static ToolRun ToGimi(IEnumerable<byte[]> moments, params string[] options)
    {
        var video = new ElementaryStream(Program: 1, Pid: 256, Keys.VideoStreamId);
        var sensor = new ElementaryStream(Program: 1, Pid: 257, Keys.SynchronousStreamId);
        var writer = new TransportWriter(id: 1, [video, sensor]);
        foreach ((int second, byte[] elements) in moments.Index())
        {
            writer.WriteKlv(sensor, second * 1000, elements);
            writer.WriteFrame(video, new Identity(IsFrame: true, video.Pid, second * 1000), isKey: true);
        }

        return ToolRun.Piping(writer.ToRecording().Bytes, ["convert", "-", "--to", "gimi", "-o", "-", .. options]);
    }

    private static byte[] Position(int second) =>
        [
            .. Element(Time, 1_700_000_000_000_000 + (second * 1_000_000L)),
            .. Element(Latitude, BitConverter.DoubleToInt64Bits(10 + second)),
            .. Element(Longitude, BitConverter.DoubleToInt64Bits(20 + second)),
        ];

    private static byte[] Element(string header, long bits)
    {
        byte[] value = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(value, bits);
        return [.. Hex.Bytes(header), .. value];
    }
}
