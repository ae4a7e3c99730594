using System.CommandLine;
using System.Diagnostics;
using Misb.Carriage.Checking;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal static class CheckCommand
{
    // A pipe that ends sooner is a file in all but name, and its findings need not be told twice.
    private static readonly TimeSpan BriefPipe = TimeSpan.FromSeconds(2);

    public static Command Create(Session session)
    {
        var names = new Argument<string[]>("FILE")
        {
            Description = "Files, - for standard input, or a udp:// or rtp:// feed.",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = new Option<string>("--format") { Description = "The form of the output.", DefaultValueFactory = _ => "text" };
        format.AcceptOnlyFromAmong("text", "json", "sarif");
        var strict = new Option<bool>("--strict") { Description = "Fail on warnings too." };
        var command = new Command("check", "Test inputs against the standards.") { names, format, strict };
        var settings = new CheckSettings(command);
        command.SetAction(parsed =>
        {
            CheckOptions options = settings.Read(parsed, session);
            List<CheckedFile> files = [];
            foreach (string name in parsed.GetRequiredValue(names))
            {
                files.Add(Check(name, () => settings.Open(name, parsed, session), options, session));
            }

            files = DescriptionPairing.Compare(files, description => TellUnpaired(description, session));
            try
            {
                Write(files, parsed.GetRequiredValue(format), session);
            }
            catch (IOException failure) when (Session.IsClosedPipe(failure))
            {
                // The verdict stands, however little of the output is read.
            }

            return VerdictOn(files, parsed.GetValue(strict));
        });
        return command;
    }

    /// <summary>Such as <c>2 errors, 1 warning</c>.</summary>
    public static string Summary(CheckResult result)
    {
        IEnumerable<string> counts = result
            .Findings.GroupBy(finding => finding.Severity)
            .Select(group => Printable.Count(group.Count(), group.Key.Noun()));
        return result.Findings.Count == 0 ? "no findings" : string.Join(", ", counts);
    }

    private static CheckedFile Check(string name, Func<Input> open, CheckOptions options, Session session)
    {
        try
        {
            using Input input = open();
            CheckResult result = input.Naming(() => MediaChecker.Check(input, input.IsFile ? options : Watching(input, options, session)));
            input.RefuseIfEmpty();
            return input.BytesRead == 0
                ? throw new CommandException($"{name}: Nothing arrived, so nothing was checked.")
                : new CheckedFile(name, result);
        }
        catch (Exception failure) when (!session.IsInterrupted && ExitCode.Of(failure) is not null)
        {
            session.Tell(failure.Message);
            return new CheckedFile(name, null, failure.Message);
        }
    }

    /// <summary>Tells each new kind of finding on standard error, so that standard output stays the same as for a file.</summary>
    private static CheckOptions Watching(Input input, CheckOptions options, Session session)
    {
        long started = Stopwatch.GetTimestamp();
        Queue<CheckFinding> untold = [];
        input.BeforeWaiting = () =>
        {
            bool isLasting = input.IsLive || Stopwatch.GetElapsedTime(started) > BriefPipe;
            while (isLasting && untold.TryDequeue(out CheckFinding? finding))
            {
                session.Tell($"{input.Name}, byte {finding.Offset}: {Describe(finding)}");
            }
        };
        return options with { OnFinding = untold.Enqueue };
    }

    private static void TellUnpaired(CheckedFile description, Session session) =>
        session.Tell($"{description.Path}: No stream has its name, so its marking was compared with none.");

    private static int VerdictOn(List<CheckedFile> files, bool isStrict)
    {
        if (files.Exists(file => file.Result?.Findings.Any(finding => finding.Rule == CheckRules.NothingToCheck) ?? true))
        {
            return ExitCode.Unusable;
        }

        return files.TrueForAll(file => file.Result!.Passes(isStrict)) ? ExitCode.Fine : ExitCode.RuleBroken;
    }

    private static void Write(List<CheckedFile> files, string format, Session session)
    {
        switch (format)
        {
            case "json":
                CheckWriter.WriteJson(files, session.Output);
                break;
            case "sarif":
                CheckWriter.WriteSarif(files, session.Output);
                break;
            default:
                WriteText(files, session);
                break;
        }

        session.Output.Flush();
    }

    private static void WriteText(List<CheckedFile> files, Session session)
    {
        using TextWriter text = session.OpenText();
        var page = new Page(text, session.IsOutputTerminal);
        foreach ((string path, CheckResult? result, _) in files)
        {
            foreach (CheckFinding finding in result?.Findings ?? [])
            {
                page.Line($"{path}, byte {finding.Offset}: {Describe(finding)}");
            }

            if (result is not null)
            {
                // Standard output stays a list of findings, which scripts read.
                text.Flush();
                session.Tell($"{path}: marking of the whole: {result.Markings.Banner}");
                if (result.Findings.Any(finding => finding.Rule == CheckRules.UnknownSet))
                {
                    session.Tell(DefinitionOption.Advice);
                }
            }

            string summary = result is null ? "not checked" : Summary(result);
            page.Line($"{path}: {summary}");
        }
    }

    private static string Describe(CheckFinding finding)
    {
        string clause = finding.Clause is null ? "" : $" ({finding.Clause})";
        string repeats = finding.Count > 1 ? $" [{finding.Count} times]" : "";
        return $"{finding.Severity.Label()} {finding.Rule.Id}: {finding.Message}{clause}{repeats}";
    }
}
