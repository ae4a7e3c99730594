using Misb.Carriage.Gimi;
using Misb.Carriage.Markings;
using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Transport;

/// <summary>Where a packet of the metadata belongs, and where the output is. The ticks run on across splices.</summary>
/// <param name="Due">The packet's own time.</param>
/// <param name="Reached">How far the video has been written.</param>
/// <param name="CountsWhereItLies">Whether a reader goes by its place in the stream, and not by its own time.</param>
/// <param name="IsDated">False before the first packet that has a time. What comes that early is due at once, and ends no order.</param>
internal readonly record struct Placement(long Due, long Reached, bool CountsWhereItLies, bool IsDated);

/// <summary>
/// Stands between the metadata and the stream that it is written to. It follows the markings of both, sends again the sets that
/// trimming would lose, and lets no frame or packet be marked lower than the metadata says.
/// </summary>
/// <param name="layout">What the metadata's links can name.</param>
/// <param name="catalog">The sets in which markings are looked for.</param>
/// <param name="guard">Takes the result.</param>
/// <param name="write">Writes a packet with its time, and is told whether it changes the marking of the frames.</param>
internal sealed class MetadataGuard(WrittenLayout layout, KlvCatalog catalog, MarkingGuard guard, Action<CarriedPacket, long, bool> write)
{
    private const int NewStream = 0;
    private const int MaxChanges = 100_000;

    private readonly MarkingTimeline _given = layout.NewTimeline(catalog, keepsPackets: true);
    private readonly MarkingTimeline _unaddressed = layout.WithVideoOnly().NewTimeline(catalog);
    private readonly MarkingTimeline _written = layout.NewTimeline(catalog);
    private readonly List<(long From, Marking Marking)> _ofFrames = [(long.MinValue, Marking.Unmarked)];
    private readonly HashSet<int> _givenStreams = [];
    private bool _hasLost;
    private (long FirstNumber, long At)? _trimmed;
    private long? _start;
    private int? _firstStream;
    private bool _isMerged;
    private bool _hasWritten;
    private long _count;
    private long _latestDue = long.MinValue;
    private long _latestSetDue = long.MinValue;

    /// <summary>How many packets were written only for their Security sets.</summary>
    public long Carried { get; private set; }

    /// <summary>The time at which sets that were trimmed are to be sent again, if there may be any.</summary>
    public long? CarryAt => _trimmed?.At;

    // All goes onto one PID, as the user asked, and there the sets of different streams end each other.
    private LossCause Cause => _isMerged ? LossCause.UsersOption : LossCause.OurChoice;

    public static KlvLoss LossOn(int streamId) => new(streamId, Offset: 0, "Some of the metadata was lost or could not be read.");

    /// <summary>Writes the sign of a gap in the metadata, which leaves the marking unreadable until it is sent again.</summary>
    public void Lose(long time)
    {
        // Sent behind the gap, a set from before it would end the doubt.
        Carry(before: _count, long.MaxValue);
        _hasLost = true;
        foreach (int streamId in _givenStreams)
        {
            Doubt(streamId);
        }

        _written.OnLoss(LossOn(NewStream));
        PassOn(CarriedPacket.Gap, time);
    }

    public void LeaveOut(CarriedPacket packet, Placement placement)
    {
        _trimmed ??= (_count, placement.Reached);
        Follow(packet, placement);
    }

    /// <exception cref="MarkingException">The packet is out of order, and so a frame would be marked too low.</exception>
    public void Write(CarriedPacket packet, Placement placement)
    {
        if (placement.Due > CarryAt)
        {
            Carry();
        }

        bool endsLaterSet = placement.CountsWhereItLies && placement.Due < _latestSetDue;
        Marking given = _given.ForPacket(Follow(packet, placement));

        // With no frame before it, the packet's own set spares those that it replaces.
        Carry(before: _count - 1, placement.Due);
        Marking ofFrames = _written.ForStream(WrittenLayout.Video);
        Check(given, Send(packet, placement.Due), "some packets of the metadata");
        CheckFrames(_given.ForStream(WrittenLayout.Video));
        if (endsLaterSet)
        {
            CheckFrames(ofFrames);
        }
    }

    /// <summary>Sends again the trimmed packets whose sets are in force. Call it before a frame follows them.</summary>
    public void Carry()
    {
        Carry(before: _count, long.MaxValue);
        CheckFrames(_given.ForStream(WrittenLayout.Video));
    }

    private void Carry(long before, long latest)
    {
        if (_trimmed is not { } trimmed)
        {
            return;
        }

        // A packet that is trimmed for being out of order is stale, and must not end a marking that covers its own.
        _trimmed = null;
        if (_hasWritten && _written.ForStream(WrittenLayout.Video).Covers(_given.ForStream(WrittenLayout.Video)) && AreAllOfWhole())
        {
            return;
        }

        foreach (CarriedPacket packet in _given.SetsInForce.Where(sent => sent.Offset >= trimmed.FirstNumber && sent.Offset < before))
        {
            Send(packet, Math.Min(trimmed.At, latest));
            Carried++;
        }
    }

    private bool AreAllOfWhole() => _given.Sources.All(source => source.Origin.Link.Kind == MarkingLinkKind.None);

    private void Doubt(int streamId)
    {
        _given.OnLoss(LossOn(streamId));
        _unaddressed.OnLoss(LossOn(streamId));
    }

    private DecodedPacket Follow(CarriedPacket packet, Placement placement)
    {
        _start ??= placement.Reached;
        _firstStream = _count == 0 ? packet.StreamId : _firstStream;
        _isMerged |= packet.StreamId != _firstStream;

        if (_givenStreams.Add(packet.StreamId ?? NewStream) && _hasLost && _count == 0)
        {
            Doubt(packet.StreamId ?? NewStream);
        }

        // The offset numbers the packets, since those of the caller may have none.
        DecodedPacket decoded = _given.Add(packet with { Offset = _count++, StreamId = packet.StreamId ?? NewStream });
        _unaddressed.OnPacket(decoded);
        guard.NameUnknownSets(_given);
        CheckLinks(_unaddressed.ForPacket(decoded), _given.ForPacket(decoded));
        CheckLinks(_unaddressed.ForStream(WrittenLayout.Video), _given.ForStream(WrittenLayout.Video));
        if (!placement.IsDated)
        {
            return decoded;
        }

        if (_given.LastSets.Count > 0 || _given.LastFault is not null)
        {
            if (placement.CountsWhereItLies && placement.Reached > _start && placement.Due < Math.Min(_latestDue, placement.Reached))
            {
                CheckPassedFrames(placement);
            }

            _latestSetDue = Math.Max(_latestSetDue, placement.Due);
        }

        _latestDue = Math.Max(_latestDue, placement.Due);
        return decoded;
    }

    /// <summary>A link may name another transport stream than this one, or a stream id that only this one has.</summary>
    private void CheckLinks(Marking byItself, Marking inVideo)
    {
        if (byItself.State != MarkingState.Unmarked)
        {
            guard.Check(byItself, inVideo, LossCause.UsersOption, "the metadata, whose links name other things in this video,");
        }
    }

    /// <summary>A set that comes late is about frames that have been written.</summary>
    private void CheckPassedFrames(Placement placement)
    {
        Marking given = _given.ForStream(WrittenLayout.Video);
        int index = _ofFrames.FindLastIndex(change => change.From <= placement.Due);

        // A packet from before the first marking, as when a clock is not yet set, is held against that marking.
        Marking written = _ofFrames[Math.Min(Math.Max(index, 1), _ofFrames.Count - 1)].Marking;
        Check(given, written, $"the frames at the time of packet {_count} of the metadata, which is out of order,");
    }

    private Marking Send(CarriedPacket packet, long time)
    {
        _hasWritten = true;
        Marking ofPacket = _written.ForPacket(_written.Add(packet with { StreamId = NewStream }));
        PassOn(packet, time);
        return ofPacket;
    }

    private void PassOn(CarriedPacket packet, long time)
    {
        Marking ofFrames = _written.ForStream(WrittenLayout.Video);
        bool changesMarking = !ofFrames.Equals(_ofFrames[^1].Marking);
        write(packet, time, changesMarking);
        if (changesMarking)
        {
            _ofFrames.RemoveRange(1, _ofFrames.Count == MaxChanges ? MaxChanges / 2 : 0);
            _ofFrames.Add((time, ofFrames));
        }
    }

    private void CheckFrames(Marking given) => Check(given, _written.ForStream(WrittenLayout.Video), "the frames that the metadata marks");

    private void Check(Marking given, Marking written, string content) => guard.Check(given, written, Cause, content);
}
