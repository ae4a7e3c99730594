using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>How long an input has run, by the clock that has gone furthest of each stream's PTS and each set's time stamps.</summary>
internal sealed class StreamClock
{
    /// <summary>What a repetition may be late by, since packets lie near their time and not exactly at it.</summary>
    public const double Slack = 0.5;

    // A longer step is a splice or a clock that was set, if the video says so. Shorter steps back are reordered frames.
    private const double LongStep = 10;
    private const double AbsurdStep = 24 * 3600;
    private const double LongestLead = 2;
    private const int MaxClocks = 1024;

    // The time stamps of each set in each stream, and without a set, the stream's PTS.
    private readonly PerStreamAndSet<Reading> _clocks = new();
    private double _videoSeconds;

    public double Seconds { get; private set; }

    /// <summary>
    /// How long the recording is. Streams are sent a little ahead of each other, which adds to <see cref="Seconds"/> but not to this.
    /// </summary>
    public double Length
    {
        get
        {
            double longest = _clocks.Values.Select(reading => reading.Elapsed - reading.Joined).DefaultIfEmpty().Max();
            return Seconds - longest <= LongestLead ? longest : Seconds;
        }
    }

    public void AddFrame(int? streamId, long pts) => Advance(streamId, set: null, SecondsOf(pts), isVideo: true);

    public void AddPacket(in DecodedPacket packet)
    {
        int? streamId = packet.Carried.StreamId;
        if (packet.Carried.Pts is { } pts)
        {
            Advance(streamId, set: null, SecondsOf(pts), isVideo: false);
        }

        if (packet.Time is { } time)
        {
            Advance(streamId, packet.Descriptor, time.Microseconds / 1e6, isVideo: false);
        }
    }

    private static double SecondsOf(long pts) => (double)pts / PtsClock.TicksPerSecond;

    private void Advance(int? streamId, KlvSetDescriptor? set, double value, bool isVideo)
    {
        if (_clocks.Find(streamId, set) is not { } last)
        {
            if (_clocks.Count < MaxClocks)
            {
                _clocks.Add(streamId, set, new Reading(value, Seconds, _videoSeconds));
            }

            return;
        }

        double step = value - last.Value;
        bool isReordered = step is < 0 and > -LongStep;
        if (isReordered)
        {
            return;
        }

        bool isJump = step < 0 || step > LongestStepSince(last, isVideo);
        if (isVideo && !isJump)
        {
            _videoSeconds += step;
        }

        last.Value = value;
        last.Elapsed = isJump ? Seconds : last.Elapsed + step;
        last.VideoSeconds = _videoSeconds;
        Seconds = Math.Max(Seconds, last.Elapsed);
    }

    /// <summary>How far a clock can have run since a reading. Packets may pause, but not for much longer than the video ran.</summary>
    private double LongestStepSince(Reading last, bool isVideo)
    {
        if (isVideo)
        {
            return LongStep;
        }

        double videoStep = _videoSeconds - last.VideoSeconds;
        return videoStep > 0 ? videoStep + LongStep : AbsurdStep;
    }

    /// <summary>What a clock last showed, how long the input had run by it, how long the video had run, and when it began.</summary>
    private sealed class Reading(double value, double elapsed, double videoSeconds)
    {
        public double Value { get; set; } = value;

        public double Elapsed { get; set; } = elapsed;

        public double VideoSeconds { get; set; } = videoSeconds;

        public double Joined { get; } = elapsed;
    }
}
