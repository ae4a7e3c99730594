using Misb.St0102;
using Misb.St0601;

namespace Misb.Tool.Tests;

public sealed class DefinitionOptionTests : IDisposable
{
    private const string Key = "06.0E.2B.34.02.0B.01.01.0E.01.03.7F.02.00.00.00";

    private const string Winch = $$"""
        set: WinchStatus
        namespace: Example.Klv
        local-key: {{Key}}
        items:
          - { tag: 4, name: CableOut, type: u16, map: [0, 100], unit: m }
          - { tag: 5, name: Drums, type: u8, range: [1, 2] }
          - { tag: 6, name: Security, type: Misb.St0102.Security }
        """;

    private static readonly byte[] Packet = Hex.Bytes($"{Key} 04 04 02 20 00");
    private static readonly byte[] BreaksRange = Hex.Bytes($"{Key} 03 05 01 09");

    private readonly TemporaryFolder _folder = new();
    private readonly string[] _option;

    public DefinitionOptionTests() => _option = ["--definition", _folder.Write("winch.misb.yaml", Winch)];

    public static TheoryData<string> Commands => ["info", "dump", "extract", "encode", "inject", "convert", "sdp", "check", "report"];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_command_has_it(string command) => Assert.Contains("--definition <FILE|FOLDER>", ToolRun.Of(command, "--help").Text);

    [Fact]
    public void A_loaded_set_is_dumped() =>
        Assert.Matches(@"WinchStatus, 21 bytes at 0\n +4  CableOut +12.50019074 m\n", Run(Packet, "dump", "-").Ends(0).Text);

    [Theory]
    [InlineData("jsonl")]
    [InlineData("csv")]
    public void A_dump_is_encoded_again(string format)
    {
        ToolRun dump = Run(Packet, "dump", "-", "--format", format).Ends(0);

        Assert.Contains("CableOut", dump.Text);
        Assert.Equal(Packet, Run(dump.Bytes, "encode", "-", "-o", "-").Ends(0).Bytes);
        _ = ToolRun.Piping(dump.Bytes, "encode", "-", "-o", "-").Ends(2, "--definition");
    }

    [Fact]
    public void A_log_is_encoded_as_the_set_that_is_named()
    {
        string[] command = ["encode", "-", "--set", "WinchStatus", "-o", "-"];

        Assert.Equal(Packet, Run("cable out\n12.5\n"u8.ToArray(), command).Ends(0).Bytes);
        _ = ToolRun.Piping("cable out\n12.5\n", command).Ends(2, "--definition");
    }

    [Fact]
    public void Its_rules_are_checked_and_reported()
    {
        string description = _folder.Write("feed.sdp", Samples.Description);

        Assert.Contains("WinchStatus.Drums", Run(BreaksRange, "check", "-").Ends(1).Text);
        Assert.Contains("WinchStatus.Drums", Run(BreaksRange, "report", "-", "-o", "-").Ends(0).Text);
        _ = Run(BreaksRange, "sdp", description, "--add", "-").Ends(1, "WinchStatus.Drums");
        _ = ToolRun.Piping(BreaksRange, "check", "-").Ends(0, "--definition");
    }

    [Fact]
    public void A_marking_in_it_is_found()
    {
        Assert.True(UasDatalinkDecoder.TryDecode(Samples.Packet(Classification.Secret), out var uas, out _));
        ReadOnlySpan<byte> security = uas.Security.AsSet().Value;
        byte[] packet = [.. Hex.Bytes(Key), (byte)(security.Length + 2), 6, (byte)security.Length, .. security];

        Assert.Contains("Marking of the whole: SECRET", Run(packet, "info", "-").Ends(0).Text);
        Assert.Contains("--definition", ToolRun.Piping(packet, "info", "-").Ends(0).Text);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_secret_vendor_set_marks_the_converted_file_also_after_it_is_injected()
    {
        string stream = SharedFiles.PathOf("cases/markings/vendor-secret.ts");
        string[] vendor = ["--definition", SharedFiles.PathOf("cases/markings/vendor.misb.yaml")];
        string[] convert = ["convert", "-", "--to", "gimi", "-o", "-"];
        string rows = _folder.Write("rows.jsonl", ToolRun.Of(["dump", stream, "--format", "jsonl", .. vendor]).Ends(0).Bytes);
        byte[] injected = ToolRun.Of(["inject", stream, rows, "--replace", "-o", "-", .. vendor]).Ends(0).Bytes;

        _ = ToolRun.Piping(File.ReadAllBytes(stream), [.. convert, .. vendor]).Ends(0, "classification=S");
        _ = ToolRun.Piping(injected, [.. convert, .. vendor]).Ends(0, "classification=S");
        _ = ToolRun.Piping(injected, convert).Ends(0, "may hold a marking").Ends(0, "--definition");
    }

    [Fact]
    public void Every_mistake_is_printed_with_its_place_and_nothing_is_written()
    {
        string wrong = _folder.Write("wrong.misb.yaml", "set: A\nnamespace: N\nitems:\n  - { tag: 1, name: X, type: u61 }\ncolour: red\n");

        ToolRun run = Run(Packet, "extract", "-", "-o", _folder.PathOf("out.klv"), "--definition", wrong).Ends(2, "2 errors");

        Assert.StartsWith($"{wrong}(4,30): error MISB1008: ", run.Messages);
        Assert.Contains($"\n{wrong}(5,1): error MISB1002: ", run.Messages);
        Assert.False(File.Exists(_folder.PathOf("out.klv")));
    }

    [Fact]
    public void A_warning_is_printed_and_changes_no_exit_code()
    {
        _ = _folder.Write("more/second.misb.yaml", Winch.Replace("WinchStatus", "Second", StringComparison.Ordinal));

        _ = ToolRun.Piping(Packet, "dump", "-", "--definition", _folder.Root).Ends(0, "warning MISB1012");
    }

    [Fact]
    public void A_path_that_gives_no_definition_is_an_error()
    {
        string empty = Path.GetDirectoryName(_folder.Write("empty/winch.yaml", Winch))!;

        _ = Run(Packet, "dump", "-", "--definition", empty).Ends(2, "holds no *.misb.yaml");
        _ = Run(Packet, "dump", "-", "--definition", _folder.PathOf("missing")).Ends(2, "There is no definition file or folder");
    }

    [Fact]
    public void The_tutorial_ends_with_the_dump_that_it_shows()
    {
        const string Row = """{"TimeStamp":1231798102000000,"Mode":"Tracking","Azimuth":90,"Operators":"Day crew;Night crew"}""";
        string[] gimbal = ["--definition", _folder.Write("gimbal.misb.yaml", Repository.Examples("docs/tutorial.md", "yaml")[0])];
        byte[] capture = ToolRun.Piping(Row, ["encode", "-", "--set", "GimbalStatus", "-o", "-", .. gimbal]).Ends(0).Bytes;

        ToolRun dump = ToolRun.Piping(capture, ["dump", "-", .. gimbal]).Ends(0);

        Assert.Equal(Repository.Examples("docs/tutorial.md", "text")[^1].TrimEnd(), dump.Text.TrimEnd());
    }

    public void Dispose() => _folder.Dispose();

    private ToolRun Run(byte[] input, params string[] command) => ToolRun.Piping(input, [.. command, .. _option]);
}
