using Misb.Carriage.Reading;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>Packets go by their own times. The bulk of those is matched to the video, since the first may be wild.</summary>
internal sealed class TimingByTime : PacketTiming
{
    // Half the range of a PTS is a little more.
    private const ulong SameClockMicroseconds = 12UL * 3600 * 1_000_000;

    /// <summary>Live telemetry that is older than this has not been held up: its clock has been set back.</summary>
    private const long MaxLiveLag = 60 * PtsClock.TicksPerSecond;

    /// <summary>Live telemetry cannot be further ahead of its video than the video's own delay.</summary>
    private const long MaxLiveLead = 2 * PtsClock.TicksPerSecond;

    private readonly FollowedProgram _program;
    private readonly InjectionOptions _options;
    private TimeAlignment _alignment;
    private MispTime? _time;

    // The latest time on the clock that most packets have.
    private MispTime? _trusted;
    private bool _isStray;

    // Until the first time has come, which on a feed may be late.
    private VideoTimeStamp? _latestStamp;

    public TimingByTime(FollowedProgram program, InjectionOptions options)
    {
        _program = program;
        _options = options;
        _alignment = options.VideoStart is null ? options.Alignment : TimeAlignment.FirstFrame;
        if (_alignment == TimeAlignment.VideoTime && program.FirstStamps.Length == 0)
        {
            throw new InvalidDataException("The first second of the video has no MISP time stamp to align the metadata by.");
        }
    }

    public override TimeAlignment Alignment => _alignment == TimeAlignment.Auto ? TimeAlignment.FirstFrame : _alignment;

    public override long? Pts => _time is { } time ? Clock.PtsOf(time) : null;

    public override bool IsStray => _isStray;

    private VideoClock Clock => _program.Clock;

    public override void See(GivenPacket packet, IEnumerable<GivenPacket> following)
    {
        if ((packet.Time ?? TimeOfLooseRun(packet.Packet, following)) is not { } time)
        {
            return;
        }

        IEnumerable<MispTime> later = following.Select(other => other.Time).OfType<MispTime>();
        MispTime trusted = _trusted ??= Align(StartOfBulk([time, .. later]), packet.HasJustCome);
        if (_time is { } last && !AreOnSameClock(last, time))
        {
            string message = $"The time of the metadata jumps from {last} to {time} at its packet {packet.Number}.";
            _options.OnFinding?.Invoke(new KlvFinding(TransportRules.MetadataClockJumps, 0, message));
        }

        bool isOffClock = !AreOnSameClock(time, trusted) && later.Any(other => AreOnSameClock(other, trusted));
        _isStray = isOffClock && time.Microseconds > trusted.Microseconds;
        _trusted = isOffClock ? trusted : time;
        _time = time;
        if (packet.HasJustCome && _alignment == TimeAlignment.FirstFrame && _options.VideoStart is null && IsFarFromNow(time))
        {
            Clock.Set(Clock.LatestPts, time);
        }
    }

    public override void SeeTimeStamp(VideoTimeStamp stamp)
    {
        if (_alignment is TimeAlignment.VideoTime or TimeAlignment.Auto && _trusted is null)
        {
            _latestStamp = stamp.Pts is null ? _latestStamp : stamp;
        }
        else if (_alignment == TimeAlignment.VideoTime)
        {
            Clock.SeeTimeStamp(stamp);
        }
    }

    private static bool AreOnSameClock(MispTime one, MispTime other) =>
        Math.Max(one.Microseconds, other.Microseconds) - Math.Min(one.Microseconds, other.Microseconds) < SameClockMicroseconds;

    /// <summary>The first time that is on the clock of the longest run of times without a jump.</summary>
    private static MispTime StartOfBulk(MispTime[] times)
    {
        (int Start, int Length) longest = (0, 0);
        for (int start = 0, end = 1; end <= times.Length; end++)
        {
            if (end == times.Length || !AreOnSameClock(times[end - 1], times[end]))
            {
                longest = end - start > longest.Length ? (start, end - start) : longest;
                start = end;
            }
        }

        return Array.Find(times, time => AreOnSameClock(time, times[longest.Start]));
    }

    /// <summary>The elements before a run's time must get its PTS too, or a reader would not join them with the rest.</summary>
    private MispTime? TimeOfLooseRun(CarriedPacket first, IEnumerable<GivenPacket> following)
    {
        if (_options.Catalog.Find(first.Bytes.Span) is not { MayBeLoose: true } set || set.FindItem(first.Key) != set.Items[0])
        {
            return null;
        }

        byte[] run = first.Bytes.ToArray();
        foreach (GivenPacket next in following.Take(LooseElementJoiner.MaxElements))
        {
            run = [.. run, .. next.Packet.Bytes.Span];
            if (LooseElementJoiner.MeasureRun(set, run) != run.Length)
            {
                break;
            }

            if (next.Time is { } time)
            {
                return time;
            }
        }

        return null;
    }

    private bool IsFarFromNow(MispTime time) => Clock.PtsOf(time) - Clock.LatestPts is < -MaxLiveLag or > MaxLiveLead;

    private MispTime Align(MispTime first, bool hasJustCome)
    {
        VideoTimeStamp[] stamps = _alignment == TimeAlignment.FirstFrame ? [] : _program.FirstStamps;
        stamps = hasJustCome && stamps.Length > 0 && _latestStamp is { } latest ? [latest] : stamps;
        VideoTimeStamp[] near = Array.FindAll(stamps, stamp => AreOnSameClock(stamp.Time, first));
        if (near.Length > 0 || _alignment == TimeAlignment.VideoTime)
        {
            VideoTimeStamp stamp = near.Length > 0 ? near[0] : stamps[0];
            _alignment = TimeAlignment.VideoTime;
            Clock.Set(stamp.Pts.GetValueOrDefault(), stamp.Time);
        }
        else
        {
            _alignment = TimeAlignment.FirstFrame;
            bool isOfThisFrame = hasJustCome && _options.VideoStart is null;
            Clock.Set(isOfThisFrame ? Clock.LatestPts : Clock.Origin, _options.VideoStart ?? first);
        }

        return first;
    }
}
