using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Misb.Tool.Tests;

/// <summary>The command in a process of its own. Every wait for it fails after two minutes.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly string Assembly = typeof(Session).Assembly.Location;

    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(2));
    private readonly Process _process;

    public ToolProcess(params string[] arguments)
        : this(new ProcessStartInfo("dotnet", [Assembly, .. arguments])) { }

    private ToolProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
    }

    /// <summary>Runs it from a shell that has first run <paramref name="setUp"/>.</summary>
    public static ToolProcess InShell(string setUp, string[] arguments) =>
        new(new ProcessStartInfo("bash", ["-c", $"{setUp}; exec dotnet \"$@\"", "bash", Assembly, .. arguments]));

    public async Task<IPEndPoint> ListeningAsync() =>
        IPEndPoint.Parse(Regex.Match(await MessageAsync("Listening on"), @"127\.0\.0\.1:\d+").Value);

    /// <summary>Reads standard error up to the line that has the words.</summary>
    public async Task<string> MessageAsync(string words)
    {
        List<string> others = [];
        while (await _process.StandardError.ReadLineAsync(_patience.Token) is { } line)
        {
            if (line.Contains(words, StringComparison.Ordinal))
            {
                return line;
            }

            others.Add(line);
        }

        throw new InvalidOperationException($"It ended without '{words}':\n{string.Join('\n', others)}");
    }

    public async Task<string?> OutputLineAsync() => await _process.StandardOutput.ReadLineAsync(_patience.Token);

    public async Task WriteAsync(byte[] input)
    {
        await _process.StandardInput.BaseStream.WriteAsync(input, _patience.Token);
        await _process.StandardInput.BaseStream.FlushAsync(_patience.Token);
    }

    public async Task UntilAsync(Func<bool> condition)
    {
        while (!condition())
        {
            await Task.Delay(20, _patience.Token);
        }
    }

    public void CloseOutput() => _process.StandardOutput.Close();

    // SIGINT is handled alike, but a test runner that was started in the background passes it on as ignored.
    public void Terminate() => Command.Run("kill", "-TERM", _process.Id.ToString(CultureInfo.InvariantCulture)).EnsureSuccess();

    public void Kill() => _process.Kill();

    /// <summary>The exit code, and the messages that have not been read.</summary>
    public async Task<(int Code, string Messages)> EndAsync()
    {
        await _process.WaitForExitAsync(_patience.Token);
        return (_process.ExitCode, await _process.StandardError.ReadToEndAsync(_patience.Token));
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
        _patience.Dispose();
    }
}
