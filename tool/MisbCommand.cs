using System.CommandLine;
using Misb.Tool.Commands;

namespace Misb.Tool;

internal static class MisbCommand
{
    public static int Run(string[] arguments, Session session)
    {
        var root = new RootCommand("Shows, extracts, encodes, injects and checks MISB KLV. Inputs are recognised by their content.")
        {
            InfoCommand.Create(session),
            DumpCommand.Create(session),
            ExtractCommand.Create(session),
            EncodeCommand.Create(session),
            InjectCommand.Create(session),
            EditCommand.Create(session),
            ConvertCommand.Create(session),
            SdpCommand.Create(session),
            CheckCommand.Create(session),
            ReportCommand.Create(session),
        };
        var definitions = new DefinitionOption(root);
        HelpExamples.AddTo(root);

        // An argument that starts with @ is a file's name, not a list of more arguments.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (ErrorsOf(parsed) is { } errors)
        {
            TellErrors(errors, parsed.CommandResult.Command, session);
            return ExitCode.Unusable;
        }

        return Invoke(parsed, definitions, session);
    }

    // A mistyped word makes the parser misread the rest, so its other errors would only mislead.
    private static string? ErrorsOf(ParseResult parsed) =>
        Mistyping.Find(parsed) ?? (parsed.Errors.Count > 0 ? string.Join(' ', parsed.Errors.Select(error => error.Message)) : null);

    private static void TellErrors(string errors, Command command, Session session)
    {
        session.Tell(errors.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal));
        session.Tell(command is RootCommand ? "See 'misb --help'." : $"See 'misb {command.Name} --help'.");
    }

    private static int Invoke(ParseResult parsed, DefinitionOption definitions, Session session)
    {
        try
        {
            definitions.Apply(parsed, session);
            using TextWriter help = session.OpenText();
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = help,
                    Error = session.Messages,
                }
            );
        }
        catch (Exception) when (session.IsInterrupted)
        {
            return ExitCode.Interrupted;
        }
        catch (IOException failure) when (Session.IsClosedPipe(failure))
        {
            return ExitCode.Fine;
        }
        catch (Exception failure) when (ExitCode.Of(failure) is { } code)
        {
            session.Tell(failure.Message);
            return code;
        }
    }
}
