using Misb.Carriage.Reading;

namespace Misb.Carriage.Rtp;

/// <summary>Tells of a datagram that could not be read as a loss, once its destination is known to have a stream.</summary>
internal sealed class UnreadDatagrams(CarrierOutput output)
{
    private const int MaxWaiting = 4096;
    private const string Reason = "A datagram that is cut or damaged may have held KLV.";

    // Each destination counts with its port, and without for the datagrams whose port is unknown.
    private readonly HashSet<Destination> _withStream = [];
    private readonly Dictionary<Destination, long> _waiting = [];
    private long? _firstUntracked;

    public void Add(Destination destination, long offset)
    {
        if (_withStream.Contains(destination))
        {
            output.LoseAny(offset, Reason);
        }
        else if (_waiting.Count < MaxWaiting)
        {
            _ = _waiting.TryAdd(destination, offset);
        }
        else
        {
            _firstUntracked ??= offset;
        }
    }

    public void NoteStream(Destination destination)
    {
        foreach (Destination match in (ReadOnlySpan<Destination>)[destination, destination with { Port = 0 }])
        {
            _ = _withStream.Add(match);
            if ((_waiting.Remove(match, out long offset) ? offset : _firstUntracked) is { } lostAt)
            {
                output.LoseAny(lostAt, Reason);
            }
        }
    }
}
