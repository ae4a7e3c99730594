using Misb.Carriage.Reading;

namespace Misb.Carriage.Markings;

/// <summary>What each source of an input has in force, as sets, damage and losses change it.</summary>
internal sealed class MarkingSources
{
    private const int MaxSources = 256;
    private const int MaxStreams = 8192;
    private const int MaxKeptPacketSize = 256 * 1024;

    private static readonly string TooManySources = $"There are more than {MaxSources} differently linked Security sets.";

    private readonly Dictionary<MarkingOrigin, MarkingSource> _sources = [];
    private readonly Dictionary<StreamKey, SeenStream> _streams = [];
    private readonly MarkingSum _sum = new();
    private SeenStream? _lastStream;

    // The reason of the last loss that may have been of a stream that is yet to show itself.
    private string? _lossOfAnyStream;
    private readonly Dictionary<int, string> _lossOfFeed = [];

    public IReadOnlyCollection<MarkingSource> All => _sources.Values;

    public MarkingHistory History { get; } = new();

    /// <summary>The roll-up of all that was ever in force.</summary>
    public SecurityMarking Sum => _sum.Total;

    public long Revision { get; private set; }

    public bool HasItemLinks { get; private set; }

    /// <summary>Whether each source keeps a copy of the packet that gave its marking last.</summary>
    public bool KeepsPackets { get; set; }

    public SentPacket? PacketOf(MarkingSource source) =>
        KeepsPackets ? source.SentIn : throw new InvalidOperationException("This timeline keeps no packets.");

    public List<CarriedPacket> PacketsInForce() =>
        [
            .. All.Where(source => source.Current.State != MarkingState.Unmarked)
                .Select(PacketOf)
                .OfType<SentPacket>()
                .Distinct()
                .OrderBy(sent => sent.Number)
                .Select(sent => sent.Packet),
        ];

    /// <summary>Follows a packet, and tells why its marking cannot be read if it shows any sign of one.</summary>
    /// <param name="sets">What it says.</param>
    /// <param name="packet">The packet.</param>
    /// <param name="place">Where it is.</param>
    /// <param name="layout">What the container says of its stream.</param>
    public string? Apply(PacketSets sets, in CarriedPacket packet, in MarkingPlace place, StreamLayout layout)
    {
        NoteStream(sets, place, layout);

        // Every change to a source raises the revision, so sets that once changed nothing would change nothing again.
        bool isSettled = sets.SettledAt == Revision && !KeepsPackets;
        return sets.Found.Length == 0 || isSettled ? sets.Fault : ApplyFound(sets, packet, place);
    }

    public void Apply(KlvLoss loss, int feed, long nextPacketNumber, double elapsed)
    {
        List<StreamKey> streams = [];
        if (loss is { IsOfAnyStream: true, IsOfOneFeed: true })
        {
            _lossOfFeed[feed] = loss.Reason;
            streams.AddRange(_streams.Keys.Where(stream => stream.Feed == feed));
        }
        else if (loss.IsOfAnyStream)
        {
            _lossOfAnyStream = loss.Reason;
            streams.AddRange(_streams.Keys);
        }

        // Before any stream has shown itself, the feed as a whole bears the loss.
        foreach (StreamKey stream in streams.DefaultIfEmpty(new StreamKey(loss.StreamId, feed)))
        {
            var place = new MarkingPlace(loss.Offset, stream.Id, nextPacketNumber, Pts: null, elapsed, HasTime: false)
            {
                IsLoss = true,
                Feed = stream.Feed,
                LastWhole = _streams.GetValueOrDefault(stream)?.LastPacket,
            };
            StartDamage(loss.Reason, [], place, sent: null);
        }
    }

    private string? ApplyFound(PacketSets sets, in CarriedPacket packet, in MarkingPlace place)
    {
        bool isKept = KeepsPackets && packet.Bytes.Length <= MaxKeptPacketSize;
        SentPacket? sent = isKept ? new SentPacket(packet.Clone(), place.PacketNumber) : null;
        long before = Revision;
        FoundSet? foreign = Array.Find(sets.Found, set => set.IsForeign);
        FoundSet[] others = foreign is null ? sets.Found : Array.FindAll(sets.Found, set => !set.IsForeign);
        bool hasRoom = others.Length == 0 || TryApplyOwn(sets.Linked, others, place, sent);
        if (foreign is not null)
        {
            ApplyForeign(foreign, place, sent);
        }

        sets.SettledAt = hasRoom && Revision == before ? before : null;
        return hasRoom ? sets.Fault : TooManySources;
    }

    /// <summary>Applies the sets of ST 0102, and the damage that could hide one. False if they need too many sources.</summary>
    private bool TryApplyOwn(LinkedSet[] sets, FoundSet[] found, MarkingPlace place, SentPacket? sent)
    {
        if (!TryApplySets(sets, place, sent))
        {
            StartDamage(TooManySources, sets.Select(set => set.Marking), place, sent);
            return false;
        }

        if (Array.Find(found, set => set.Fault is not null)?.Fault is { } fault)
        {
            IEnumerable<FoundSet> claimed = found.Where(set => set is { Fault: not null, Value: not null });
            StartDamage(fault, claimed.Select(set => set.Claimed), place, sent);
        }
        else if (_sources.TryGetValue(MarkingOrigin.OfDamage(place.StreamId), out MarkingSource? damage))
        {
            Change(damage, SecurityMarking.Unmarked, place);
        }

        return true;
    }

    // Nothing tells what such a marking is of, or when it ends, so it holds for the rest of the input.
    private void ApplyForeign(FoundSet foreign, MarkingPlace place, SentPacket? sent)
    {
        MarkingSource source = SourceOfDoubt(MarkingOrigin.OfForeignMarking(place.StreamId), place);
        source.SentIn = sent ?? source.SentIn;
        if (source.Current.State == MarkingState.Unmarked)
        {
            Change(source, foreign.Marking, place);
        }
    }

    private void PassLossToNewStream(string reason, MarkingPlace place, bool hasSet)
    {
        if (!hasSet)
        {
            StartDamage(reason, [], place, sent: null);
        }

        int? wholeFeed = FeedStreamIds.InFeed(place.Feed, ownId: null);
        bool takesOverFromFeed = place.StreamId != wholeFeed && !_streams.Keys.Any(stream => stream.Feed == place.Feed);
        if (takesOverFromFeed && _sources.TryGetValue(MarkingOrigin.OfDamage(wholeFeed), out MarkingSource? ofFeed))
        {
            Change(ofFeed, SecurityMarking.Unmarked, place);
        }
    }

    private void NoteStream(PacketSets sets, in MarkingPlace place, StreamLayout layout)
    {
        StreamKey key = KeyOf(place);
        if (_lastStream?.Key != key && !_streams.TryGetValue(key, out _lastStream))
        {
            _lastStream = AddStream(sets, place, layout);
        }

        // The PES stream id of a stream decides which links name it.
        if (_lastStream is { } stream)
        {
            Revision += stream.Layout == layout ? 0 : 1;
            stream.Layout = layout;
            stream.LastPacket = new PacketPlace(place.Offset, place.Pts);
        }
    }

    /// <summary>Null if there are too many.</summary>
    private SeenStream? AddStream(PacketSets sets, in MarkingPlace place, StreamLayout layout)
    {
        if ((_lossOfFeed.GetValueOrDefault(place.Feed) ?? _lossOfAnyStream) is { } reason)
        {
            PassLossToNewStream(reason, place, hasSet: Array.Exists(sets.Found, set => !set.IsForeign));
        }

        StreamKey key = KeyOf(place);
        return _streams.Count < MaxStreams ? _streams[key] = new SeenStream(key) { Layout = layout } : null;
    }

    /// <summary>False if the sets need more sources than there may be.</summary>
    private bool TryApplySets(LinkedSet[] sets, MarkingPlace place, SentPacket? sent)
    {
        if (sets is [var only])
        {
            return TryApplySet(only, place, sent);
        }

        // Two sets from one place in one packet are both in force.
        foreach (IGrouping<MarkingOrigin, LinkedSet> same in sets.GroupBy(set => set.Origin))
        {
            SecurityMarking marking = SecurityMarking.Highest(same.Select(set => set.Marking));
            if (!TryApplySet(new LinkedSet(same.Key, marking, same.Any(set => set.MarksHolder)), place, sent))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryApplySet(LinkedSet set, MarkingPlace place, SentPacket? sent)
    {
        if (_sources.Count >= MaxSources && !_sources.ContainsKey(set.Origin))
        {
            return false;
        }

        MarkingSource source = SourceOf(set.Origin, place);
        Revision += set.MarksHolder && !source.MarksHolder ? 1 : 0;
        source.MarksHolder |= set.MarksHolder;
        source.SentIn = sent;
        HasItemLinks |= set.Origin.Link.Kind == MarkingLinkKind.Item;

        // A set that cannot be read does not end the one before it.
        Change(source, set.Marking.State == MarkingState.Unreadable ? Deepen(source.Current, set.Marking) : set.Marking, place);
        return true;
    }

    // The damage may have changed any marking of its stream, so each is in doubt until it is sent again.
    private void StartDamage(string fault, IEnumerable<SecurityMarking> claimed, MarkingPlace place, SentPacket? sent)
    {
        var doubt = SecurityMarking.Unreadable(fault);
        MarkingSource damage = SourceOfDoubt(MarkingOrigin.OfDamage(place.StreamId), place);
        damage.SentIn = sent ?? (damage.Current.State == MarkingState.Unmarked ? null : damage.SentIn);
        Change(damage, Deepen(damage.Current, SecurityMarking.Highest([doubt, .. claimed])), place);
        foreach (MarkingSource source in _sources.Values)
        {
            if (source.Origin.StreamId == place.StreamId && source.Current.State == MarkingState.Marked)
            {
                Change(source, SecurityMarking.Highest([doubt, source.Current]), place);
            }
        }
    }

    /// <summary>An unreadable marking that is at least what both are.</summary>
    private static SecurityMarking Deepen(SecurityMarking current, SecurityMarking unreadable)
    {
        const int MaxParts = 16;
        var both = SecurityMarking.Highest([current, unreadable]);
        bool isWorthKeeping = both.Parts.Count <= MaxParts || both.AtLeast > current.AtLeast || current.State != MarkingState.Unreadable;
        return isWorthKeeping ? both : current;
    }

    // Doubt may take as many sources again as the sets. Past that, all streams of a feed share one.
    private MarkingSource SourceOfDoubt(MarkingOrigin origin, MarkingPlace place)
    {
        bool hasRoom = _sources.Count < 2 * MaxSources || _sources.ContainsKey(origin);
        return SourceOf(hasRoom ? origin : origin with { StreamId = FeedStreamIds.InFeed(place.Feed, ownId: null) }, place);
    }

    private MarkingSource SourceOf(MarkingOrigin origin, MarkingPlace place)
    {
        if (!_sources.TryGetValue(origin, out MarkingSource? source))
        {
            source = new MarkingSource(origin, place.Offset);
            _sources.Add(origin, source);
        }

        return source;
    }

    private void Change(MarkingSource source, SecurityMarking marking, MarkingPlace place)
    {
        if (!marking.IsSameAs(source.Current))
        {
            source.Current = marking;
            Revision++;
            _sum.Add(marking);
            History.Add(source, place);
        }
    }

    private static StreamKey KeyOf(in MarkingPlace place) => new(place.StreamId, place.Feed);

    private readonly record struct StreamKey(int? Id, int Feed);

    private sealed class SeenStream(StreamKey key)
    {
        public StreamKey Key => key;

        public PacketPlace LastPacket { get; set; }

        public StreamLayout Layout { get; set; }
    }
}
