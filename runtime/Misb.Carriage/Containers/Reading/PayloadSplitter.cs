using Misb.Klv;

namespace Misb.Carriage.Reading;

/// <summary>
/// Joins the pieces of one stream's payload, which lie scattered in a container, and delivers each KLV packet as soon as it is whole.
/// Packets and findings get the offset and PTS of the piece in which they start.
/// </summary>
internal sealed class PayloadSplitter
{
    private const int MaxKnownKeys = 16;

    private readonly CarrierOutput _output;
    private readonly int? _streamId;
    private readonly KlvSplitter _splitter;
    private readonly List<Piece> _pieces = [];
    private readonly List<KlvKey> _knownKeys = [];
    private long _lastStart;
    private long _lastEnd;
    private int _pruneAt = 64;

    public PayloadSplitter(CarrierOutput output, int? streamId)
    {
        (_output, _streamId) = (output, streamId);
        _splitter = new KlvSplitter(
            output.WantsFindings ? finding => output.Report(finding with { Offset = Locate(finding.Offset).Offset }) : null
        );
    }

    public long PacketCount { get; private set; }

    /// <summary>Whether the payload so far ends inside a packet.</summary>
    public bool IsInsidePacket => _splitter.Pending > 0;

    /// <summary>
    /// Set when payload resumes at an unknown place. The items of a universal set look like packets,
    /// so nothing is delivered until a key that the stream has used before.
    /// </summary>
    public bool IsOutOfStep { get; set; }

    /// <summary>Adds payload that lies at <paramref name="offset"/> of the input.</summary>
    public void Append(ReadOnlySpan<byte> payload, long offset, long? pts)
    {
        if (payload.IsEmpty)
        {
            return;
        }

        long position = _splitter.Position;
        if (_pieces.Count == 0 || Locate(position) != (offset, pts))
        {
            Prune();
            _pieces.Add(new Piece(position, offset, pts));
        }

        _splitter.Append(payload);
        Drain();
    }

    /// <summary>Marks a gap or the end: an unfinished packet is given up and reported. Appending may go on.</summary>
    public void Break()
    {
        _splitter.Complete();
        Drain();
    }

    private void Drain()
    {
        while (_splitter.TryRead(out KlvPacket packet))
        {
            (long offset, long? pts) = Locate(packet.Offset);
            (_lastStart, _lastEnd) = (packet.Offset, packet.Offset + packet.Bytes.Length);
            if (!Admits(packet.Key))
            {
                continue;
            }

            PacketCount++;
            _output.Deliver(
                new CarriedPacket(packet.Bytes)
                {
                    StreamId = _streamId,
                    Pts = pts,
                    Offset = offset,
                }
            );
        }
    }

    private bool Admits(KlvKey key)
    {
        bool isKnown = _knownKeys.Contains(key);
        bool isFirstGroup = _knownKeys.Count == 0 && key[4] == 2;
        IsOutOfStep &= !isKnown && !isFirstGroup;
        if (!IsOutOfStep && !isKnown && _knownKeys.Count < MaxKnownKeys)
        {
            _knownKeys.Add(key);
        }

        return !IsOutOfStep;
    }

    private (long Offset, long? Pts) Locate(long position)
    {
        Piece piece = _pieces[IndexOf(position)];
        return (piece.Offset + Math.Max(0, position - piece.Position), piece.Pts);
    }

    private int IndexOf(long position)
    {
        int low = 0;
        for (int high = _pieces.Count - 1; low < high; )
        {
            int middle = (low + high + 1) / 2;
            (low, high) = _pieces[middle].Position <= position ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    // The splitter can still name a place in the last packet, the start of the junk behind it, or what is pending.
    private void Prune()
    {
        if (_pieces.Count < _pruneAt)
        {
            return;
        }

        int junk = IndexOf(_lastEnd) + 1;
        int pending = IndexOf(_splitter.Position - _splitter.Pending);
        _pieces.RemoveRange(junk, Math.Max(0, pending - junk));
        _pieces.RemoveRange(0, IndexOf(_lastStart));
        _pruneAt = Math.Max(64, 2 * _pieces.Count);
    }

    private readonly record struct Piece(long Position, long Offset, long? Pts);
}
