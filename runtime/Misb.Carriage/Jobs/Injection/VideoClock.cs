using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>Follows how far a video has come, and maps MISP time onto its clock. All ticks here are counted without wrapping.</summary>
internal sealed class VideoClock(long firstPts)
{
    private const long Second = PtsClock.TicksPerSecond;

    // Times are whole microseconds, and encoders round them in their own ways.
    private const long SameFrame = Second / 1000;

    private readonly long[] _recentFrames = [.. Enumerable.Repeat(firstPts, 16)];
    private int _frameCount;
    private long? _lastDts;
    private long _lastStep;
    private long? _pcr;
    private bool _isSpliceAnnounced;
    private Anchor _anchor;
    private Anchor? _doubted;

    /// <summary>The latest PTS of any frame so far.</summary>
    public long LatestPts { get; private set; } = firstPts;

    /// <summary>How far the clock has been moved by splices in all.</summary>
    public long Shift { get; private set; }

    public void Set(long pts, MispTime time) => _anchor = new Anchor(PtsClock.Unwrap(pts, LatestPts), time);

    public long PtsOf(MispTime time) => _anchor.PtsOf(time);

    /// <summary>The PTS of a frame that was captured at the same time, or else the PTS as it is.</summary>
    public long SnapToFrame(long pts)
    {
        foreach (long frame in _recentFrames)
        {
            if (Math.Abs(frame - pts) <= SameFrame)
            {
                return frame;
            }
        }

        return pts;
    }

    /// <summary>The latest PTS of metadata that should be in the stream by now: just before its frame, and before its time is up.</summary>
    public long DueUntil(bool isSynchronous)
    {
        long due = LatestPts + SameFrame;
        if (_lastDts is null || _pcr is not { } pcr || Math.Abs(LatestPts - pcr) > 30 * Second)
        {
            return _lastDts is null ? long.MinValue : due;
        }

        // The next PCR may be 0.1 s away. And a decoder may hold metadata for a second at most, however early the video is sent.
        due = Math.Max(due, pcr + (Second / 10));
        return isSynchronous ? Math.Min(due, pcr + (Second * 95 / 100)) : due;
    }

    public void SeeFrame(long pts, long? dts, long? pcr, bool isDiscontinuous)
    {
        pts = PtsClock.Unwrap(pts, LatestPts);
        long decoded = PtsClock.Unwrap(dts ?? pts, pts);
        long step = decoded - (_lastDts ?? decoded);

        // At a splice the video goes on under a new clock. A plain jump forward is a gap in the recording, in which time did pass.
        if (_lastDts is not null && (step < -Second || ((isDiscontinuous || _isSpliceAnnounced) && Math.Abs(step) > Second)))
        {
            long shift = step - _lastStep;
            (Shift, LatestPts, _pcr, _anchor) = (Shift + shift, pts, null, _anchor with { Pts = _anchor.Pts + shift });
        }
        else if (step > 0)
        {
            _lastStep = step;
        }

        (_lastDts, LatestPts, _isSpliceAnnounced) = (decoded, Math.Max(LatestPts, pts), false);
        _recentFrames[_frameCount = (_frameCount + 1) % _recentFrames.Length] = pts;
        _pcr ??= pcr is { } first ? PtsClock.Unwrap(first, pts) : null;
    }

    public void SeePcr(long pcr, bool isDiscontinuous)
    {
        // Until a frame shows how far the clock has moved, the new PCR says nothing about the old times.
        pcr = PtsClock.Unwrap(pcr, LatestPts);
        _isSpliceAnnounced |= isDiscontinuous && Math.Abs(pcr - (_pcr ?? pcr)) > Second;
        _pcr = _isSpliceAnnounced ? null : pcr;
    }

    /// <summary>Follows the drift and the jumps of the video's own time. A jump counts once a second frame bears it out.</summary>
    public void SeeTimeStamp(VideoTimeStamp stamp)
    {
        if (stamp.Pts is { } pts)
        {
            var seen = new Anchor(PtsClock.Unwrap(pts, LatestPts), stamp.Time);
            bool isBorneOut = _doubted is { } doubted && doubted.Time != seen.Time && doubted.Agrees(seen);
            bool isStuck = seen.Time == _anchor.Time;
            (_anchor, _doubted) = !isStuck && (_anchor.Agrees(seen) || isBorneOut) ? (seen, (Anchor?)null) : (_anchor, seen);
        }
    }

    private readonly record struct Anchor(long Pts, MispTime Time)
    {
        public long PtsOf(MispTime time) =>
            Pts
            + PtsClock.FromMicroseconds(
                (long)Int128.Clamp((Int128)time.Microseconds - Time.Microseconds, long.MinValue / 2, long.MaxValue / 2)
            );

        public bool Agrees(Anchor other) => Math.Abs(PtsOf(other.Time) - other.Pts) < Second / 2;
    }
}
