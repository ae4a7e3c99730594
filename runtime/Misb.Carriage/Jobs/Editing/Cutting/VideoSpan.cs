using Misb.Carriage.Transport;

namespace Misb.Carriage.Editing;

/// <summary>The part of one video that a cut keeps, from a key frame to just before another.</summary>
/// <param name="options">Where to cut.</param>
/// <param name="planned">Where to start. Without it, that is the first key frame that has reached the cut.</param>
internal sealed class VideoSpan(EditOptions options, PlannedStart? planned)
{
    private long? _startPts = planned?.Pts;
    private long? _endPts;
    private bool _isKeepingFrame = options.From is null;

    /// <summary>How many frames of the input have passed.</summary>
    public long Frames { get; private set; }

    public bool HasStarted { get; private set; } = options.From is null;

    public bool HasEnded => End is not null;

    public bool StartsWithNextFrame => !HasStarted && planned?.Frame == Frames + 1;

    /// <summary>The first frame that is kept.</summary>
    public CutPoint? Start { get; private set; }

    /// <summary>The key frame behind the last.</summary>
    public CutPoint? End { get; private set; }

    /// <summary>The KLV of its program that waits for the next frame, with the number of frames before each packet.</summary>
    public List<(HeldPacket Packet, long Frames)> Held { get; } = [];

    /// <summary>Follows a unit of the video, and tells whether it is kept. One without a moment goes with the one before it.</summary>
    public bool Keeps(in UnitStart unit, CutPoint? now)
    {
        if (now is null || HasEnded)
        {
            return _isKeepingFrame;
        }

        long pts = unit.Header.Pts!.Value;
        bool starts = !HasStarted && (planned is null ? now.HasReached(options.From!) && StartFinder.CanStart(unit) : StartsWithNextFrame);
        Frames++;
        if (options.Until is { } until && now.HasReached(until) && unit.IsKeyFrame)
        {
            (End, _endPts) = (now, pts);
        }
        else if (starts)
        {
            (HasStarted, _startPts) = (true, pts);
        }

        // Once the start is well behind, or a splice is, an earlier PTS is no longer before it.
        bool hasRunOn = now.Elapsed > Start?.Elapsed;
        if (hasRunOn && CutClock.Distance(pts, _startPts) is null or <= 0)
        {
            _startPts = null;
        }

        // The pictures that are shown before the key frame refer to those that the cut leaves out.
        _isKeepingFrame = HasStarted && !HasEnded && !IsEarly(pts);
        Start ??= _isKeepingFrame ? now : null;
        return _isKeepingFrame;
    }

    /// <summary>Whether a PTS is known to lie before the first frame.</summary>
    public bool IsEarly(long? pts) => CutClock.Distance(pts, _startPts) < 0;

    /// <summary>Whether a PTS is known not to lie before the first frame.</summary>
    public bool IsFromStart(long? pts) => CutClock.Distance(pts, _startPts) >= 0;

    /// <summary>Whether a PTS is known to lie before the end, once that has come.</summary>
    public bool IsBeforeEnd(long? pts) => CutClock.Distance(pts, _endPts) < 0;

    /// <summary>Whether a PTS is known not to lie before the end.</summary>
    public bool IsLate(long? pts) => CutClock.Distance(pts, _endPts) >= 0;
}
