using Misb.Carriage;
using Misb.Carriage.Gimi;
using Misb.Klv;

namespace Misb.Tool.Tests.Markings;

/// <summary>Runs the commands and calls of one chain, and keeps a log of them.</summary>
internal sealed class Bench(TemporaryFolder folder, Dice dice)
{
    private int _files;

    public Dice Dice { get; } = dice;

    public List<string> Log { get; } = [];

    public string PathOf(Recording recording) => PathOf(recording.Bytes);

    public string PathOf(byte[] bytes) => folder.Write($"{++_files}.in", bytes);

    /// <summary>Runs a command that writes a file.</summary>
    public Attempt Misb(Format format, params string[] arguments)
    {
        string path = folder.PathOf($"{++_files}.out");
        File.Delete(path);
        ToolRun run = ToolRun.Of([.. arguments, "-o", path]);
        Log.Add($"misb {string.Join(' ', arguments)}: exit {run.ExitCode}\n{run.Messages}");
        return new Attempt(run.ExitCode, run.Messages, File.Exists(path) ? new Recording(format, File.ReadAllBytes(path)) : null);
    }

    /// <summary>Dumps a recording, and runs a second command on the dump's path. The two count as one.</summary>
    public Attempt ByWayOfDump(Recording input, string dumpFormat, Func<string, Attempt> next) => ByWayOfDump([input], dumpFormat, next);

    /// <summary>The same with one dump of several recordings.</summary>
    public Attempt ByWayOfDump(Recording[] inputs, string dumpFormat, Func<string, Attempt> next)
    {
        Attempt dump = Misb(Format.Klv, ["dump", .. inputs.Select(PathOf), "--format", dumpFormat]);
        if (dump.Output is null)
        {
            return dump;
        }

        Attempt second = next(PathOf(dump.Output));
        return second with { ExitCode = Math.Max(dump.ExitCode, second.ExitCode), Messages = dump.Messages + second.Messages };
    }

    /// <summary>Makes a library call, and puts its findings and its refusal as the command would.</summary>
    public Attempt Call(Format format, string name, Action<Stream, Action<KlvFinding>> write)
    {
        var output = new MemoryStream();
        List<KlvFinding> findings = [];
        Attempt attempt;
        try
        {
            write(output, findings.Add);
            attempt = new Attempt(0, string.Join('\n', findings), new Recording(format, output.ToArray()));
        }
        catch (MarkingException refusal)
        {
            attempt = new Attempt(1, refusal.Message, Output: null);
        }

        Log.Add($"{name}\n{attempt.Messages}");
        return attempt;
    }
}
