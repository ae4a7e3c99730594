using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Time stamps of packets and frames that are missing, run backwards, or disagree.</summary>
internal sealed class TimeStampChecks(FindingGroups findings) : RecordingObserver
{
    private const int MaxTracks = 1024;
    private const double SynchronousTolerance = 1;

    // An asynchronous packet may lie a second from its frame, and frames are stored out of order.
    private const double AsynchronousTolerance = 2;

    private static readonly MispTime Year1990 = new(631_152_000_000_000);
    private static readonly MispTime Year2100 = new(4_102_444_800_000_000);

    private readonly Dictionary<(int? StreamId, KlvSetDescriptor Set), (MispTime Time, long? Pts)> _last = [];
    private readonly Dictionary<int, VideoTrack> _videos = [];

    public override void OnPacket(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        if (packet.Time is not { } time)
        {
            if (findings.IsStanag && packet is { IsSound: true, KeepsTime: true })
            {
                findings.Add(
                    CheckRules.NoTimeStamp,
                    carried.Offset,
                    $"{packet.Place}{packet.Set.Descriptor.TimeItem} has no value.",
                    packet.Set.Descriptor
                );
            }

            return;
        }

        if (time >= Year2100)
        {
            findings.Add(CheckRules.ImplausibleTime, carried.Offset, $"{packet.Place}The packet's time is {time}.");
        }

        (int?, KlvSetDescriptor) track = (carried.StreamId, packet.Set.Descriptor);
        bool isKnown = _last.TryGetValue(track, out (MispTime Time, long? Pts) last);
        if (isKnown && time < last.Time && !IsReordered(carried.Pts, last.Pts))
        {
            findings.Add(
                CheckRules.TimeRunsBackwards,
                carried.Offset,
                $"{packet.Place}The time goes back by {Seconds(last.Time, time):0.######} s, to {time}."
            );
        }

        if (isKnown || _last.Count < MaxTracks)
        {
            _last[track] = (time, carried.Pts);
        }

        CompareWithVideo(packet, time);
    }

    public override void OnFrame(VideoFrame frame)
    {
        VideoTrack video = _videos.GetValueOrDefault(frame.StreamId ?? -1) ?? (_videos[frame.StreamId ?? -1] = new VideoTrack());
        video.Pts = frame.Pts ?? video.Pts;
        if (frame.Stamp is not { } stamp)
        {
            // A second field has neither a PTS nor a stamp.
            if (frame is { Pts: not null, IsDamaged: false })
            {
                video.FirstUnstamped ??= frame;
                video.Unstamped++;
            }

            return;
        }

        if (stamp.Time < Year1990 || stamp.Time >= Year2100)
        {
            findings.Add(CheckRules.ImplausibleTime, frame.Offset, $"{frame.Place}The frame's time is {stamp.Time}.", "video");
        }

        if (
            !stamp.IsDiscontinuous
            && video.Stamp is { Pts: not null } last
            && stamp.Pts is not null
            && stamp.Time < last.Time
            && !IsReordered(stamp.Pts, last.Pts)
        )
        {
            FormattableString message =
                $"{frame.Place}The video's time goes back by {Seconds(last.Time, stamp.Time):0.######} s, to {stamp.Time}, and its status does not say so.";
            findings.Add(
                FindingGroups.Create(CheckRules.TimeRunsBackwards, frame.Offset, message) with
                {
                    Clause = CheckRules.NoVideoTimeStamp.Clause,
                }
            );
        }

        video.Stamp = stamp;
    }

    public override void OnEnd()
    {
        foreach (VideoTrack video in _videos.Values)
        {
            if (video.FirstUnstamped is { } frame && (findings.IsStanag || video.Stamp is not null))
            {
                string message = video.Stamp is null
                    ? "No frame has a MISP time stamp."
                    : "The frame has no MISP time stamp, though others do.";
                findings.Add(
                    new KlvFinding(CheckRules.NoVideoTimeStamp, frame.Offset, frame.Place + message),
                    frame.StreamId,
                    video.Unstamped
                );
            }
        }
    }

    private static double Seconds(MispTime later, MispTime earlier) => (double)((Int128)later.Microseconds - earlier.Microseconds) / 1e6;

    private static double Seconds(long? laterPts, long? earlierPts) =>
        laterPts is { } later && earlierPts is { } earlier ? (double)PtsClock.Difference(later, earlier) / PtsClock.TicksPerSecond : 0;

    /// <summary>B frames, and the packets that go with them, are stored a little after those that they are shown before.</summary>
    private static bool IsReordered(long? pts, long? lastPts) => Seconds(pts, lastPts) is < 0 and > -AsynchronousTolerance;

    // With several videos, it is enough to agree with one.
    private void CompareWithVideo(in DecodedPacket packet, MispTime time)
    {
        long? pts = packet.Carried.Pts;
        double? nearest = null;
        foreach (VideoTrack video in _videos.Values)
        {
            if (
                video.Stamp is { } stamp
                && Seconds(time, stamp.Time) - Seconds(pts ?? video.Pts, stamp.Pts) is var lead
                && !(Math.Abs(nearest ?? double.NaN) <= Math.Abs(lead))
            )
            {
                nearest = lead;
            }
        }

        if (nearest is { } seconds && Math.Abs(seconds) > (pts is null ? AsynchronousTolerance : SynchronousTolerance))
        {
            string side = seconds > 0 ? "after" : "before";
            findings.Add(
                CheckRules.TimesDisagree,
                packet.Carried.Offset,
                $"{packet.Place}The packet's time, {time}, is {Math.Abs(seconds):0.###} s {side} that of its frame."
            );
        }
    }

    private sealed class VideoTrack
    {
        public VideoTimeStamp? Stamp { get; set; }

        public long? Pts { get; set; }

        public VideoFrame? FirstUnstamped { get; set; }

        public long Unstamped { get; set; }
    }
}
