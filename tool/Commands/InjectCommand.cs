using System.CommandLine;
using Misb.Carriage;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Tool.Commands;

internal sealed class InjectCommand
{
    private readonly Session _session;
    private readonly TelemetryOptions _telemetry;
    private readonly Command _command;
    private readonly Argument<string> _video = new("VIDEO")
    {
        Description = "A transport stream: a file, - for standard input, or udp://ADDRESS:PORT.",
    };
    private readonly Argument<string> _metadata = new("METADATA")
    {
        Description = "CSV, JSON Lines, or any file with KLV.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _path = CommonOptions.Output("The transport stream to write.");
    private readonly Option<bool> _sync = new("--sync")
    {
        Description = "Carry the KLV with a PTS, in access unit cells. This is the default.",
    };
    private readonly Option<bool> _async = new("--async") { Description = "Carry the KLV as private data, with no PTS." };
    private readonly Option<bool> _replace = new("--replace") { Description = "Remove the KLV streams that the video has." };
    private readonly Option<bool> _remove = new("--remove")
    {
        Description = "Only remove KLV streams: all, or that of --pid. Takes no METADATA.",
    };
    private readonly Option<int?> _pid = CommonOptions.Pid("The new stream's PID. A KLV stream on it is replaced.");
    private readonly Option<string> _align = new("--align")
    {
        Description = "Match times by the video's time stamps, the first frame, or each packet's PTS.",
        DefaultValueFactory = _ => "auto",
    };
    private readonly Option<bool> _trim = new("--trim") { Description = "Leave out the packets from before and after the video." };
    private readonly Option<MispTime?> _start = CommonOptions.Start(
        "When the first frame was captured, in ISO 8601 or microseconds. It overrides --align."
    );

    private InjectCommand(Session session)
    {
        _session = session;
        _align.AcceptOnlyFromAmong("auto", "video-time", "first-frame", "pts");
        _command = new Command("inject", "Add, replace or remove KLV in a transport stream. Pictures and sound stay as they are.")
        {
            _video,
            _metadata,
            _path,
            _sync,
            _async,
            _replace,
            _remove,
            _pid,
            _align,
            _start,
            _trim,
        };
        _telemetry = new TelemetryOptions(_command);
        _command.SetAction(Run);
    }

    public static Command Create(Session session) => new InjectCommand(session)._command;

    private int Run(ParseResult parsed)
    {
        string? metadata = parsed.GetValue(_metadata);
        string? conflict =
            parsed.GetValue(_sync) && parsed.GetValue(_async) ? "Give --sync or --async, not both."
            : parsed.GetValue(_remove) == (metadata is not null) ? "Give METADATA to add, or --remove; --replace does both."
            : metadata == "-" && parsed.GetValue(_video) == "-" ? "Only one input can be standard input."
            : parsed.GetValue(_pid) is < 32 or > 8190 ? "--pid must be from 32 to 8190."
            : null;
        if (conflict is not null)
        {
            throw new CommandException(conflict);
        }

        var findings = new FindingTally();
        using var video = new Input(parsed.GetRequiredValue(_video), _session);
        using var output = new Output(parsed.GetValue(_path), _session);
        string outcome = metadata is null ? Remove(parsed, video, output, findings) : Inject(parsed, video, metadata, output, findings);
        output.Commit();
        findings.TellDamage(_session, video.Name);
        _session.Tell(outcome);
        return ExitCode.Fine;
    }

    private string Remove(ParseResult parsed, Input video, Output output, FindingTally findings) =>
        video.Naming(() => TransportInjector.Remove(video, output.Stream, parsed.GetValue(_pid), findings.Add)) is [_, ..] removed
            ? $"Removed the KLV on PID {string.Join(", ", removed)}."
        : parsed.GetValue(_pid) is { } pid ? throw new CommandException($"{video.Name} has no KLV stream {pid}.")
        : $"{video.Name} has no KLV to remove.";

    private string Inject(ParseResult parsed, Input video, string name, Output output, FindingTally findings)
    {
        var options = new InjectionOptions
        {
            Carriage = parsed.GetValue(_async) ? KlvCarriage.Asynchronous : KlvCarriage.Synchronous,
            ReplaceExisting = parsed.GetValue(_replace),
            Pid = parsed.GetValue(_pid),
            Alignment = parsed.GetValue(_align) switch
            {
                "video-time" => TimeAlignment.VideoTime,
                "first-frame" => TimeAlignment.FirstFrame,
                "pts" => TimeAlignment.Pts,
                _ => TimeAlignment.Auto,
            },
            VideoStart = parsed.GetValue(_start),
            Trim = parsed.GetValue(_trim),
            OnFinding = findings.Add,
        };
        var metadataFindings = new FindingTally();
        using var metadata = new Input(name, _session) { ShowsProgress = false };
        IEnumerable<CarriedPacket> packets = _telemetry.Read(parsed, metadata, metadataFindings.Add);
        InjectionResult result = video.Naming(() => TransportInjector.Inject(video, packets, output.Stream, options));
        metadataFindings.TellDamage(_session, metadata.Name);
        if (result.Written == 0)
        {
            throw new CommandException($"{metadata.Name} has no packets to inject.");
        }

        string alignment = result.Alignment switch
        {
            _ when options.VideoStart is not null => "from --start",
            TimeAlignment.VideoTime => "by the video's time stamps",
            TimeAlignment.Pts => "by their PTS",
            _ => "with the first at the first frame",
        };
        return $"Wrote {Printable.Count(result.Written, "packet")} on PID {result.Pid}, placed {alignment}."
            + (result.RemovedPids.Count > 0 ? $" Removed the KLV that was on PID {string.Join(", ", result.RemovedPids)}." : "")
            + (
                result.Misplaced == 0 ? ""
                : options.Trim ? $" Left out {result.Misplaced} outside the video or out of order."
                : $" Warning: {result.Misplaced} are outside the video or out of order, and lie more than a second from their time; --trim leaves them out."
            );
    }
}
