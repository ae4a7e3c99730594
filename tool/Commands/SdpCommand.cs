using System.CommandLine;
using Misb.Carriage;

namespace Misb.Tool.Commands;

internal static class SdpCommand
{
    // Past the limit of a description, so that the library refuses it and no more is read.
    private const int MaxRead = (1024 * 1024) + 1;

    public static Command Create(Session session)
    {
        var name = new Argument<string>("FILE") { Description = "The session description, or - for standard input." };
        var add = new Option<string>("--add")
        {
            Description = "The KLV packets to publish.",
            HelpName = "IN.klv",
            Required = true,
        };
        var media = new Option<int?>("--media")
        {
            Description = "The media section to add them to, counted from 0. Otherwise the session.",
            HelpName = "N",
        };
        Option<string> path = CommonOptions.Output("The description to write.", isRequired: false);
        var command = new Command("sdp", "Add KLV to a session description (MISB RP 1302). All else stays byte for byte.")
        {
            name,
            add,
            media,
            path,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) == "-" && parsed.GetValue(add) == "-")
            {
                throw new CommandException("Only one input can be standard input.");
            }

            using var text = new Input(parsed.GetRequiredValue(name), session);
            using var klv = new Input(parsed.GetRequiredValue(add), session);
            SessionDescription description = text.Naming(() => SessionDescription.Parse(ReadAll(text)));
            int? section = parsed.GetValue(media);
            if (section < 0 || section >= description.Media.Count)
            {
                throw new CommandException(
                    $"There is no media section {section}: {text.Name} has {description.Media.Count}, counted from 0."
                );
            }

            foreach (Klv.KlvFinding finding in description.Findings)
            {
                session.Tell($"{text.Name}: {finding}");
            }

            SessionDescription changed = Add(description, klv, section, session);
            using var output = new Output(parsed.GetValue(path), session, isText: true);
            output.Stream.Write(changed.Bytes.Span);
            output.Commit();
            return ExitCode.Fine;
        });
        return command;
    }

    private static SessionDescription Add(SessionDescription description, Input klv, int? section, Session session)
    {
        try
        {
            return description.AddKlv(ReadAll(klv), section, finding => session.Tell($"{klv.Name}, byte {finding.Offset}: {finding}"));
        }
        catch (ArgumentException failure)
        {
            throw new CommandException(
                $"{klv.Name}: {failure.Message.Replace($" (Parameter '{failure.ParamName}')", "", StringComparison.Ordinal)}"
            );
        }
    }

    private static byte[] ReadAll(Input input)
    {
        var bytes = new byte[MaxRead];
        return bytes[..input.ReadAtLeast(bytes, MaxRead, throwOnEndOfStream: false)];
    }
}
