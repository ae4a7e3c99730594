using Misb.Carriage.Recording;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Time stamps of packets and frames that are missing, run backwards, or disagree.</summary>
internal sealed class TimeStampChecks(RecordingReader recording, FindingGroups findings) : RecordingObserver
{
    private const int MaxTracks = 1024;
    private const int MaxSuspects = 256;
    private const double SynchronousTolerance = 1;

    // An asynchronous packet may lie a second from its frame, and frames are stored out of order.
    private const double AsynchronousTolerance = 2;

    private readonly PerStreamAndSet<PacketTrack> _lastPackets = new();
    private readonly Dictionary<int, VideoTrack> _videos = [];
    private readonly List<Suspect> _suspects = [];

    public override void OnPacket(in DecodedPacket packet)
    {
        long offset = packet.Carried.Offset;
        if (packet.Time is { } time)
        {
            if (time >= VideoTimeStamp.Year2100)
            {
                findings.Add(CheckRules.ImplausibleTime, offset, $"{packet.Place}The packet's time is {time}.");
            }

            CompareWithLastPacket(packet, time);
            if (_videos.Count > 0)
            {
                CompareWithVideo(packet, time);
            }
        }
        else if (findings.IsStanag && packet is { IsSound: true, KeepsTime: true })
        {
            KlvSetDescriptor set = packet.Set.Descriptor;
            findings.Add(CheckRules.NoTimeStamp, offset, $"{packet.Place}{set.TimeItem} has no value.", subject: set);
        }
    }

    public override void OnFrame(VideoFrame frame)
    {
        VideoTrack video = VideoOf(frame);
        video.Pts = frame.Pts ?? video.Pts;
        video.Program = ProgramOf(frame.StreamId);

        // A second field has neither a PTS nor a stamp. Outside transport streams, many whole frames have no PTS either.
        video.MayHaveFields = frame.Format?.IsInterlaced ?? video.MayHaveFields;
        video.IsAtSecondField = frame is { Pts: null, Stamp: null } && video is { MayHaveFields: true, IsAtSecondField: false };
        if (frame.Stamp is { } stamp)
        {
            CheckStamp(frame, stamp, video.Stamp);
            video.Stamp = stamp;
        }
        else if (!frame.IsDamaged && !video.IsAtSecondField)
        {
            video.FirstUnstamped ??= frame;
            video.Unstamped++;
        }

        if (_suspects.Count > 0 && !video.IsAtSecondField)
        {
            CompareSuspectsWith(video);
        }

        if (findings.IsWatched && !video.IsAnnounced && MissingStampsOf(video) is { } missing)
        {
            video.IsAnnounced = true;
            findings.Announce(missing, subject: frame.StreamId);
        }
    }

    public override void OnEnd()
    {
        ReportSuspects(_ => true);
        foreach (VideoTrack video in _videos.Values)
        {
            if (MissingStampsOf(video) is { } missing)
            {
                findings.Add(missing, subject: video.FirstUnstamped?.StreamId, video.Unstamped);
            }
        }
    }

    public static double Seconds(MispTime later, MispTime earlier) => (double)((Int128)later.Microseconds - earlier.Microseconds) / 1e6;

    private static double Seconds(long? laterPts, long? earlierPts) =>
        laterPts is { } later && earlierPts is { } earlier ? (double)PtsClock.Difference(later, earlier) / PtsClock.TicksPerSecond : 0;

    private static bool RunsBackwards(Moment now, Moment last)
    {
        // B frames, and the packets that go with them, are stored a little after those that they are shown before.
        bool isReordered = Seconds(now.Pts, last.Pts) is < 0 and > -AsynchronousTolerance;
        return now.Time < last.Time && !isReordered;
    }

    private KlvFinding? MissingStampsOf(VideoTrack video)
    {
        bool hasStamps = video.Stamp is not null;
        if (video.FirstUnstamped is not { } frame || !(hasStamps || findings.IsStanag))
        {
            return null;
        }

        string message = hasStamps ? "The frame has no MISP time stamp, though others do." : "No frame has a MISP time stamp.";
        return new KlvFinding(CheckRules.NoVideoTimeStamp, frame.Offset, frame.Place + message);
    }

    private int? ProgramOf(int? streamId) => streamId is { } id ? recording.Layout.StreamOf(id).ProgramNumber : null;

    private VideoTrack VideoOf(VideoFrame frame)
    {
        int id = frame.StreamId ?? -1;
        if (!_videos.TryGetValue(id, out VideoTrack? video))
        {
            video = new VideoTrack();
            _videos.Add(id, video);
        }

        return video;
    }

    private void CheckStamp(VideoFrame frame, VideoTimeStamp stamp, VideoTimeStamp? lastStamp)
    {
        if (!VideoTimeStamp.IsPlausible(stamp.Time))
        {
            findings.Add(CheckRules.ImplausibleTime, frame.Offset, $"{frame.Place}The frame's time is {stamp.Time}.", subject: "video");
        }

        if (stamp.IsDiscontinuous || stamp.Pts is null || lastStamp is not { Pts: not null } last)
        {
            return;
        }

        if (RunsBackwards(new Moment(stamp.Time, stamp.Pts), new Moment(last.Time, last.Pts)))
        {
            FormattableString step = $"by {Seconds(last.Time, stamp.Time):0.######} s, to {stamp.Time}";
            FormattableString message = $"{frame.Place}The video's time goes back {step}, and its status does not say so.";
            KlvFinding finding = FindingGroups.Create(CheckRules.TimeRunsBackwards, frame.Offset, message);
            findings.Add(finding with { Clause = CheckRules.NoVideoTimeStamp.Clause });
        }
    }

    private void CompareWithLastPacket(in DecodedPacket packet, MispTime time)
    {
        var now = new Moment(time, packet.Carried.Pts);
        if (_lastPackets.Find(packet.Carried.StreamId, packet.Descriptor) is not { } track)
        {
            if (_lastPackets.Count < MaxTracks)
            {
                _ = _lastPackets.Add(packet.Carried.StreamId, packet.Descriptor, new PacketTrack { Last = now });
            }

            return;
        }

        Moment last = track.Last;
        if (RunsBackwards(now, last))
        {
            FormattableString message = $"{packet.Place}The time goes back by {Seconds(last.Time, time):0.######} s, to {time}.";
            findings.Add(CheckRules.TimeRunsBackwards, packet.Carried.Offset, message);
        }

        track.Last = now;
    }

    /// <summary>KLV comes before its frame, so at a splice it is on the clock of a frame that has not come yet.</summary>
    private void CompareWithVideo(in DecodedPacket packet, MispTime time)
    {
        var moment = new Moment(time, packet.Carried.Pts);
        int? program = ProgramOf(packet.Carried.StreamId);
        if (ExcessLeadOf(moment, program) is not { } lead)
        {
            return;
        }

        string side = lead > 0 ? "after" : "before";
        FormattableString message = $"{packet.Place}The packet's time, {time}, is {Math.Abs(lead):0.###} s {side} that of its frame.";
        KlvFinding finding = FindingGroups.Create(CheckRules.TimesDisagree, packet.Carried.Offset, message);
        HashSet<VideoTrack> awaited = [.. _videos.Values.Where(video => video.Stamp is not null && video.SharesClockWith(program))];
        _suspects.Add(new Suspect(moment, program, finding, awaited));
        if (_suspects.Count > MaxSuspects)
        {
            ReportSuspects(_ => true);
        }
    }

    private void CompareSuspectsWith(VideoTrack video)
    {
        _suspects.RemoveAll(suspect => suspect.Awaited.Remove(video) && ExcessLeadOf(suspect.Moment, suspect.Program) is null);
        ReportSuspects(suspect => suspect.Awaited.Count == 0);
    }

    private void ReportSuspects(Predicate<Suspect> isSettled)
    {
        _suspects.FindAll(isSettled).ForEach(suspect => findings.Add(suspect.Finding));
        _suspects.RemoveAll(isSettled);
    }

    /// <summary>A packet's lead over the video, in seconds; null if it is within the tolerance.</summary>
    private double? ExcessLeadOf(Moment packet, int? program)
    {
        double tolerance = packet.Pts is null ? AsynchronousTolerance : SynchronousTolerance;
        return LeadOverVideo(packet.Time, packet.Pts, program) is { } lead && Math.Abs(lead) > tolerance ? lead : null;
    }

    /// <summary>How many seconds a packet's time is ahead of its frame's. With several videos, it is enough to agree with one.</summary>
    private double? LeadOverVideo(MispTime time, long? pts, int? program)
    {
        double? nearest = null;
        foreach (VideoTrack video in _videos.Values)
        {
            if (video.Stamp is not { } stamp || !video.SharesClockWith(program))
            {
                continue;
            }

            double lead = Seconds(time, stamp.Time) - Seconds(pts ?? video.Pts, stamp.Pts);
            if (nearest is null || Math.Abs(lead) < Math.Abs(nearest.Value))
            {
                nearest = lead;
            }
        }

        return nearest;
    }

    private readonly record struct Moment(MispTime Time, long? Pts);

    /// <summary>A packet that disagrees with the frames before it, and the videos whose next frame may yet bear it out.</summary>
    private sealed record Suspect(Moment Moment, int? Program, KlvFinding Finding, HashSet<VideoTrack> Awaited);

    private sealed class PacketTrack
    {
        public Moment Last { get; set; }
    }

    private sealed class VideoTrack
    {
        public VideoTimeStamp? Stamp { get; set; }

        public long? Pts { get; set; }

        public bool MayHaveFields { get; set; } = true;

        public bool IsAtSecondField { get; set; }

        public VideoFrame? FirstUnstamped { get; set; }

        public long Unstamped { get; set; }

        public bool IsAnnounced { get; set; }

        public int? Program { get; set; }

        /// <summary>Each program has a clock of its own, and may be of another flight.</summary>
        public bool SharesClockWith(int? program) => Program is null || program is null || Program == program;
    }
}
