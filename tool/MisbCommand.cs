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

        // An argument that starts with @ is a file's name, not a list of more arguments.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            TellErrors(parsed, session);
            return ExitCode.Unusable;
        }

        return Invoke(parsed, definitions, session);
    }

    private static void TellErrors(ParseResult parsed, Session session)
    {
        string errors = string.Join(' ', parsed.Errors.Select(error => error.Message));
        session.Tell(errors.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal));
        Command command = parsed.CommandResult.Command;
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
