using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;

namespace Misb.Tool.Commands;

/// <summary>The last message of <c>inject</c>.</summary>
internal static class InjectionSummary
{
    public static string Of(InjectionResult result, InjectionOptions options, TelemetryVideo video)
    {
        string placement = result.Alignment switch
        {
            _ when LogPlacement.Describe(video) is { } byLog => byLog,
            _ when options.VideoStart is not null => "from --start",
            TimeAlignment.VideoTime => "by the video's time stamps",
            TimeAlignment.Pts => "by their PTS",
            _ => "with the first at the first frame",
        };
        string outcome = $"Wrote {Printable.Count(result.Written, "packet")} on PID {string.Join(", ", result.Pids)}, placed {placement}.";
        if (result.RemovedPids.Count > 0)
        {
            outcome += $" Removed the KLV that was on PID {string.Join(", ", result.RemovedPids)}.";
        }

        if (options.ReplaceExisting && result.KeptPids.Count > 0)
        {
            outcome += $" The KLV of other programs stays, on PID {string.Join(", ", result.KeptPids)}.";
        }

        if (result.OfOtherPrograms > 0)
        {
            outcome += $" Left out {Printable.Count(result.OfOtherPrograms, "packet")} of other programs.";
        }

        if (result.Misplaced > 0 && options.Trim)
        {
            outcome += $" Left out {result.Misplaced - result.KeptForMarking} outside the video or out of order.";
            if (result.KeptForMarking > 0)
            {
                outcome += $" Kept {result.KeptForMarking} more, whose Security sets are still in force in the video.";
            }
        }
        else if (result.Misplaced > 0)
        {
            outcome += $" Warning: {result.Misplaced} are outside the video or out of order, and lie more than a second from their time;";
            outcome += " --trim leaves them out.";
        }

        return string.Join(' ', [outcome, .. StampOption.Describe(result.Stamps)]);
    }
}
