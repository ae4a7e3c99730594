using System.CommandLine;
using Misb.Carriage;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal sealed class SdpCommand(Session session)
{
    // Past the limit of a description, so that the library refuses it and no more is read.
    private const int MaxRead = (1024 * 1024) + 1;

    private readonly Argument<string> _file = new("FILE") { Description = "The session description, or - for standard input." };
    private readonly Option<string> _add = new("--add")
    {
        Description = "The KLV packets to publish.",
        HelpName = "IN.klv",
        Required = true,
    };
    private readonly Option<int?> _media = new("--media")
    {
        Description = "The media section to add them to, counted from 0. Otherwise the session.",
        HelpName = "N",
    };
    private readonly Option<bool> _ignoreRules = new("--ignore-rules") { Description = "Publish packets that break a rule too." };
    private readonly Option<string> _path = CommonOptions.Output("The description to write.", isRequired: false);

    public static Command Create(Session session)
    {
        const string Description = "Add KLV to a session description (MISB RP 1302). All else stays byte for byte.";
        var sdp = new SdpCommand(session);
        var command = new Command("sdp", Description) { sdp._file, sdp._add, sdp._media, sdp._ignoreRules, sdp._path };
        command.SetAction(sdp.Run);
        return command;
    }

    private static byte[] ReadAll(Input input)
    {
        var bytes = new byte[MaxRead];
        return bytes[..input.ReadAtLeast(bytes, MaxRead, throwOnEndOfStream: false)];
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_file) == "-" && parsed.GetValue(_add) == "-")
        {
            throw new CommandException("Only one input can be standard input.");
        }

        using var text = new Input(parsed.GetRequiredValue(_file), session);
        using var klv = new Input(parsed.GetRequiredValue(_add), session);
        SessionDescription description = text.Naming(() => SessionDescription.Parse(ReadAll(text)));
        int? section = parsed.GetValue(_media);
        if (section < 0 || section >= description.Media.Count)
        {
            throw new CommandException($"There is no media section {section}: {text.Name} has {description.Media.Count}, counted from 0.");
        }

        foreach (KlvFinding finding in description.Findings)
        {
            session.Tell($"{text.Name}: {finding}");
        }

        var findings = new List<KlvFinding>();
        SessionDescription changed = Add(description, klv, section, findings);
        findings.ForEach(finding => session.Tell($"{klv.Name}, byte {finding.Offset}: {finding}"));
        if (findings.Exists(finding => finding.Severity == KlvSeverity.Error) && !parsed.GetValue(_ignoreRules))
        {
            const string Refusal = "is not published, since RP 1302-04 allows only valid sets. --ignore-rules publishes it as it is.";
            throw new CommandException($"{klv.Name} {Refusal}", ExitCode.RuleBroken);
        }

        using var output = new Output(parsed.GetValue(_path), session, isText: true, updates: text);
        output.Stream.Write(changed.Bytes.Span);
        output.Commit();
        return ExitCode.Fine;
    }

    private SessionDescription Add(SessionDescription description, Input klv, int? section, List<KlvFinding> findings)
    {
        try
        {
            return description.AddKlv(ReadAll(klv), section, findings.Add, session.Catalog);
        }
        catch (ArgumentException failure)
        {
            // The name of the library's parameter means nothing to the user.
            string cause = failure.Message.Replace($" (Parameter '{failure.ParamName}')", "", StringComparison.Ordinal);
            throw new CommandException($"{klv.Name}: {cause}");
        }
    }
}
