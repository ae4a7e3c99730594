using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>
/// Tells the moment of each frame. Every video counts its own seconds. The time comes from the KLV of the leading video's program, or
/// until there is any, from that video's time stamps, or else from another program's KLV.
/// </summary>
internal sealed class CutClock(StreamSurvey survey, int leadPid)
{
    /// <summary>A PTS that is further than this from the frames is on another clock, as behind a splice.</summary>
    private const long MaxSkew = 2 * PtsClock.TicksPerSecond;

    /// <summary>Videos that start closer together than this are taken to start at once.</summary>
    private const double SameStart = 1;

    private readonly Dictionary<int, Video> _videos = [];
    private (double Seconds, MispTime Time)? _anchor;
    private MispTime? _timeOfNextFrame;
    private TimeSource _source;

    /// <summary>Where the time can come from, the best last.</summary>
    private enum TimeSource
    {
        OtherProgram,
        VideoStamps,
        Klv,
    }

    public int LeadPid => leadPid;

    /// <summary>How far the leading video has come.</summary>
    public double LeadSeconds => _videos.TryGetValue(leadPid, out Video? lead) ? lead.SecondsOf(lead.Clock.LatestPts) : 0;

    public bool HasTime => _anchor is not null;

    /// <summary>Whether the latest frame is the first of a clip that is joined on.</summary>
    public bool IsAtSplice { get; private set; }

    /// <summary>How far one PTS is past another; null if either is missing, or they are not on one clock.</summary>
    public static long? Distance(long? later, long? earlier) =>
        later is { } to && earlier is { } from && PtsClock.Difference(to, from) is var ticks and >= -MaxSkew and <= MaxSkew ? ticks : null;

    /// <summary>Follows a frame. Null if it has no PTS, as a second field has not.</summary>
    public CutPoint? AddFrame(in UnitStart unit)
    {
        if (unit.Header.Pts is not { } pts)
        {
            return null;
        }

        if (!_videos.TryGetValue(unit.Pid, out Video? video))
        {
            long first = unit.Pid == leadPid ? survey.FirstPtsOf(leadPid) : pts;
            _videos[unit.Pid] = video = new Video(new VideoClock(first), first, LeadSeconds > SameStart ? LeadSeconds : 0);
        }

        IsAtSplice = video.Clock.IsSplice(pts, unit.Header.Dts, unit.Packet.IsDiscontinuous);
        video.Clock.SeeFrame(pts, unit.Header.Dts, pcr: null, unit.Packet.IsDiscontinuous);
        if (unit.Pid == leadPid && _timeOfNextFrame is { } time)
        {
            _anchor = (LeadSeconds, time);
            _timeOfNextFrame = null;
        }

        return At(video.SecondsOf(pts));
    }

    /// <summary>Follows a packet with a time. Without a PTS, it is taken to be about the next frame.</summary>
    public void AddPacket(CarriedPacket packet, MispTime time)
    {
        int? program = survey.StreamOf(packet.StreamId ?? TransportPacket.NullPid)?.ProgramNumber;
        bool hasOtherVideo =
            program != survey.StreamOf(leadPid)?.ProgramNumber
            && survey.Tables.Programs.Any(other => other.ProgramNumber == program && survey.VideoPidOf(other) is not null);
        if (Prefers(hasOtherVideo ? TimeSource.OtherProgram : TimeSource.Klv))
        {
            _timeOfNextFrame = TryAnchor(packet.Pts, time) ? null : time;
        }
    }

    public void AddStamp(VideoTimeStamp stamp)
    {
        // A stamp that is repeated was true when it first came.
        if (stamp.StreamId == leadPid && stamp.Time != _anchor?.Time && Prefers(TimeSource.VideoStamps))
        {
            _ = TryAnchor(stamp.Pts, stamp.Time);
        }
    }

    public CutPoint At(double seconds)
    {
        if (_anchor is not var (anchorSeconds, time))
        {
            return new CutPoint(seconds, time: null);
        }

        Int128 microseconds = time.Microseconds + (Int128)Math.Round((seconds - anchorSeconds) * 1e6);
        return new CutPoint(seconds, new MispTime(ulong.CreateSaturating(microseconds)));
    }

    /// <summary>Whether a source is as good as any so far. From then on, no worse one is.</summary>
    private bool Prefers(TimeSource source)
    {
        _source = source > _source ? source : _source;
        return source == _source;
    }

    private bool TryAnchor(long? pts, MispTime time)
    {
        long first = survey.FirstPtsOf(leadPid);
        Video lead = _videos.GetValueOrDefault(leadPid) ?? new Video(new VideoClock(first), first, StartSeconds: 0);
        if (Distance(pts, lead.Clock.LatestPts) is null)
        {
            return false;
        }

        _anchor = (lead.SecondsOf(pts!.Value), time);
        return true;
    }

    private sealed record Video(VideoClock Clock, long FirstPts, double StartSeconds)
    {
        public double SecondsOf(long pts) =>
            StartSeconds + ((double)(PtsClock.Unwrap(pts, Clock.LatestPts) - Clock.Shift - FirstPts) / PtsClock.TicksPerSecond);
    }
}
