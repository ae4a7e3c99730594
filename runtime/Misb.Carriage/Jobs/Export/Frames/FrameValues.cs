using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What one set in one stream has in force, as the frames of a video pass. Ticks are those of its queue.</summary>
internal sealed class FrameValues(int? streamId, KlvSetDescriptor set, TelemetryWriteOptions options)
{
    private const long ExpiryTicks = Expiry.Seconds * PtsClock.TicksPerSecond;
    private const ulong Second = 1_000_000;

    // A timeline forgets by the time, so it would grow for ever under a clock that stands still.
    private const int MaxPacketsInSecond = 10_000;

    private readonly PacketDecoder _decoder = new(options.Catalog, options.DecodeOptions);
    private readonly ValueMarkings _markings = new(set);
    private TelemetryTimeline? _timeline;
    private MispTime _startOfSecond;
    private int _packetsInSecond;
    private CarriedPacket _last;
    private MispTime? _lastTime;
    private long _lastTicks;
    private long _frameTicks;

    public int? StreamId { get; } = streamId;

    public KlvSetDescriptor Descriptor { get; } = set;

    public bool IsOfSensor { get; } = new Scene(set).IsOfSensor;

    public Marking Marking => _markings.Current;

    /// <summary>The frame's time, reckoned from the last packet.</summary>
    public MispTime? Time =>
        _timeline?.TimeOf(_frameTicks)
        ?? (_lastTime is { } time ? Reconciliations.Shift(time, PtsClock.ToMicroseconds(_frameTicks - _lastTicks)) : null);

    /// <summary>The values. Of a set that does not report on change or has no time, they are those of the last packet.</summary>
    public KlvSet Set => _timeline is not null && Time is { } time ? _timeline.At(time) : _decoder.Decode(_last).Set;

    /// <summary>A time of the stream as it is to be shown, with the correction in force.</summary>
    public MispTime Correct(MispTime time) => _timeline?.CorrectedTime(time) ?? time;

    /// <summary>Takes a sound packet that owns its bytes, with the tick from which it counts.</summary>
    public void Apply(CarriedPacket packet, Marking marking, long ticks)
    {
        DecodedPacket decoded = _decoder.Decode(packet);
        _markings.Advance(decoded.Set, marking);
        _last = packet;
        _lastTicks = ticks;
        _lastTime = decoded.Time;
        if (Descriptor.ReportsOnChange && decoded.StatedTime is { } time)
        {
            _ = TimelineFor(time).TryAdd(packet with { Pts = ticks }, decoded.Set);
        }
        else
        {
            _timeline = null;
        }
    }

    /// <summary>Takes a packet of another set in the stream, which may correct the time of the next.</summary>
    public void Overhear(CarriedPacket packet) => _timeline?.Add(packet);

    /// <summary>Moves on to a frame. False if all the values have expired by then.</summary>
    public bool MoveTo(long ticks)
    {
        _frameTicks = Math.Max(ticks, _lastTicks);
        return _frameTicks - _lastTicks <= ExpiryTicks;
    }

    /// <summary>A clock that is set back, as in a loop, starts a new timeline. The old one would mix the two passes.</summary>
    private TelemetryTimeline TimelineFor(MispTime time)
    {
        bool isSetBack = time < _startOfSecond && _startOfSecond.Microseconds - time.Microseconds > Second;
        bool isStopped = ++_packetsInSecond > MaxPacketsInSecond;
        bool isNextSecond = time > _startOfSecond && time.Microseconds - _startOfSecond.Microseconds >= Second;
        if (isSetBack || isStopped)
        {
            _timeline = null;
        }

        if (_timeline is null || isNextSecond)
        {
            _startOfSecond = time;
            _packetsInSecond = 0;
        }

        return _timeline ??= new TelemetryTimeline(Descriptor) { Catalog = options.Catalog, History = TimeSpan.Zero };
    }
}
