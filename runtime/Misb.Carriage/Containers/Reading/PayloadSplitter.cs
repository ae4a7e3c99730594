using Misb.Klv;

namespace Misb.Carriage.Reading;

/// <summary>
/// Joins the pieces of one stream's payload, which lie scattered in a container, and delivers each KLV packet as soon as it is whole.
/// Packets and findings get the offset and PTS of the piece in which they start.
/// </summary>
internal sealed class PayloadSplitter
{
    private const int MaxKnownKeys = 16;
    private const int MinPiecesToPrune = 64;

    private readonly CarrierOutput _output;
    private readonly int? _streamId;
    private readonly KlvSplitter _splitter;
    private readonly List<Piece> _pieces = [];
    private readonly List<KlvKey> _knownKeys = [];
    private long _lastStart;
    private long _lastEnd;
    private int _pruneAt = MinPiecesToPrune;

    // Before the first whole packet, the first position where one is known to start. Only what lies before it is due to joining.
    private long? _firstStart;

    public PayloadSplitter(CarrierOutput output, int? streamId)
    {
        _output = output;
        _streamId = streamId;
        _splitter = new KlvSplitter(output.WantsFindings || output.Options.OnLoss is not null ? Report : null);
    }

    public long PacketCount { get; private set; }

    /// <summary>Whether the payload so far ends inside a packet.</summary>
    public bool IsInsidePacket => _splitter.Pending > 0;

    /// <summary>
    /// Set when payload resumes at an unknown place. The items of a universal set look like packets,
    /// so nothing is delivered until a key that the stream has used before.
    /// </summary>
    public bool IsOutOfStep { get; set; }

    /// <summary>Notes that the container says that a packet starts with the next payload.</summary>
    public void ExpectPacket() => _firstStart ??= PacketCount == 0 ? _splitter.Position : null;

    /// <summary>Adds payload that lies at <paramref name="offset"/> of the input.</summary>
    public void Append(ReadOnlySpan<byte> payload, long offset, long? pts)
    {
        if (payload.IsEmpty)
        {
            return;
        }

        long position = _splitter.Position;
        if (_pieces.Count == 0 || Locate(position) != new Place(offset, pts))
        {
            Prune();
            _pieces.Add(new Piece(position, offset, pts));
        }

        if (PacketCount == 0 && _firstStart is null)
        {
            bool startsWithKey = position == 0 && !IsOutOfStep && payload.StartsWith(KlvKey.Prefix);
            _firstStart = startsWithKey ? 0 : position + KeyTraces.IndexOfDamaged(payload);
        }

        _splitter.Append(payload);
        Drain();
    }

    /// <summary>Marks a gap or the end: an unfinished packet is given up and reported. Appending may go on.</summary>
    public void Break()
    {
        _splitter.Complete();
        Drain();
        EndJoining(_splitter.Position);
    }

    /// <summary>Tells of a loss if a packet started before a position, and none has been delivered.</summary>
    private void EndJoining(long position)
    {
        if (_firstStart is { } start && start < position)
        {
            _output.Lose(_streamId, Locate(start).Offset, "The first KLV packet of the stream is damaged.");
        }

        _firstStart = null;
    }

    private void Report(KlvFinding finding)
    {
        long offset = Locate(finding.Offset).Offset;
        _output.Report(finding with { Offset = offset });

        // A feed that is joined in the middle starts with the rest of a packet.
        bool isJoining = PacketCount == 0 && (finding.Rule == KlvRules.Junk || IsOutOfStep);
        if (!isJoining && _output.Options.OnLoss is not null)
        {
            _output.Lose(_streamId, offset, finding.Message);
        }
    }

    private void Drain()
    {
        while (_splitter.TryRead(out KlvPacket packet))
        {
            Place place = Locate(packet.Offset);
            _lastStart = packet.Offset;
            _lastEnd = packet.Offset + packet.Bytes.Length;
            if (!Admits(packet.Key))
            {
                continue;
            }

            EndJoining(packet.Offset);
            PacketCount++;
            _output.Deliver(
                new CarriedPacket(packet.Bytes)
                {
                    StreamId = _streamId,
                    Pts = place.Pts,
                    Offset = place.Offset,
                }
            );
        }
    }

    private bool Admits(KlvKey key)
    {
        if (_knownKeys.Contains(key))
        {
            IsOutOfStep = false;
            return true;
        }

        bool isFirstGroup = _knownKeys.Count == 0 && WholePackets.IsGroup(key);
        if (IsOutOfStep && !isFirstGroup)
        {
            return false;
        }

        IsOutOfStep = false;
        if (_knownKeys.Count < MaxKnownKeys)
        {
            _knownKeys.Add(key);
        }

        return true;
    }

    private Place Locate(long position)
    {
        Piece piece = _pieces[IndexOf(position)];
        return new Place(piece.Offset + Math.Max(0, position - piece.Position), piece.Pts);
    }

    private int IndexOf(long position)
    {
        // Most questions are about the piece that has just come.
        int last = _pieces.Count - 1;
        return _pieces[last].Position <= position ? last : Math.Max(0, Sorted.LastAtOrBefore(_pieces, position, piece => piece.Position));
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
        _pruneAt = Math.Max(MinPiecesToPrune, 2 * _pieces.Count);
    }

    /// <summary>Where a byte of the payload lies in the input, and the PTS that goes with it.</summary>
    private readonly record struct Place(long Offset, long? Pts);

    /// <summary>A run of payload that starts at a position in the joined payload, and at an offset in the input.</summary>
    private readonly record struct Piece(long Position, long Offset, long? Pts);
}
