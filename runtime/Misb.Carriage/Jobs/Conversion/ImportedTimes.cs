using System.Runtime.InteropServices;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Gives each converted sample its place on one timeline, and its TAI time.</summary>
internal static class ImportedTimes
{
    /// <summary>A longer step forwards is taken for a splice, not for a pause.</summary>
    public const long MaxGap = 3600 * PtsClock.TicksPerSecond;

    /// <summary>A packet whose time is further than this from the video around it is on another clock.</summary>
    private const long MaxSkew = 10 * PtsClock.TicksPerSecond;

    private const ulong MaxJitter = 1_000_000_000;

    public static void Assign(VideoImport video, List<ImportedPacket> packets, GimiConversionOptions options)
    {
        List<ImportedFrame> frames = video.Frames;
        if (frames.Count > 0)
        {
            PlaceByVideo(frames, packets);
        }
        else
        {
            PlaceAlone(packets);
        }

        // The video's own stamps, or else those of one KLV track, tie the timeline to the clock.
        GimiTrackWriter? timedTrack = packets.Find(packet => ToTai(packet.Time) is not null).Track;
        List<(long Time, TaiTime Tai)> anchors = Anchors(frames.Select(frame => (frame.Time, frame.Stamp)));
        anchors =
            anchors.Count > 0
                ? anchors
                : Anchors(KlvStamps(packets.FindAll(packet => packet.Track == timedTrack && ToTai(packet.Time) is not null)));
        long start = frames.Select(frame => frame.Time).Concat(packets.Select(packet => packet.Sample.PresentationTime)).Min();
        anchors = anchors.Count > 0 ? anchors : Anchors([(frames.Count > 0 ? frames.Min(frame => frame.Time) : start, options.StartTime)]);
        if (anchors.Count == 0)
        {
            throw new InvalidDataException(
                "Neither the video nor the KLV has a usable MISP time stamp, and GIMI needs the time of every sample. Give the time of the first frame."
            );
        }

        if (video.Track is { } track)
        {
            Stamp(track, [.. frames.Select(frame => ToTai(frame.Stamp))], anchors, start);
        }

        foreach (IGrouping<GimiTrackWriter, ImportedPacket> own in packets.GroupBy(packet => packet.Track))
        {
            Stamp(own.Key, [.. own.Select(packet => ToTai(packet.Time))], anchors, start);
        }

        List<(long, TaiTime)> Anchors(IEnumerable<(long Time, MispTime? Stamp)> stamps)
        {
            List<(long Time, TaiTime Tai)> found = [];
            foreach ((long time, MispTime? stamp) in stamps.OrderBy(entry => entry.Time))
            {
                // A stamp that is repeated was true when it first came.
                if (ToTai(stamp) is { } tai && (found.Count == 0 || found[^1].Tai != tai))
                {
                    found.Add((time, tai));
                }
            }

            return found;
        }

        TaiTime? ToTai(MispTime? stamp) => TaiTime.FromStamp(stamp, options.TimesAreUtc);
    }

    /// <summary>Some multiplexers give KLV, whose stamps rise, the PTS of reordered frames. Each stamp then belongs to the PTS of its rank.</summary>
    private static IEnumerable<(long, MispTime?)> KlvStamps(List<ImportedPacket> packets)
    {
        IEnumerable<long> times = packets.Select(packet => packet.Sample.PresentationTime);
        bool stampsRise = packets.Zip(packets.Skip(1)).All(pair => pair.First.Time <= pair.Second.Time);
        return (stampsRise ? times.Order() : times).Zip(packets.Select(packet => packet.Time));
    }

    /// <summary>Places a packet by its PTS, or else its time stamp, or else the frame before it in the stream.</summary>
    private static void PlaceByVideo(List<ImportedFrame> frames, List<ImportedPacket> packets)
    {
        long[] shown = [.. frames.Select(frame => frame.Time).Order()];
        foreach (ImportedPacket packet in packets)
        {
            int index = Math.Max(0, Sorted.LastAtOrBefore(frames, packet.Offset, frame => frame.Offset));
            (ImportedFrame before, ImportedFrame after) = (frames[index], frames[Math.Min(index + 1, frames.Count - 1)]);

            // At a splice the two frames are on different clocks, and the packet is on that of the nearer.
            long? byPts = Nearer(before, after, frame => Ticks(packet.Pts, frame.Pts));
            packet.Sample.PresentationTime = byPts ?? Nearer(before, after, frame => Ticks(packet.Time, frame.Stamp)) ?? shown[index];
        }
    }

    private static long? Nearer(ImportedFrame before, ImportedFrame after, Func<ImportedFrame, long?> distanceFrom)
    {
        (long first, long second) = (distanceFrom(before) ?? long.MaxValue, distanceFrom(after) ?? long.MaxValue);
        (ImportedFrame frame, long distance) = Math.Abs(first) <= Math.Abs(second) ? (before, first) : (after, second);
        return Math.Abs(distance) <= MaxSkew ? frame.Time + distance : null;
    }

    private static void PlaceAlone(List<ImportedPacket> packets)
    {
        (long time, long? pts, MispTime? stamp) = (0, null, null);
        foreach (ImportedPacket packet in packets)
        {
            time += (Ticks(packet.Pts, pts) ?? Ticks(packet.Time, stamp)) is >= -MaxSkew and <= MaxGap and var step ? step : 1;
            (pts, stamp, packet.Sample.PresentationTime) = (packet.Pts, packet.Time ?? stamp, time);
        }
    }

    private static long? Ticks(long? later, long? earlier) => later is { } to && earlier is { } from ? PtsClock.Difference(to, from) : null;

    private static long? Ticks(MispTime? later, MispTime? earlier) =>
        later is { } to && earlier is { } from ? PtsClock.FromMicroseconds((long)(to.Microseconds - from.Microseconds)) : null;

    private static void Stamp(GimiTrackWriter track, TaiTime?[] measured, List<(long Time, TaiTime Tai)> anchors, long start)
    {
        List<WrittenSample> samples = track.Samples;
        ulong previous = 0;
        foreach (int index in Enumerable.Range(0, samples.Count).OrderBy(i => samples[i].PresentationTime).ToArray())
        {
            ref WrittenSample sample = ref CollectionsMarshal.AsSpan(samples)[index];
            sample.Timestamp = measured[index] is { } time ? new TaiTimestamp(time) : Estimate(sample.PresentationTime, anchors, previous);
            sample.PresentationTime -= start;
            previous = sample.Timestamp.Time.Nanoseconds;
        }
    }

    /// <summary>An estimate must be later than the time before it. Where the clock itself was set back, the new time is its reading.</summary>
    private static TaiTimestamp Estimate(long time, List<(long Time, TaiTime Tai)> anchors, ulong previous)
    {
        (long anchorTime, TaiTime anchor) = anchors[Math.Max(0, Sorted.LastAtOrBefore(anchors, time, entry => entry.Time))];
        ulong estimate = ulong.CreateSaturating(
            anchor.Nanoseconds + ((Int128)(time - anchorTime) * 1_000_000_000 / PtsClock.TicksPerSecond)
        );
        return estimate + MaxJitter < previous
            ? new TaiTimestamp(new TaiTime(estimate))
            : new TaiTimestamp(new TaiTime(Math.Max(estimate, previous + 1))) { GenerationFailed = true };
    }
}
