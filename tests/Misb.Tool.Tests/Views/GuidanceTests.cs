using System.CommandLine.Parsing;
using System.Reflection;
using System.Text.RegularExpressions;
using Misb.St0102;
using static Misb.Tool.Tests.Views.Flights;

namespace Misb.Tool.Tests.Views;

/// <summary>The examples have relative paths, so no other test may run meanwhile.</summary>
[Collection(nameof(ReadmeTests))]
public sealed class GuidanceTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly string _previousDirectory = Environment.CurrentDirectory;

    public GuidanceTests() => Environment.CurrentDirectory = _folder.Root;

    [Fact]
    public void Every_command_has_examples_that_run()
    {
        Assembly.Load("DemoFlight").EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        Environment.CurrentDirectory = "demo";
        File.WriteAllText("session.sdp", Samples.Description);
        File.WriteAllBytes("marking.klv", Samples.Packet(Classification.Unclassified));
        using var receiver = new Loopback();

        string[] commands = Captures(ToolRun.Of("--help").Text.Split("Commands:")[1].Split("Examples:")[0], @"(?m)^  (\w+)");
        Assert.Contains("dump", commands);
        foreach (string command in commands)
        {
            string[] examples = Captures(ToolRun.Of(command, "--help").Ends(0).Text, $"(?m)^  misb ({command} [^<[\n]*)$");
            Assert.NotEmpty(examples);
            foreach (string example in examples)
            {
                string local = Regex.Replace(example, @"udp://\S+", $"{receiver.Address}?pace=0");
                ToolRun.Of([.. CommandLineParser.SplitCommandLine(local)]).Ends(0);
            }
        }
    }

    [Theory]
    [InlineData("There is no command 'dmup'. Did you mean 'dump'?", "dmup", "a.ts")]
    [InlineData("There is no option '--fromat'. Did you mean '--format'?", "dump", "--fromat", "csv", "a.ts")]
    [InlineData("Did you mean '--format'?", "dump", "a.ts", "--formt=csv")]
    [InlineData("Did you mean '--per-frame'?", "dump", "a.ts", "--perframe")]
    [InlineData("Did you mean '--strict'?", "check", "a.ts", "--strcit")]
    [InlineData("Did you mean '--definition'?", "info", "a.ts", "--definitions", "sets")]
    public void A_mistyped_word_gets_a_suggestion(string message, params string[] arguments) => ToolRun.Of(arguments).Ends(2, message);

    [Fact]
    public void A_file_that_is_named_like_an_option_is_still_a_file()
    {
        File.WriteAllBytes("--pod", At(0).ToArray());

        Assert.Contains("UasDatalink", ToolRun.Of("info", "--pod").Ends(0).Text);
        Assert.DoesNotContain("Did you mean", ToolRun.Of("info", "--", "--cuont").Ends(2).Messages);
    }

    [Theory]
    [InlineData("a.csv", null, "set,pid,pts,")]
    [InlineData("a.JSONL", null, "{\"set\":")]
    [InlineData("a.ndjson", null, "{\"set\":")]
    [InlineData("a.geojson", null, "{\"type\":\"FeatureCollection\"")]
    [InlineData("a.cot", null, "<?xml")]
    [InlineData("a.txt", null, "Packet 1:")]
    [InlineData("a.kml", null, "Packet 1:")]
    [InlineData("csv", null, "Packet 1:")]
    [InlineData("a.csv", "table", "Packet 1:")]
    public void The_extension_chooses_the_format_unless_one_is_named(string path, string? format, string start)
    {
        ToolRun run = ToolRun.Piping(Placed(0).ToArray(), ["dump", "-", "-o", path, .. format is null ? [] : new[] { "--format", format }]);

        Assert.StartsWith(start, File.ReadAllText(path));
        Assert.Equal(path == "a.kml", run.Ends(0).Messages.Contains("gets a table", StringComparison.Ordinal));
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _previousDirectory;
        _folder.Dispose();
    }

    private static string[] Captures(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
