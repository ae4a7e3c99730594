using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Misb.Tool.Tests;

/// <summary>What only a process of its own shows: signals, pipes and sockets.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly byte[] Packet = ToolRun.Piping("2,3\n1,live", "encode", "-", "-o", "-").Bytes;

    private readonly TemporaryFolder _folder = new();
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(2));
    private Process? _process;

    [TheoryNeeding("kill")]
    [InlineData("--count", "2")]
    [InlineData("--duration", "100")]
    public async Task A_udp_feed_prints_as_it_comes_and_stops_after_a_count_or_on_a_signal(string limit, string value)
    {
        Process tool = Start("dump", "udp://127.0.0.1:0", "--format", "jsonl", limit, value);
        string listening = await tool.StandardError.ReadLineAsync(_patience.Token) ?? "";
        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        for (int i = 0; i < 2; i++)
        {
            sender.Send(Packet, IPEndPoint.Parse(Regex.Match(listening, @"127\.0\.0\.1:\d+").Value));
            Assert.Contains("\"live\"", await tool.StandardOutput.ReadLineAsync(_patience.Token));
        }

        if (limit != "--count")
        {
            Terminate(tool);
        }

        Assert.Equal((0, ""), await EndOf(tool));
    }

    [Theory]
    [InlineData("udp://127.0.0.1:0")]
    [InlineData("-")]
    public async Task A_silent_feed_stops_after_its_time(string input)
    {
        (int code, string messages) = await EndOf(Start("extract", input, "-o", _folder.PathOf("out.klv"), "--duration", "0.2"));

        Assert.Equal((0, true), (code, File.Exists(_folder.PathOf("out.klv"))));
        Assert.Contains("No KLV packets", messages);
    }

    [FactNeeding("kill")]
    public async Task An_interrupted_run_leaves_no_file()
    {
        Process tool = Start("extract", "-", "-o", _folder.PathOf("out.klv"));

        // More than a pipe holds, so the tool has begun by the time that this returns.
        await tool.StandardInput.BaseStream.WriteAsync(
            Enumerable.Repeat(Packet, 20_000).SelectMany(bytes => bytes).ToArray(),
            _patience.Token
        );
        Terminate(tool);

        Assert.NotEqual(0, (await EndOf(tool)).Code);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [FactNeeding("kill")]
    public async Task A_closed_pipe_ends_the_run_quietly_though_the_input_goes_on()
    {
        Process tool = Start("dump", "-");
        tool.StandardOutput.Close();
        await tool.StandardInput.BaseStream.WriteAsync(Packet, _patience.Token);
        await tool.StandardInput.BaseStream.FlushAsync(_patience.Token);

        Assert.Equal((0, ""), await EndOf(tool));
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.Dispose();
        _patience.Dispose();
        _folder.Dispose();
    }

    // SIGINT is handled alike, but a test runner that was started in the background passes it on as ignored.
    private static void Terminate(Process tool) =>
        Command.Run("kill", "-TERM", tool.Id.ToString(CultureInfo.InvariantCulture)).EnsureSuccess();

    private Process Start(params string[] arguments) =>
        _process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Session).Assembly.Location, .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    private async Task<(int Code, string Messages)> EndOf(Process tool)
    {
        await tool.WaitForExitAsync(_patience.Token);
        return (tool.ExitCode, await tool.StandardError.ReadToEndAsync(_patience.Token));
    }
}
