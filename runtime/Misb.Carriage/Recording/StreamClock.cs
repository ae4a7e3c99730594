using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>How long an input has run, by whichever of its clocks has gone furthest: each stream's PTS, and each set's time stamps.</summary>
internal sealed class StreamClock
{
    /// <summary>What a repetition may be late by, since packets lie near their time and not exactly at it.</summary>
    public const double Slack = 0.5;

    // A longer step is a splice or a clock that was set, if the video says so. Shorter steps back are reordered frames.
    private const double LongStep = 10;
    private const double AbsurdStep = 24 * 3600;
    private const int MaxClocks = 1024;

    private readonly Dictionary<(int? StreamId, KlvSetDescriptor? Set), Reading> _clocks = [];
    private double _videoSeconds;

    public double Seconds { get; private set; }

    public void AddFrame(int? streamId, long pts) => Advance((streamId, null), (double)pts / PtsClock.TicksPerSecond, isVideo: true);

    public void AddPts(int? streamId, long pts) => Advance((streamId, null), (double)pts / PtsClock.TicksPerSecond, isVideo: false);

    public void AddTime(int? streamId, KlvSetDescriptor set, MispTime time) =>
        Advance((streamId, set), time.Microseconds / 1e6, isVideo: false);

    private void Advance((int?, KlvSetDescriptor?) clock, double value, bool isVideo)
    {
        if (!_clocks.TryGetValue(clock, out Reading last))
        {
            if (_clocks.Count < MaxClocks)
            {
                _clocks[clock] = new Reading(value, Seconds, _videoSeconds);
            }

            return;
        }

        double step = value - last.Value;
        if (step is < 0 and > -LongStep)
        {
            return;
        }

        double videoStep = _videoSeconds - last.VideoSeconds;
        bool isJump =
            step < 0
            || step
                > (
                    isVideo ? LongStep
                    : videoStep > 0 ? videoStep + LongStep
                    : AbsurdStep
                );
        double elapsed = isJump ? Seconds : last.Elapsed + step;
        _videoSeconds += isVideo && !isJump ? step : 0;
        _clocks[clock] = new Reading(value, elapsed, _videoSeconds);
        Seconds = Math.Max(Seconds, elapsed);
    }

    private readonly record struct Reading(double Value, double Elapsed, double VideoSeconds);
}
