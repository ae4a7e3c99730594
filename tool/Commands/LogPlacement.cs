using Misb.Carriage;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>Has the injector put rows where their log says: subtitles at their offsets, and a recording from the first frame on.</summary>
internal static class LogPlacement
{
    /// <summary>Reads the first packet, with which the log has told where it belongs.</summary>
    public static InjectionOptions Apply(ref IEnumerable<CarriedPacket> packets, InjectionOptions options, TelemetryVideo video)
    {
        video.PlacesRows &= options.IsLive != true && (options.Alignment == TimeAlignment.Auto || options.VideoStart is not null);
        if (!video.PlacesRows)
        {
            return options;
        }

        IEnumerator<CarriedPacket> reading = packets.GetEnumerator();
        packets = Resume(reading, hasCurrent: reading.MoveNext());
        options = options with { LeadIn = video.LeadIn };
        if (video.StartInLog is not { } start)
        {
            return options;
        }

        return options with
        {
            VideoStart = start,
            TimeOf = video.IsPlacedByOffset ? TimeByOffset : null,
        };

        MispTime? TimeByOffset(CarriedPacket packet) =>
            packet.Pts is { } offset ? new MispTime(start.Microseconds + (ulong)PtsClock.ToMicroseconds(offset)) : null;
    }

    /// <summary>Words that complete "placed", or null if the log did not place its rows.</summary>
    public static string? Describe(TelemetryVideo video) =>
        video switch
        {
            { IsPlacedByOffset: true } => "by the subtitles' offsets",
            { StartInLog: not null } => "with the recording's start at the first frame",
            _ => null,
        };

    private static IEnumerable<CarriedPacket> Resume(IEnumerator<CarriedPacket> reading, bool hasCurrent)
    {
        using (reading)
        {
            for (; hasCurrent; hasCurrent = reading.MoveNext())
            {
                yield return reading.Current;
            }
        }
    }
}
