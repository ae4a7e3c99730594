using Misb.Carriage.Recording;

namespace Misb.Carriage.Editing;

/// <summary>Cuts KLV that has no video, by the time stamps of its packets.</summary>
/// <param name="options">Where to cut.</param>
/// <param name="clip">Takes the packets.</param>
/// <param name="onStart">Called before the first packet is written, if a start was asked for.</param>
internal sealed class PacketCut(EditOptions options, ClipWriter clip, Action? onStart = null)
{
    private const int MaxUntimedPackets = 64;

    private readonly StreamClock _clock = new();
    private readonly PacketDecoder _decoder = new(options.Catalog);

    // A packet without a time, such as a Security set, goes with the next that has one.
    private readonly List<HeldPacket> _untimed = [];
    private CutPoint? _first;
    private CutPoint? _last;
    private CutPoint? _end;

    public bool IsPassing { get; private set; } = options.From is null;

    public bool HasEnded => _end is not null;

    public void Add(CarriedPacket packet)
    {
        if (HasEnded)
        {
            return;
        }

        DecodedPacket decoded = _decoder.Decode(packet);
        _clock.AddPacket(decoded);
        _untimed.Add(clip.Read(packet));
        if (decoded.Time is { } time)
        {
            Reach(new CutPoint(_clock.Seconds, time));
        }

        if (decoded.Time is not null || _untimed.Count > MaxUntimedPackets)
        {
            Settle();
        }
    }

    /// <summary>Writes or leaves out the packets that wait for a time.</summary>
    public void Settle()
    {
        _untimed.ForEach(IsPassing ? clip.Write : clip.Skip);
        _untimed.Clear();
    }

    /// <exception cref="EditException">Nothing lay within the cut.</exception>
    public (CutPoint? From, CutPoint? Until) Complete()
    {
        if (_first is null)
        {
            throw _last is null ? new EditException("No packet has a time stamp to cut by.") : EditException.OfEmptyCut(_last, HasEnded);
        }

        return (options.From is null ? null : _first, _end);
    }

    private void Reach(CutPoint now)
    {
        _last = now;
        if (options.Until is { } until && now.HasReached(until))
        {
            _end = now;
            IsPassing = false;
            _untimed.Clear();
            return;
        }

        if (!IsPassing && now.HasReached(options.From!))
        {
            IsPassing = true;
            onStart?.Invoke();
        }

        _first ??= IsPassing ? now : null;
    }
}
