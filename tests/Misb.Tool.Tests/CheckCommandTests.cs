using System.Text.Json;
using Misb.St0102;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

public class CheckCommandTests
{
    [Fact]
    public void The_exit_code_follows_severity_profile_and_the_rules_that_are_off()
    {
        byte[] unmarked = Samples.Packet(null);

        Assert.Equal("-: no findings\n", Piping(Samples.Packet(Classification.Unclassified), "check", "-").Ends(0).Text);
        Assert.Matches(
            @"^-, byte 0: warning MISB7001: .* \(ST 0102.6 4.0.1\)\n-: 1 warning\n$",
            Piping(unmarked, "check", "-").Ends(0).Text
        );
        Piping(unmarked, "check", "-", "--strict").Ends(1);
        Piping(unmarked, "check", "--disable", "MISB3008,misb7001", "-", "--strict").Ends(0);
        Assert.Contains("error MISB7201", Piping(unmarked, "check", "-", "--profile", "stanag4609").Ends(1).Text);
        Piping(unmarked, "check", "-", "--disable", "7001").Ends(2, "takes rule ids");
        Piping(unmarked, "check", "-", "--profile", "other").Ends(2, "stanag4609");
    }

    [Fact]
    public void JSON_groups_findings_and_an_unreadable_file_does_not_stop_the_others()
    {
        byte[] sound = Samples.Packet(Classification.Unclassified);
        byte[] damaged = [.. Samples.Packet(null)[..^1], 0];

        string json = Piping([.. sound, .. damaged, .. damaged], "check", "absent.ts", "-", "--format", "json")
            .Ends(2, "no such file")
            .Text;

        JsonElement files = JsonElement.Parse(json).GetProperty("files");
        JsonElement finding = Assert.Single(files[1].GetProperty("findings").EnumerateArray());
        Assert.Contains("no such file", files[0].GetProperty("error").GetString());
        Assert.Equal(["rule", "clause", "severity", "count", "offset", "message"], finding.EnumerateObject().Select(member => member.Name));
        Assert.Equal(
            ("MISB3008", "error", 2),
            (finding.GetProperty("rule").GetString(), finding.GetProperty("severity").GetString(), finding.GetProperty("count").GetInt32())
        );
        Assert.Equal(
            "2.1.0",
            JsonElement.Parse(Piping(damaged, "check", "-", "--format", "sarif").Ends(1).Text).GetProperty("version").GetString()
        );
    }

    [Theory]
    [InlineData("default")]
    [InlineData("stanag4609")]
    public void A_capture_without_frames_ends_like_an_empty_file(string profile)
    {
        byte[] onlyHeader = Hex.Bytes("D4C3B2A1 0200 0400 00000000 00000000 00000400 01000000");

        Assert.Contains("MISB6106: The pcap capture holds no stream", Piping(onlyHeader, "check", "-", "--profile", profile).Ends(2).Text);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_GIMI_file_is_checked_by_requirement()
    {
        Assert.Contains(
            "\"clause\": \"NGA.STND.0076-01_V1.0-78\"",
            Of("check", SharedFiles.PathOf("corpus-gimi/still-basic.heif"), "--format", "json").Ends(1).Text
        );
        Of("check", SharedFiles.PathOf("corpus-gimi/sequence-full.mp4")).Ends(0);
    }

    [Fact]
    public void A_description_is_compared_with_the_stream_given_beside_it()
    {
        using var folder = new TemporaryFolder();
        string open = folder.Write("a.klv", Samples.Packet(Classification.Unclassified));
        string secret = folder.Write("b.klv", Samples.Packet(Classification.Secret));
        string Describe(string name, string klv) => folder.Write(name, Piping(Samples.Description, "sdp", "-", "--add", klv).Ends(0).Bytes);

        Assert.Contains("a.sdp, byte", Of("check", Describe("a.sdp", open), secret).Ends(1).Text);
        Of("check", Describe("a.sdp", open), open, Describe("b.sdp", secret), secret).Ends(0);
        Assert.Contains("error MISB7007", Of("check", Describe("a.sdp", open), open, Describe("b.sdp", open), secret).Ends(1).Text);
    }

    [Fact]
    public void The_report_is_written_whatever_it_finds_and_not_for_unreadable_input()
    {
        using var folder = new TemporaryFolder();
        string input = folder.Write("flight.klv", Samples.Packet(Classification.Secret));

        Of("report", input, "-o", folder.PathOf("a.html"), "--profile", "stanag4609").Ends(0, "errors, 1 warning.");
        Piping("plain text", "report", "-", "-o", folder.PathOf("b.html")).Ends(2, "none of");

        string page = File.ReadAllText(folder.PathOf("a.html"));
        Assert.Contains("<h1>flight.klv</h1>", page);
        Assert.Contains(">SECRET//FICTITIOUS</footer>", page);
        Assert.Contains("MISB7201", page);
        Assert.False(File.Exists(folder.PathOf("b.html")));
    }
}
