using Misb.Carriage.Markings;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>A stream that packets are injected into.</summary>
/// <param name="Pid">Its PID.</param>
/// <param name="Form">How it carries them.</param>
/// <param name="Program">The program by whose video they are placed.</param>
internal sealed record InjectedStream(int Pid, KlvForm Form, FollowedProgram Program)
{
    /// <summary>Whether the packets come from the stream that was on this PID, and so take the places of its packets.</summary>
    public bool IsRestored { get; init; }

    /// <summary>Whether that video is of another program, since the stream's own has none.</summary>
    public bool HasForeignClock { get; init; }
}

/// <summary>Writes a packet with its PTS. One that ends a marking and starts another must lie before the frames that it marks.</summary>
internal delegate void InjectedPacketHandler(InjectedStream stream, CarriedPacket packet, long pts, bool keepsPlace);

/// <summary>Takes the packets of one stream in their order, and writes each when the video reaches its time.</summary>
internal sealed class MetadataSchedule
{
    private const long Second = PtsClock.TicksPerSecond;

    /// <summary>How long a packet waits past its frame for the old packet whose place it is to take.</summary>
    private const long WaitForOld = Second / 2;

    /// <summary>A packet that is further ahead of an old one has had its time changed, and says nothing about rows left out.</summary>
    private const ulong MaxLeftOutMicroseconds = 3600UL * 1_000_000;

    private readonly MetadataQueue _queue;
    private readonly bool _trims;
    private readonly MispTime? _leadIn;
    private readonly MetadataGuard _guard;
    private readonly InjectedPacketHandler _write;
    private GivenPacket? _next;
    private MispTime? _lastOldTime;
    private long _placed;
    private bool _followsOld;
    private bool _keepsPts;
    private bool _hasMarked;

    // How far the video had come when packets were last written, less the clock's shift.
    private long _reached;

    // Once the video has ended, the latest PTS that a packet may have.
    private long _end = long.MaxValue;

    /// <param name="stream">Where the packets go.</param>
    /// <param name="queue">Its packets.</param>
    /// <param name="options">How to place them.</param>
    /// <param name="markings">What their links can name, and the guard that takes the result.</param>
    /// <param name="write">Takes what is to be written.</param>
    public MetadataSchedule(
        InjectedStream stream,
        MetadataQueue queue,
        InjectionOptions options,
        (WrittenLayout Layout, MarkingGuard Guard) markings,
        InjectedPacketHandler write
    )
    {
        Stream = stream;
        _queue = queue;
        _trims = options.Trim;
        _leadIn = options.LeadIn;
        _write = write;
        _guard = new MetadataGuard(markings.Layout, options.Catalog, markings.Guard, WriteWithinVideo);
        _reached = Clock.FirstPts - Clock.Shift;
        _followsOld = stream.IsRestored;
        Timing = options.KeepsPts ? new TimingByPts(Clock) : new TimingByTime(stream.Program, options);
    }

    public InjectedStream Stream { get; }

    public PacketTiming Timing { get; }

    public long Written => _placed + Carried;

    /// <inheritdoc cref="MetadataGuard.Carried"/>
    public long Carried => _guard.Carried;

    public long Misplaced { get; private set; }

    public MispTime? EarliestTime { get; private set; }

    public MispTime? LatestTime { get; private set; }

    /// <summary>Whether no packet is at hand.</summary>
    public bool IsIdle => _next is null;

    private VideoClock Clock => Stream.Program.Clock;

    /// <summary>Whether only the old packets can tell where the next belongs.</summary>
    private bool NeedsOldPlace => Stream.IsRestored && (Stream.HasForeignClock || (!Stream.Form.HasPts && Timing.Pts is null));

    /// <summary>What the packets say of the time around a frame; null if they say nothing yet.</summary>
    public TimeReading? ReadingNear(long framePts)
    {
        GivenPacket? next = Peek();
        if (Timing.Pts is not { } pts || Timing.AwaitsSplice)
        {
            return null;
        }

        if (Timing.Alignment == TimeAlignment.Pts)
        {
            return next is { Time: { } given, Packet.Pts: not null } ? new TimeReading(pts, given) : null;
        }

        return Clock.TimeOf(PtsClock.Unwrap(framePts, Clock.LatestPts)) is { } time ? new TimeReading(framePts, time) : null;
    }

    public void WriteDue()
    {
        long due = Clock.DueUntil(Stream.Form.HasPts);
        if (due == long.MinValue)
        {
            return;
        }

        due -= _followsOld ? WaitForOld : 0;
        WriteUntil(due);
        if (_guard.CarryAt + Clock.Shift <= due)
        {
            _guard.Carry();
        }

        long reachedPts = Math.Min(Math.Max(due, _reached + Clock.Shift), Clock.LatestPts);
        _reached = Math.Max(_reached, reachedPts - Clock.Shift);
    }

    /// <summary>A PTS means nothing once the clock has started again, so what is left of this clip goes now.</summary>
    public void WriteBeforeSplice()
    {
        if (Timing.Alignment == TimeAlignment.Pts)
        {
            WriteUntil(Clock.LatestPts + Second);
        }
    }

    /// <summary>Writes what is at hand once the video has ended, and tells whether there was any.</summary>
    public bool WriteRest()
    {
        _end = _end == long.MaxValue ? Clock.LatestPts : _end;
        bool hasAny = Peek() is not null;
        while (Peek() is { } packet)
        {
            long pts = NeedsOldPlace ? Timing.Pts ?? Clock.LatestPts : PtsOfNext();
            Place(packet, pts, isMisplaced: !NeedsOldPlace && (pts > Clock.LatestPts + Second || IsOutOfOrder(pts)));
        }

        return hasAny;
    }

    /// <summary>Writes the packets that take the place of one that the PID had.</summary>
    public void WriteInPlaceOf(CarriedPacket old, MispTime? oldTime)
    {
        // Rows may have been added before it, or it may have been left out.
        while (Peek() is { } added && IsBetweenOld(added, old, oldTime))
        {
            Place(added, Timing.Pts ?? Clock.LatestPts, isMisplaced: false);
        }

        _lastOldTime = oldTime;
        if (Peek() is { } packet && StandsFor(packet, old, oldTime))
        {
            _keepsPts = true;
            Place(packet, Timing.Pts ?? Clock.LatestPts, isMisplaced: false);
            _keepsPts = false;
            _followsOld = true;
        }
    }

    private static bool StandsFor(GivenPacket packet, CarriedPacket old, MispTime? oldTime)
    {
        if (old.Pts is not null || packet.Packet.Pts is not null)
        {
            return packet.Packet.Pts == old.Pts;
        }

        bool isLater = packet.Time?.Microseconds > oldTime?.Microseconds;
        return !isLater || packet.Time?.Microseconds - oldTime?.Microseconds > MaxLeftOutMicroseconds;
    }

    private bool IsBetweenOld(GivenPacket packet, CarriedPacket old, MispTime? oldTime)
    {
        if (packet.Packet.Pts is { } pts && old.Pts is { } oldPts)
        {
            return !Timing.AwaitsSplice && PtsClock.Difference(oldPts, pts) is > 0 and <= Second;
        }

        // A packet without a PTS goes with the one before it.
        return old.Pts is not null
            ? Timing.Pts is not null
            : packet.Packet.Pts is null
                && _lastOldTime?.Microseconds < packet.Time?.Microseconds
                && packet.Time?.Microseconds < oldTime?.Microseconds;
    }

    private GivenPacket? Peek()
    {
        while (_next is null && _queue.Take() is { } packet)
        {
            if (packet.Packet.IsGap)
            {
                // What was lost may have been due at any time behind the last packet, so the doubt starts at once.
                _guard.Lose(_reached);
                continue;
            }

            _next = packet;
            Timing.See(packet, _queue.Ahead());
            if (Timing is { Alignment: TimeAlignment.Pts, Pts: null } && !Stream.IsRestored)
            {
                throw new InvalidDataException("The first packet of the metadata has no PTS to align it by.");
            }
        }

        return _next;
    }

    private long PtsOfNext() => Timing.IsStray ? _reached + Clock.Shift : Clock.SnapToFrame(Timing.Pts ?? Clock.Origin);

    private bool IsOutOfOrder(long pts) => Timing.IsStray || pts < _reached + Clock.Shift - Second;

    private void WriteUntil(long due)
    {
        while (Peek() is { } packet && !NeedsOldPlace && !Timing.AwaitsSplice && PtsOfNext() is var pts && pts <= due)
        {
            Place(packet, pts, IsOutOfOrder(pts));
            _followsOld = false;
        }
    }

    private void Place(GivenPacket packet, long pts, bool isMisplaced)
    {
        // Without a PTS, only its place says what time a packet is of.
        var placement = new Placement(pts - Clock.Shift, _reached, isMisplaced || !Stream.Form.HasPts, IsDated: Timing.Pts is not null);
        bool isUnwanted = isMisplaced && (_leadIn is null || packet.Time != _leadIn);
        Misplaced += isUnwanted ? 1 : 0;
        if (packet.Time is { } time)
        {
            EarliestTime = EarliestTime < time ? EarliestTime : time;
            LatestTime = LatestTime > time ? LatestTime : time;
        }

        if (isUnwanted && _trims)
        {
            _guard.LeaveOut(packet.Packet, placement);
        }
        else
        {
            _guard.Write(packet.Packet, placement);
            _placed++;
        }

        _next = null;
    }

    // Players take the start and the length of a recording from the PTS of all its streams.
    private void WriteWithinVideo(CarriedPacket packet, long time, bool changesMarking)
    {
        long pts = time + Clock.Shift;

        // A marking from after the video must not pass for that of its last frame.
        _end = changesMarking && pts > _end ? Clock.LatestPts + 1 : _end;
        _write(
            Stream,
            packet,
            _keepsPts || NeedsOldPlace ? pts : Math.Min(Math.Max(pts, Clock.FirstPts), _end),
            changesMarking && _hasMarked
        );
        _hasMarked |= changesMarking;
    }
}
