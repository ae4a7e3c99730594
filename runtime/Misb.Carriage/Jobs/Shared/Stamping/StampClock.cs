using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Video;

/// <summary>A time that KLV gives, and the PTS that it is of.</summary>
internal readonly record struct TimeReading(long Pts, MispTime Time);

/// <summary>The time of each frame of one video, by the readings of its KLV. From the latest, it runs on by the PTS.</summary>
internal sealed class StampClock(long firstPts)
{
    // KLV times jitter. Following them more slowly than frames come keeps the stamps in the order in which the frames are shown.
    private const long MaxCorrectionMicroseconds = 1000;
    private const long JumpMicroseconds = 500_000;

    private readonly VideoClock _video = new(firstPts);
    private readonly Dictionary<int, TimeReading> _firstReadings = [];
    private bool _isSet;

    // The last stamp, with its PTS on the clock that runs on across splices.
    private (TimeReading Reading, int Clip)? _lastStamp;

    public long LatestPts => _video.LatestPts;

    /// <summary>The first reading in each clip of a video that was joined, by the number of splices before it.</summary>
    public IReadOnlyDictionary<int, TimeReading> FirstReadings => _firstReadings;

    /// <summary>Takes those of an earlier pass, for the frames that come before the KLV.</summary>
    public void Expect(IReadOnlyDictionary<int, TimeReading> firstReadings)
    {
        foreach ((int clip, TimeReading reading) in firstReadings)
        {
            _firstReadings[clip] = reading;
        }
    }

    public void SeeFrame(long pts, long? dts, bool isDiscontinuous)
    {
        // The next clip may be from any other time.
        _isSet &= !_video.IsSplice(pts, dts, isDiscontinuous);
        _video.SeeFrame(pts, dts, pcr: null, isDiscontinuous);
        if (!_isSet && _firstReadings.TryGetValue(_video.Splices, out TimeReading first))
        {
            See(first);
        }
    }

    /// <summary>Follows a reading, unless its clock is unset or stuck. A jump counts once a second reading bears it out.</summary>
    /// <param name="reading">The reading.</param>
    /// <param name="isCertain">Whether it counts at once, since the KLV is placed by it.</param>
    public void See(TimeReading reading, bool isCertain = false)
    {
        if (!VideoTimeStamp.IsPlausible(reading.Time))
        {
            return;
        }

        if (_isSet && !isCertain)
        {
            _video.SeeTimeStamp(new VideoTimeStamp(reading.Time) { Pts = reading.Pts });
            return;
        }

        _isSet = true;
        _video.Set(reading.Pts, reading.Time);
        _firstReadings.TryAdd(_video.Splices, reading);
    }

    /// <summary>The stamp for the frame that was seen last; null if its time is not known.</summary>
    public VideoTimeStamp? NextStamp(long pts)
    {
        pts = PtsClock.Unwrap(pts, LatestPts);
        if (!_isSet || _video.TimeOf(pts) is not { } time)
        {
            return null;
        }

        VideoTimeStamp stamp = FollowLastStamp(new TimeReading(pts - _video.Shift, time));
        _lastStamp = (new TimeReading(pts - _video.Shift, stamp.Time), _video.Splices);
        return stamp;
    }

    private VideoTimeStamp FollowLastStamp(TimeReading now)
    {
        if (_lastStamp is not var (last, clip))
        {
            return new VideoTimeStamp(now.Time);
        }

        long ahead = (long)(now.Time.Microseconds - last.Time.Microseconds) - PtsClock.ToMicroseconds(now.Pts - last.Pts);
        long excess = ahead - Math.Clamp(ahead, -MaxCorrectionMicroseconds, MaxCorrectionMicroseconds);
        bool isJump = Math.Abs(ahead) >= JumpMicroseconds || (excess != 0 && clip != _video.Splices);
        return isJump
            ? VideoTimeStamp.AfterJump(now.Time, isReverse: ahead < 0)
            : new VideoTimeStamp(Reconciliations.Shift(now.Time, -excess) ?? now.Time);
    }
}
