using System.Diagnostics;
using Misb.Testing;
using static System.FormattableString;
using static Misb.Benchmarks.Commands.CommandInputs;

namespace Misb.Benchmarks.Commands;

/// <summary>Times whole runs of installed commands, beside an earlier release or FFmpeg.</summary>
internal static class CommandBenchmarks
{
    private const int Rounds = 5;
    private const string Output = "output";
    private const string FFmpegCopy = $"-v error -i {Video} -map 0 -c copy -f mpegts {Output}";

    private static readonly Work[] Works =
    [
        new($"check {Flight}"),
        new($"report {Flight} -o {Output}"),
        new($"info {Flight}"),
        new($"dump {Flight} --format jsonl -o {Output}"),
        new($"dump {Flight} --format csv -o {Output}"),
        new($"encode {Log} -o {Output}"),
        new($"extract {Video} -o {Output}", WithFFmpeg: $"-v error -i {Video} -map 0:d -c copy -f data {Output}"),
        new($"edit {Video} -o {Output}", FFmpegCopy),
        new($"edit {Video} --item MissionId=BRAVO -o {Output}", FFmpegCopy),
    ];

    public static int Run(string[] arguments)
    {
        if (arguments.Length < 2)
        {
            Console.Error.WriteLine("Usage: commands PATH-OF-EARLIER-MISB PATH-OF-MISB...");
            return 2;
        }

        string earlier = Path.GetFullPath(arguments[0]);
        string[] tools = [.. arguments.Skip(1).Select(Path.GetFullPath)];
        using var folder = new TemporaryFolder();
        CommandInputs.Write(folder, earlier);

        Console.WriteLine($"| Work | Baseline | {string.Join(" | ", arguments.Skip(1))} |");
        foreach (Work work in Works)
        {
            Call baseline = work.WithFFmpeg is null ? new Call(earlier, work.Arguments) : new Call("ffmpeg", work.WithFFmpeg);
            double[] seconds = MediansOf([baseline, .. tools.Select(tool => new Call(tool, work.Arguments))], folder);
            IEnumerable<string> cells = seconds.Skip(1).Select(time => Invariant($"{time:F2} s, {seconds[0] / time:F1} times as fast"));
            Console.WriteLine(Invariant($"| {work.Arguments} | {seconds[0]:F2} s | {string.Join(" | ", cells)} |"));
        }

        return 0;
    }

    // The calls take turns, so that a drift in the machine's speed falls on all alike.
    private static double[] MediansOf(Call[] calls, TemporaryFolder folder)
    {
        List<double>[] seconds = [.. calls.Select(_ => new List<double>())];
        for (int round = 0; round < Rounds; round++)
        {
            for (int index = 0; index < calls.Length; index++)
            {
                seconds[index].Add(SecondsOf(calls[index], folder));
            }
        }

        return [.. seconds.Select(times => times.Order().ElementAt(Rounds / 2))];
    }

    private static double SecondsOf(Call call, TemporaryFolder folder)
    {
        File.Delete(folder.PathOf(Output));
        long start = Stopwatch.GetTimestamp();
        CommandInputs.Run(folder, call.Program, call.Arguments);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <param name="Arguments">Those of the command.</param>
    /// <param name="WithFFmpeg">FFmpeg's arguments for the same work, if that is the baseline and not the earlier release.</param>
    private sealed record Work(string Arguments, string? WithFFmpeg = null);

    private sealed record Call(string Program, string Arguments);
}
