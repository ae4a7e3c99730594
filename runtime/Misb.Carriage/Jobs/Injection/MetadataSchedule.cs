using Misb.Carriage.Reading;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>Takes the packets to inject in their order, and writes each when the video reaches its time.</summary>
internal sealed class MetadataSchedule : IDisposable
{
    // Half the range of a PTS is a little more.
    private const ulong SameClockMicroseconds = 12UL * 3600 * 1_000_000;

    /// <summary>How far to look for the first packet that has a time.</summary>
    private const int MaxLookAhead = 64;

    private readonly IEnumerator<CarriedPacket> _packets;
    private readonly Queue<(CarriedPacket Packet, MispTime? Time)> _ahead = new();
    private readonly InjectionOptions _options;
    private readonly StreamSurvey _survey;
    private readonly MetadataGuard _guard;
    private readonly Func<CarriedPacket, MispTime?> _timeOf;
    private readonly CancellationToken _cancellationToken;
    private CarriedPacket? _next;
    private MispTime? _time;
    private MispTime? _firstTime;
    private long? _pts;
    private long _count;
    private long _placed;
    private bool _isAligned;

    // How far the video had come when packets were last written, less the clock's shift.
    private long _reached;

    public MetadataSchedule(
        IEnumerable<CarriedPacket> packets,
        StreamSurvey survey,
        InjectionOptions options,
        MetadataGuard guard,
        CancellationToken cancellationToken
    )
    {
        _cancellationToken = cancellationToken;
        _options = options;
        _survey = survey;
        _guard = guard;
        _reached = survey.FirstPts;
        _timeOf = options.TimeOf ?? (packet => Telemetry.PacketTime.Of(packet, options.Catalog));
        Clock = new VideoClock(survey.FirstPts);
        Alignment = options.VideoStart is null ? options.Alignment : TimeAlignment.FirstFrame;
        if (Alignment == TimeAlignment.VideoTime && !survey.TimeStamps.Any())
        {
            throw new InvalidDataException("The first second of the video has no MISP time stamp to align the metadata by.");
        }

        _packets = packets.GetEnumerator();
    }

    public VideoClock Clock { get; }

    public TimeAlignment Alignment { get; private set; }

    public long Written => _placed + _guard.Carried;

    public long Misplaced { get; private set; }

    /// <summary>Whether the video's time stamps are, or may turn out to be, what the packets are placed by.</summary>
    public bool MayUseVideoTime => Alignment is TimeAlignment.Auto or TimeAlignment.VideoTime && _survey.TimeStamps.Any();

    public void SeeTimeStamp(VideoTimeStamp stamp)
    {
        if (_isAligned && Alignment == TimeAlignment.VideoTime)
        {
            Clock.SeeTimeStamp(stamp);
        }
    }

    public void WriteDue(bool isSynchronous)
    {
        long due = Clock.DueUntil(isSynchronous);
        Write(isSynchronous, due, latest: long.MaxValue);
        if (_guard.CarryAt + Clock.Shift <= due)
        {
            _guard.Carry();
        }

        long reachedPts = Math.Min(Math.Max(due, _reached + Clock.Shift), Clock.LatestPts);
        _reached = Math.Max(_reached, reachedPts - Clock.Shift);
    }

    public void WriteRest(bool isSynchronous)
    {
        Write(isSynchronous, due: long.MaxValue, latest: Clock.LatestPts + PtsClock.TicksPerSecond);
        Alignment = Alignment == TimeAlignment.Auto ? TimeAlignment.FirstFrame : Alignment;
        if (_count > 0 && Misplaced == _count)
        {
            throw new InvalidDataException(
                $"None of the {_count} packets falls within the video. "
                    + "Align the first packet with the first frame, or give the time at which the video starts."
            );
        }
    }

    public void Dispose() => _packets.Dispose();

    private static bool AreOnSameClock(MispTime one, MispTime other) =>
        Math.Max(one.Microseconds, other.Microseconds) - Math.Min(one.Microseconds, other.Microseconds) < SameClockMicroseconds;

    private void Write(bool isSynchronous, long due, long latest)
    {
        while ((_next ??= Take()) is { } packet)
        {
            long ptsByTime = _time is { } time ? Clock.PtsOf(time) : _survey.FirstPts;
            long pts = Clock.SnapToFrame(_pts ?? ptsByTime);
            if (pts > due)
            {
                return;
            }

            bool isMisplaced = pts > latest || HasPassed(pts);
            Misplaced += isMisplaced ? 1 : 0;
            bool isDated = _time is not null || _pts is not null;
            pts = isDated ? pts : KeepBeforeFirstDated(pts);

            // Without a PTS, only its place says what time a packet is of.
            var placement = new Placement(pts - Clock.Shift, _reached, isMisplaced || !isSynchronous, isDated);
            if (isMisplaced && _options.Trim)
            {
                _guard.LeaveOut(packet, placement);
            }
            else
            {
                _guard.Write(packet, placement);
                _placed++;
            }

            _next = null;
        }
    }

    private bool HasPassed(long pts) => pts < _reached + Clock.Shift - PtsClock.TicksPerSecond;

    /// <summary>A set that starts the metadata must not be dated behind those that follow it, or by its PTS it would end them.</summary>
    private long KeepBeforeFirstDated(long pts)
    {
        if (_firstTime is not { } time)
        {
            return pts;
        }

        long first = Clock.SnapToFrame(Clock.PtsOf(time));
        return _options.Trim && HasPassed(first) ? pts : Math.Min(pts, first);
    }

    private (CarriedPacket Packet, MispTime? Time)? Read()
    {
        _cancellationToken.ThrowIfCancellationRequested();
        if (!_packets.MoveNext())
        {
            return null;
        }

        CarriedPacket packet = _packets.Current;
        _count++;
        if (WholePackets.SizeOfFirst(packet.Bytes.Span) != packet.Bytes.Length)
        {
            throw new InvalidDataException($"Packet {_count} of the metadata is not one whole KLV packet.");
        }

        return (packet, Alignment == TimeAlignment.Pts ? null : _timeOf(packet));
    }

    private void LookForFirstTime()
    {
        while (_firstTime is null && _ahead.Count < MaxLookAhead && Read() is (var packet, var time))
        {
            _ahead.Enqueue((packet.Clone(), time));
            _firstTime = time;
        }

        if (_firstTime is { } first)
        {
            Align(first);
        }
    }

    private CarriedPacket? Take()
    {
        if (_count == 0 && Alignment != TimeAlignment.Pts)
        {
            LookForFirstTime();
        }

        if ((_ahead.Count > 0 ? _ahead.Dequeue() : Read()) is not (var packet, var ownTime))
        {
            return null;
        }

        if (Alignment == TimeAlignment.Pts)
        {
            _pts = packet.Pts is { } pts
                ? PtsClock.Unwrap(pts, Clock.LatestPts)
                : _pts ?? throw new InvalidDataException("The first packet of the metadata has no PTS to align it by.");
        }
        else if (ownTime is { } time)
        {
            _time = time;
            Align(time);
        }

        return packet;
    }

    private void Align(MispTime first)
    {
        if (_isAligned)
        {
            return;
        }

        _isAligned = true;
        VideoTimeStamp[] stamps = MayUseVideoTime ? [.. _survey.TimeStamps] : [];
        VideoTimeStamp[] near = Array.FindAll(stamps, stamp => AreOnSameClock(stamp.Time, first));
        if (near.Length > 0 || Alignment == TimeAlignment.VideoTime)
        {
            VideoTimeStamp stamp = near.Length > 0 ? near[0] : stamps[0];
            Alignment = TimeAlignment.VideoTime;
            Clock.Set(stamp.Pts.GetValueOrDefault(), stamp.Time);
        }
        else
        {
            Alignment = TimeAlignment.FirstFrame;
            Clock.Set(_survey.FirstPts, _options.VideoStart ?? first);
        }
    }
}
