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
            ConvertCommand.Create(session),
            SdpCommand.Create(session),
            CheckCommand.Create(session),
            ReportCommand.Create(session),
        };

        // An argument that starts with @ is a file's name, not a list of more arguments.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            session.Tell(
                string.Join(
                    ' ',
                    parsed.Errors.Select(error => error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal))
                )
            );
            session.Tell($"See 'misb {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help'.");
            return ExitCode.Unusable;
        }

        try
        {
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
