namespace Misb.Carriage.Transport;

/// <summary>Tells from the clock references on one PID whether a stream has a constant rate, and how long its packets take.</summary>
internal sealed class RateMeter
{
    /// <summary>How many intervals in a row change the verdict. One that is off shows only a loss or a splice.</summary>
    private const int IntervalsToDecide = 4;

    // Two references that are each within 500 ns, against an interval that is measured by two more.
    private const double ExactTolerance = 54;

    // Null packets show that a rate is meant to be constant, even if the multiplexer's clock is rough.
    private const double PaddedTolerance = 0.02;

    private int? _pid;
    private (long Pcr, long Index)? _last;
    private (long Ticks, long Packets) _run;
    private long _intervals;
    private int _agreeing;
    private int _disagreeing;
    private bool _hasNulls;
    private bool _hasFineClock;

    public bool IsConstant { get; private set; }

    /// <summary>Whether every interval from the start has had the same rate.</summary>
    public bool HasAlwaysAgreed => _agreeing >= _intervals - 1;

    /// <summary>Whether the start of the stream looks constant, and a few more references will tell.</summary>
    public bool IsAboutToDecide => !IsConstant && HasAlwaysAgreed && _last is not null && (_hasNulls || _hasFineClock);

    /// <summary>The length of a packet's slot in ticks of 27 MHz, while <see cref="IsConstant"/>.</summary>
    public double TicksPerPacket { get; private set; }

    /// <summary>A meter for a second pass over the same input, which starts with this one's verdict.</summary>
    public RateMeter Rewound() =>
        new()
        {
            IsConstant = IsConstant,
            TicksPerPacket = TicksPerPacket,
            _hasNulls = _hasNulls,
        };

    /// <summary>Takes a packet with its number in the input. Those that are neither null nor have a PCR may be left out.</summary>
    public void See(TransportPacket packet, long index)
    {
        _hasNulls |= packet.Pid == TransportPacket.NullPid;
        if (packet.IsDamaged || packet.FinePcr is not { } pcr || packet.Pid != (_pid ??= packet.Pid))
        {
            return;
        }

        // Frames of one size look like a constant rate too, but their references are whole ticks of the frames' clock.
        _hasFineClock |= pcr % PtsClock.FineTicksPerTick != 0;
        if (_last is { } last)
        {
            Measure(pcr - last.Pcr, index - last.Index);
        }

        _last = (pcr, index);
    }

    private void Measure(long ticks, long packets)
    {
        double tolerance = _hasNulls ? ticks * PaddedTolerance : ExactTolerance;
        bool agrees = ticks > 0 && _run.Packets > 0 && Math.Abs(ticks - ((double)packets * _run.Ticks / _run.Packets)) <= tolerance;
        _run = agrees ? (_run.Ticks + ticks, _run.Packets + packets) : (ticks, packets);
        _intervals++;
        _agreeing = agrees ? _agreeing + 1 : 0;
        _disagreeing = agrees ? 0 : _disagreeing + 1;
        if (_agreeing >= IntervalsToDecide && (_hasNulls || _hasFineClock))
        {
            IsConstant = true;
            TicksPerPacket = (double)_run.Ticks / _run.Packets;
        }
        else if (_disagreeing >= IntervalsToDecide)
        {
            IsConstant = false;
        }
    }
}
