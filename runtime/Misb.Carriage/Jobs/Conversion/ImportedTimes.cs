using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Gives each converted KLV sample its place on the timeline of the video, in 90 kHz ticks.</summary>
internal static class ImportedTimes
{
    /// <summary>A longer step forwards is taken for a splice, not for a pause.</summary>
    public const long MaxGap = 3600 * PtsClock.TicksPerSecond;

    /// <summary>A packet whose time is further than this from the video around it is on another clock.</summary>
    private const long MaxSkew = 10 * PtsClock.TicksPerSecond;

    public static void Place(List<ImportedFrame> frames, List<ImportedPacket> packets)
    {
        if (frames.Count > 0)
        {
            PlaceByVideo(frames, packets);
        }
        else
        {
            PlaceAlone(packets);
        }
    }

    public static long? TicksBetween(long? laterPts, long? earlierPts) =>
        laterPts is { } to && earlierPts is { } from ? PtsClock.Difference(to, from) : null;

    private static long? TicksBetween(MispTime? later, MispTime? earlier) =>
        later is { } to && earlier is { } from ? PtsClock.FromMicroseconds((long)(to.Microseconds - from.Microseconds)) : null;

    /// <summary>Places a packet by its PTS, or else its time stamp, or else the frame before it in the stream.</summary>
    private static void PlaceByVideo(List<ImportedFrame> frames, List<ImportedPacket> packets)
    {
        long[] shownTimes = [.. frames.Select(frame => frame.Time).Order()];
        long previous = long.MinValue;
        foreach (ImportedPacket packet in packets)
        {
            int index = Math.Max(0, Sorted.LastAtOrBefore(frames, packet.Offset, frame => frame.Offset));
            ImportedFrame before = frames[index];
            ImportedFrame after = frames[Math.Min(index + 1, frames.Count - 1)];
            packet.Sample.PresentationTime = TimeByNearer(before, after, frame => TicksBetween(packet.Pts, frame.Pts))
                ?? TimeByNearer(before, after, frame => TicksBetween(packet.Time, frame.Stamp))
                ?? TimeByPlace(index, packet);
            previous = packet.Sample.PresentationTime;
        }

        // Between two frames it stays behind the packet before it, since a Security set marks only what follows it.
        long TimeByPlace(int index, ImportedPacket packet)
        {
            bool isBetweenFrames = packet.Offset > frames[index].Offset && index + 1 < frames.Count && previous < shownTimes[index + 1];
            return isBetweenFrames ? Math.Max(previous, shownTimes[index]) : shownTimes[index];
        }
    }

    // At a splice the two frames are on different clocks, and the packet is on that of the nearer.
    private static long? TimeByNearer(ImportedFrame before, ImportedFrame after, Func<ImportedFrame, long?> ticksSince)
    {
        long sinceBefore = ticksSince(before) ?? long.MaxValue;
        long sinceAfter = ticksSince(after) ?? long.MaxValue;
        (ImportedFrame nearer, long ticks) = Math.Abs(sinceBefore) <= Math.Abs(sinceAfter) ? (before, sinceBefore) : (after, sinceAfter);
        return Math.Abs(ticks) <= MaxSkew ? nearer.Time + ticks : null;
    }

    /// <summary>Places each packet from the one before it, by PTS or else by time stamp. Across a splice it is one tick later.</summary>
    private static void PlaceAlone(List<ImportedPacket> packets)
    {
        long time = 0;
        long? lastPts = null;
        MispTime? lastStamp = null;
        foreach (ImportedPacket packet in packets)
        {
            long? step = TicksBetween(packet.Pts, lastPts) ?? TicksBetween(packet.Time, lastStamp);
            time += step is >= -MaxSkew and <= MaxGap ? step.Value : 1;
            packet.Sample.PresentationTime = time;
            lastPts = packet.Pts;
            lastStamp = packet.Time ?? lastStamp;
        }
    }
}
