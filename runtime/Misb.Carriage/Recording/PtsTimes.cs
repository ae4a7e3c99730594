using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Reckons a time from a PTS, by the packets of a stream that have both.</summary>
internal sealed class PtsTimes
{
    // In order of PTS, counted without wrapping.
    private readonly List<Anchor> _anchors = [];
    private long _lastPts;

    public void Add(long pts, MispTime time)
    {
        _lastPts = _anchors.Count == 0 ? pts : PtsClock.Unwrap(pts, _lastPts);
        _anchors.Insert(LastAtOrBefore(_lastPts) + 1, new Anchor(_lastPts, time));
    }

    /// <summary>The time by the packet with the nearest PTS; null if there is none.</summary>
    public MispTime? TimeOf(long pts)
    {
        if (_anchors.Count == 0)
        {
            return null;
        }

        long unwrapped = PtsClock.Unwrap(pts, _lastPts);
        int index = LastAtOrBefore(unwrapped);
        Anchor before = _anchors[Math.Max(index, 0)];
        Anchor after = _anchors[Math.Min(index + 1, _anchors.Count - 1)];
        Anchor nearest = unwrapped - before.Pts <= after.Pts - unwrapped ? before : after;
        return Reconciliations.Shift(nearest.Time, PtsClock.ToMicroseconds(unwrapped - nearest.Pts));
    }

    public void ForgetBefore(MispTime time) => _anchors.RemoveAll(anchor => anchor.Time < time);

    private int LastAtOrBefore(long pts) => Sorted.LastAtOrBefore(_anchors, pts, anchor => anchor.Pts);

    private readonly record struct Anchor(long Pts, MispTime Time);
}
