using System.Security.Cryptography;
using System.Text.Json;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

public class CommandTests
{
    private const string Telemetry =
        "Precision Time Stamp,Mission ID,Sensor Latitude\n2024-05-01T12:00:00,[red]a,10\n2024-05-01T12:00:00.5,b,-10.5\n";
    private const string Marking =
        """{"set":"Security","items":{"1":1,"2":2,"3":"//USA","5":"FICTITIOUS [b]\u001b","12":2,"13":"USA","22":12}}""";

    private static byte[] Packets => Piping(Telemetry, "encode", "-", "-o", "-").Ends(0).Bytes;

    [Theory]
    [InlineData("misb --help", "nonsense")]
    [InlineData("misb extract --help", "extract", "-")]
    [InlineData("no such file", "info", "@absent.ts")]
    [InlineData("none of", "info", "-")]
    [InlineData("--pid takes a number", "dump", "-", "--pid", "x")]
    [InlineData("--duration takes seconds", "dump", "-", "--duration", "0")]
    [InlineData("jsonl", "dump", "-", "--format", "xml")]
    [InlineData("has no port", "dump", "udp://127.0.0.1")]
    [InlineData("not both", "inject", "-", "x", "-o", "-", "--sync", "--async")]
    [InlineData("Give METADATA", "inject", "-", "-o", "-")]
    [InlineData("not an MPEG-2 transport stream", "inject", "-", "--remove", "-o", "-")]
    [InlineData("There is no set", "encode", "-", "-o", "-", "--set", "x")]
    [InlineData("There is no encoding", "encode", "-", "-o", "-", "--encoding", "x")]
    [InlineData("takes ITEM=VALUE", "encode", "-", "-o", "-", "--item", "x")]
    public void Unusable_arguments_or_input_end_with_2_and_the_cause(string message, params string[] arguments) =>
        Assert.Empty(Piping("plain text", arguments).Ends(2, message).Bytes);

    [Fact]
    public void A_bad_cell_ends_with_1_and_leaves_the_old_output()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out.klv", "old");

        Piping(Telemetry + "2024-05-01T12:00:01,c,91", "encode", "-", "-o", path)
            .Ends(1, "standard input: Row 4, column \"Sensor Latitude\": error MISB2012");

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void The_table_has_tags_names_values_and_units()
    {
        string table = Piping(Packets, "dump", "-", "--count", "1").Ends(0).Text;

        Assert.Matches(
            @"^Packet 1: UasDatalink, \d+ bytes at 0\n +2  PrecisionTimeStamp +2024-05-01T12:00:00.000000\n"
                + @" +3  MissionId +\[red\]a\n +13  SensorLatitude +(10|9\.9999)[.\d]* deg\n",
            table
        );
        Assert.DoesNotContain("Packet 2", table);
    }

    [Fact]
    public void Info_shows_spans_and_markings_as_plain_text_and_never_calls_unmarked_unclassified()
    {
        byte[] marking = Piping(Marking, "encode", "-", "-o", "-", "--ignore-rules").Ends(0).Bytes;

        Assert.Matches(
            @"UasDatalink.* 2 +2024-05-01T12:00:00.000000 +2024-05-01T12:00:00.500000 +0.5 s\n\n(.+\n)+\nNo security marking",
            Piping(Packets, "info", "-").Ends(0).Text
        );
        Assert.Contains(
            @"Unclassified; by //USA; caveats FICTITIOUS [b]\u001B",
            Piping([.. marking, .. Packets], "info", "-").Ends(0).Text
        );
    }

    [Fact]
    public void A_wrong_checksum_withholds_the_values_unless_it_is_ignored()
    {
        byte[] damaged = Packets;
        damaged[^1] ^= 1;

        Assert.DoesNotContain("-10.", Piping(damaged, "dump", "-", "--format", "csv").Ends(1, "--ignore-checksum").Text);
        Assert.Contains("-10.", Piping(damaged, "dump", "-", "--format", "csv", "--ignore-checksum").Ends(0).Text);
        Assert.Equal(damaged, Piping(damaged, "extract", "-", "-o", "-").Ends(0).Bytes);
        Assert.Equal(damaged[..(17 + damaged[16])], Piping(damaged[..^3], "extract", "-", "-o", "-").Ends(1, "MISB3002").Bytes);
    }

    [Fact]
    public void Convert_changes_the_sets_that_have_both_forms_and_copies_the_rest()
    {
        byte[] local =
        [
            .. Piping(Marking.Replace(" [b]\\u001b", "", StringComparison.Ordinal), "encode", "-", "-o", "-").Ends(0).Bytes,
            .. Packets,
        ];

        byte[] universal = Piping(local, "convert", "-", "--to", "universal", "-o", "-").Ends(0, "Converted 1 of 3").Bytes;

        Assert.StartsWith("060E2B34020101010208020000000000", Hex.Of(universal));
        Assert.Contains(Hex.Of("UNCLASSIFIED//"u8), Hex.Of(universal));
        Assert.Equal(local, Piping(universal, "convert", "-", "--to", "local", "-o", "-").Ends(0).Bytes);
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("osh-vrsg-vmti.ts")]
    [InlineData("generated-gstreamer.m2ts")]
    [InlineData("foreman-sync-label.ts")]
    public void Extract_gives_the_expected_bytes_and_is_silent_about_signalling(string name)
    {
        JsonElement stream = SharedFiles.Expected($"corpus/{name}").GetProperty("klv_streams")[0];

        ToolRun run = Of("extract", Corpus(name), "-o", "-", "--pid", $"0x{stream.GetProperty("pid").GetInt32():X}").Ends(0);

        Assert.Equal(
            (stream.GetProperty("klv_sha256").GetString(), ""),
            (Convert.ToHexStringLower(SHA256.HashData(run.Bytes)), run.Messages)
        );
        Of("extract", Corpus(name), "-o", "-", "--pid", "5").Ends(2, $"It has: {stream.GetProperty("pid")}.");
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("--sync", "  synchronous KLV")]
    [InlineData("--async", "asynchronous KLV")]
    public void Inject_replaces_and_removes_in_place(string carriage, string description)
    {
        using var folder = new TemporaryFolder();
        string video = folder.Write("flight.ts", SharedFiles.Bytes("corpus/kwiver-h264.ts"));

        Piping(Telemetry, "inject", video, "-", "-o", video, "--replace", carriage)
            .Ends(0, "Wrote 2 packets on PID 257, placed with the first at the first frame.");

        Assert.Equal(Packets, Of("extract", video, "-o", "-").Ends(0).Bytes);
        Assert.Matches($@"(?s){description}.*video time stamps +30 +2008-10-24T00:13:29.913000", Of("info", video).Ends(0).Text);
        Of("inject", video, "--remove", "-o", video).Ends(0, "Removed the KLV on PID 257");
        Assert.Empty(Of("extract", video, "-o", "-").Ends(0, "No KLV packets").Bytes);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void An_edited_dump_goes_back_into_its_video_at_the_same_pts()
    {
        string dump = Of("dump", Corpus("foreman-sync.ts"), "--format", "jsonl")
            .Ends(0)
            .Text.Replace("Mission 12", "Mission 13", StringComparison.Ordinal);

        byte[] video = Piping(dump, "inject", Corpus("foreman-sync.ts"), "-", "-o", "-", "--replace", "--align", "pts")
            .Ends(0, "Wrote 300 packets on PID 257, placed by their PTS.")
            .Bytes;

        Assert.Equal(Timing(dump), Timing(Piping(video, "dump", "-", "--format", "jsonl").Ends(0).Text));

        static IEnumerable<string> Timing(string lines) =>
            lines
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonElement.Parse(line))
                .Select(line => $"{line.GetProperty("pts")} {line.GetProperty("items").GetProperty("MissionId")}");
    }
}
