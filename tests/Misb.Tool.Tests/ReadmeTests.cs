using System.Reflection;

namespace Misb.Tool.Tests;

/// <summary>Follows the README from an empty folder. Its paths are relative, so no other test may run meanwhile.</summary>
[Collection(nameof(ReadmeTests))]
[CollectionDefinition(nameof(ReadmeTests), DisableParallelization = true)]
public sealed class ReadmeTests : IDisposable
{
    private const string RunSample = "dotnet run --project samples/DemoFlight";
    private const string RunTool = "dotnet run --project tool -- ";

    private readonly TemporaryFolder _folder = new();
    private readonly string _previousDirectory = Environment.CurrentDirectory;

    public ReadmeTests() => Environment.CurrentDirectory = _folder.Root;

    [Fact]
    public void Every_command_runs_as_printed()
    {
        string[] commands =
        [
            .. Repository
                .Examples("README.md", "sh")
                .SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                .Select(line => line.Split('#')[0].Trim())
                .Where(command => command != "dotnet test"),
        ];
        Assert.Equal(RunSample, commands[0]);
        WriteDemoFlight();

        Dictionary<string, string> printed = [];
        foreach (string command in commands.Skip(1))
        {
            Assert.StartsWith(RunTool, command);
            string[] arguments = command[RunTool.Length..].Split(' ');
            printed[arguments[0]] = ToolRun.Of(arguments).Ends(0).Text;
        }

        Assert.Matches(@"UasDatalink \(ST 0601.19\) +300 ", printed["info"]);
        Assert.Contains("CornerLatitudePoint1Full", printed["dump"]);
        Assert.Contains("no findings", printed["check"]);
        Assert.Contains("FICTITIOUS SAMPLE", File.ReadAllText("demo/flight.html"));
        Assert.Equal(File.ReadAllBytes("demo/flight.ts"), File.ReadAllBytes("demo/mine.ts"));
    }

    [FactNeeding("ffmpeg")]
    public void FFmpeg_decodes_the_demo_flight_without_complaint()
    {
        WriteDemoFlight();

        Command decoded = Command.Run("ffmpeg", "-v", "warning", "-xerror", "-i", "demo/flight.ts", "-f", "framecrc", "-").EnsureSuccess();

        Assert.Empty(decoded.Error);
        string[] frames = [.. decoded.Output.Split('\n').Where(line => line.StartsWith("0,", StringComparison.Ordinal))];
        Assert.Equal(900, frames.Length);
        Assert.True(frames.DistinctBy(frame => frame.Split(',')[^1]).Count() > 450, "The picture should move.");
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _previousDirectory;
        _folder.Dispose();
    }

    private static void WriteDemoFlight() => Assembly.Load("DemoFlight").EntryPoint!.Invoke(null, [Array.Empty<string>()]);
}
