using System.CommandLine;
using Misb.Carriage.Checking;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal static class CheckCommand
{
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
            List<CheckedFile> files = CompareDescriptions(
                [
                    .. parsed
                        .GetRequiredValue(names)
                        .Select(name => Check(name, () => settings.Open(name, parsed, session), options, session)),
                ],
                session
            );
            int exitCode =
                files.Exists(file => file.Result is null) ? ExitCode.Unusable
                : files.TrueForAll(file => file.Result!.Passes(parsed.GetValue(strict))) ? ExitCode.Fine
                : ExitCode.RuleBroken;
            try
            {
                Write(files, parsed.GetRequiredValue(format), session);
            }
            catch (IOException failure) when (Session.IsClosedPipe(failure))
            {
                // The verdict stands, however little of the output is read.
            }

            return exitCode;
        });
        return command;
    }

    /// <summary>Such as <c>2 errors, 1 warning</c>.</summary>
    public static string Summary(CheckResult result) =>
        result.Findings.Count == 0
            ? "no findings"
            : string.Join(
                ", ",
                result
                    .Findings.GroupBy(finding => finding.Severity)
                    .Select(group => Printable.Count(group.Count(), group.Key == KlvSeverity.Info ? "note" : NameOf(group.Key)))
            );

    private static string NameOf(KlvSeverity severity) => severity.ToString().ToLowerInvariant();

    private static CheckedFile Check(string name, Func<Input> open, CheckOptions options, Session session)
    {
        try
        {
            using Input input = open();
            return new CheckedFile(name, input.Naming(() => MediaChecker.Check(input, options)));
        }
        catch (Exception failure) when (!session.IsInterrupted && ExitCode.Of(failure) is not null)
        {
            session.Tell(failure.Message);
            return new CheckedFile(name, null, failure.Message);
        }
    }

    // One description is taken to describe every stream. Of several, each describes the streams that have its name.
    private static List<CheckedFile> CompareDescriptions(List<CheckedFile> files, Session session)
    {
        bool isOnlyOne = files.Count(file => file.Result?.IsSessionDescription == true) == 1;
        List<CheckedFile> streams = files.FindAll(file => file.Result?.IsSessionDescription == false);
        return files.ConvertAll(file =>
        {
            if (file.Result?.IsSessionDescription != true)
            {
                return file;
            }

            List<CheckedFile> described = streams.FindAll(stream =>
                isOnlyOne || Path.ChangeExtension(stream.Path, null) == Path.ChangeExtension(file.Path, null)
            );
            if (described.Count == 0 && streams.Count > 0)
            {
                session.Tell($"{file.Path}: No stream has its name, so its marking was compared with none.");
            }

            return file with
            {
                Result = described.Aggregate(file.Result, (result, stream) => result.ComparedWith(stream.Result!)),
            };
        });
    }

    private static void Write(List<CheckedFile> files, string format, Session session)
    {
        if (format != "text")
        {
            Action<IReadOnlyList<CheckedFile>, Stream> write = format == "json" ? CheckWriter.WriteJson : CheckWriter.WriteSarif;
            write(files, session.Output);
            session.Output.Flush();
            return;
        }

        using TextWriter text = session.OpenText();
        foreach ((string path, CheckResult? result, _) in files)
        {
            foreach (CheckFinding finding in result?.Findings ?? [])
            {
                string clause = finding.Clause is null ? "" : $" ({finding.Clause})";
                string more = finding.Count > 1 ? $" [{finding.Count} times]" : "";
                text.WriteLine(
                    Printable.Of(
                        $"{path}, byte {finding.Offset}: {NameOf(finding.Severity)} {finding.Rule.Id}: {finding.Message}{clause}{more}"
                    )
                );
            }

            text.WriteLine(Printable.Of($"{path}: {(result is null ? "not checked" : Summary(result))}"));
        }
    }
}
