using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>
/// Says what marking is in force for any frame or packet of an input, from all sources: Security sets wherever they nest, damage that
/// could hide one, and what the container says. Put it before the observers that ask it. Its memory is bounded.
/// </summary>
internal sealed class MarkingTimeline : RecordingObserver
{
    /// <summary>
    /// What the recording must be read with to date the changes. For what is in force, <see cref="RecordingContent.Values"/> is enough.
    /// </summary>
    public const RecordingContent Needs = RecordingContent.Values | RecordingContent.Clock | RecordingContent.Frames;

    private const int MaxAnswers = 1024;

    private readonly RecordingReader? _recording;
    private readonly PacketDecoder _decoder;
    private readonly KlvDecodeOptions _options;
    private readonly SetReader _sets;
    private readonly MarkingSources _sources = new();
    private readonly PacketKinds _kinds = new();
    private readonly Dictionary<Question, SecurityMarking> _answers = [];
    private readonly PacketKeys _keys = new();
    private PacketSets _lastSets = PacketSets.None;
    private (Question Question, SecurityMarking Answer)? _lastAnswered;
    private ContainerMarking? _ofContainer;
    private MarkingResolver? _resolver;
    private long _answeredAt;
    private long _packetCount;

    /// <summary>Follows a recording. It sees every stream, even if the recording shows only one.</summary>
    public MarkingTimeline(RecordingReader recording)
        : this(recording.Options.Catalog, recording.Options.DecodeOptions) => _recording = recording;

    /// <summary>Follows packets that are in no container. Give them to <see cref="Add"/>.</summary>
    public MarkingTimeline(KlvCatalog catalog, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        Catalog = catalog;
        _options = options;
        _decoder = new PacketDecoder(catalog, options);
        _sets = new SetReader(catalog, options);
    }

    /// <summary>Follows the packets of a container that no recording reads, such as one that is being written.</summary>
    public MarkingTimeline(KlvCatalog catalog, ContainerLayout layout, Func<IReadOnlyList<StreamInfo>> streams)
        : this(catalog) => _resolver = new MarkingResolver(Sources, new LinkTargets(layout, streams), catalog, _kinds.Has);

    public override bool SeesEveryStream => true;

    public KlvCatalog Catalog { get; }

    /// <summary>Whether it copies each packet that gives a marking, as <see cref="SetsInForce"/> and <see cref="PacketOf"/> need.</summary>
    public bool KeepsPackets
    {
        get => _sources.KeepsPackets;
        init => _sources.KeepsPackets = value;
    }

    /// <summary>Whether any set so far has been linked to an element, a set or a pack.</summary>
    public bool HasItemLinks => _sources.HasItemLinks;

    public IReadOnlyCollection<MarkingSource> Sources => _sources.All;

    /// <summary>The changes in the order of the input. Past their limit, the last says so.</summary>
    public IReadOnlyList<MarkingChange> Changes => _sources.History.Changes;

    /// <summary>Goes up whenever anything in force changes.</summary>
    public long Revision => _sources.Revision;

    /// <summary>The sets of the last packet, once for each link. It is one instance for as long as a stream repeats them.</summary>
    public IReadOnlyList<LinkedSet> LastSets => _lastSets.Linked;

    /// <summary>The kind of a link in the last packet that is all zeros, and so is no link.</summary>
    public MarkingLinkKind? LastEmptyLink => _lastSets.EmptyLink;

    /// <summary>Why the last packet's marking cannot be read, if it shows any sign of one.</summary>
    public string? LastFault { get; private set; }

    /// <summary>The first 256 kinds of set that could not be looked into.</summary>
    public IReadOnlyList<UnknownSet> UnknownSets => _kinds.Unknown;

    /// <summary>The parts of the input that show KLV which is not read, once there are packets that are.</summary>
    public IEnumerable<StreamInfo> UnreadKlv => _packetCount > 0 ? _recording?.Container.Streams.Where(UnreadStreams.ShowsKlv) ?? [] : [];

    /// <summary>What the container says of its own marking. It is known from the first packet on, and at the end.</summary>
    public ContainerMarking OfContainer =>
        _ofContainer ??= _recording?.Find<IMarkedContainer>()?.GetOwnMarking(Catalog, _options) ?? ContainerMarking.None;

    /// <summary>
    /// The packets that, sent again in this order, put in force what Security sets have in force now. They own their bytes. A damaged
    /// packet is among them while it counts, but a loss or a packet of more than 256 KiB is not, so test the result.
    /// </summary>
    public IReadOnlyList<CarriedPacket> SetsInForce => _sources.PacketsInForce();

    /// <summary>The marking of all that has been read. It is unclassified only if every stream and set has a marking.</summary>
    public Marking Whole => WholeView.Value;

    /// <summary>The roll-up of all that the input has said, even if some part of it is unmarked.</summary>
    public Marking Stated => _sources.Sum.With(OfContainer.Whole).Value;

    /// <summary>The roll-up of all that the Security sets and the damage have said, without the container.</summary>
    public Marking StatedInKlv => _sources.Sum.Value;

    /// <summary>As <see cref="Stated"/>, without what could not be read.</summary>
    public Marking Read => OfContainer.Whole.State == MarkingState.Marked ? Marking.RollUp([ReadInKlv, OfContainer.Whole]) : ReadInKlv;

    /// <summary>As <see cref="StatedInKlv"/>, without what could not be read.</summary>
    public Marking ReadInKlv =>
        Marking.RollUp(_sources.Sum.Parts.Select(part => part.Value).Where(marking => marking.State == MarkingState.Marked));

    /// <summary><see cref="Whole"/>, with the sets that it is made of.</summary>
    public SecurityMarking WholeView
    {
        get
        {
            if (OfContainer.RolledUp is { } rolledUp)
            {
                return rolledUp;
            }

            SecurityMarking sum = _sources.Sum.With(OfContainer.Whole);
            bool isPartlyUnknown = sum.Classification == St0102.Classification.Unclassified && !OfContainer.ClaimsIsm;
            return isPartlyUnknown && UnmarkedPart is not null ? SecurityMarking.Unmarked : sum;
        }
    }

    /// <summary>A stream or a kind of packet that no set has ever marked, if there is one.</summary>
    public MarkingTarget? UnmarkedPart =>
        Resolver
            .Targets.Streams.Where(stream => stream.Kind != StreamKind.Klv)
            .Select(stream => new MarkingTarget { StreamId = stream.Id })
            .Concat(_kinds.All.Select(kind => new MarkingTarget { StreamId = kind.StreamId, SetKey = kind.Key }))
            .FirstOrDefault(part => !Resolver.IsEverMarked(part));

    public MarkingResolver Resolver => _resolver ??= new MarkingResolver(Sources, new LinkTargets(_recording), Catalog, _kinds.Has);

    /// <summary>The packet that gave a source its marking last, within the limits of <see cref="SetsInForce"/>.</summary>
    public SentPacket? PacketOf(MarkingSource source) => _sources.PacketOf(source);

    /// <summary>What is in force now for the frames of a stream, or without one, for the whole.</summary>
    public Marking ForStream(int? streamId) => InForce(streamId, key: null, OfContainer.ForStream(streamId)).Value;

    /// <summary>As <see cref="ForStream"/>, but only what the KLV says, without the container.</summary>
    public Marking ForStreamInKlv(int streamId) => InForce(streamId, key: null, Marking.Unmarked).Value;

    /// <summary>As <see cref="ForStream"/>, but with what the container says of the one frame that lies at an offset.</summary>
    public Marking ForFrame(int streamId, long offset) => InForce(streamId, key: null, OfContainer.ForPacket(streamId, offset)).Value;

    /// <summary>What is in force for the packet that was shown last, and for every item in it.</summary>
    public Marking ForPacket(in DecodedPacket packet) =>
        ViewForPacket(packet, OfContainer.ForPacket(packet.Carried.StreamId, packet.Carried.Offset)).Value;

    /// <summary>As <see cref="ForPacket"/>, but only what the KLV says, without the container.</summary>
    public Marking ForPacketInKlv(in DecodedPacket packet) => ViewForPacket(packet, Marking.Unmarked).Value;

    /// <summary>What was in force at a byte of the input.</summary>
    public SecurityMarking AtOffset(MarkingTarget target, long offset) =>
        Resolver.Resolve(target, source => source.At(offset)).With(OfContainer.ForPacket(target.StreamId, offset));

    /// <summary>What was in force at a time. A container does not date its markings, so those of the whole stream count.</summary>
    public SecurityMarking AtTime(MarkingTarget target, MispTime time) =>
        Resolver.Resolve(target, source => source.At(time)).With(OfContainer.ForStream(target.StreamId));

    /// <summary>Lays the changes on a clock of the caller's, such as that of an output, once the input has been read.</summary>
    /// <param name="ticksOf">When a change happens, in 90 kHz ticks; null to leave it out.</param>
    /// <param name="reachBackTo">The start of the recording, if each first set may be applied backwards to it.</param>
    public TimedMarkings OnClock(Func<MarkingChange, TickRange?> ticksOf, long? reachBackTo = null) =>
        new(Sources, Resolver, ticksOf, reachBackTo);

    /// <summary>An empty timeline for an export, which keeps the streams of this input but not the ids that links name.</summary>
    public MarkingTimeline ForOutput()
    {
        if (_recording is { IsDescription: true })
        {
            return new(_recording) { _ofContainer = ContainerMarking.None };
        }

        var output = new MarkingTimeline(Catalog, _options);
        if (_recording is { Layout: { HasFeeds: true } layout })
        {
            var feedsOnly = new LinkTargets(new ContainerLayout(layout.Kind), () => []);
            output._resolver = new MarkingResolver(output.Sources, feedsOnly, Catalog, output._kinds.Has);
        }

        return output;
    }

    /// <inheritdoc cref="ContainerLayout.FeedOf"/>
    public int FeedOf(int? streamId) => Resolver.Targets.FeedOf(streamId);

    /// <summary>Decodes and follows a packet, where no recording shows it.</summary>
    public DecodedPacket Add(CarriedPacket packet)
    {
        DecodedPacket decoded = _decoder.Decode(packet);
        OnPacket(decoded);
        return decoded;
    }

    public override void OnPacket(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        _kinds.Add(packet);
        _lastSets = _sets.Read(packet);

        MispTime? time = packet.Time;
        var place = new MarkingPlace(carried.Offset, carried.StreamId, _packetCount++, carried.Pts, Elapsed, HasTime: time is not null)
        {
            Feed = FeedOf(carried.StreamId),
        };
        LastFault = _sources.Apply(_lastSets, carried, place, Resolver.Targets.LayoutOf(carried.StreamId));
        if (time is not null)
        {
            _sources.History.DateByPacket(place.Feed, time.Value);
        }
    }

    public override void OnLoss(KlvLoss loss) => _sources.Apply(loss, FeedOf(loss.StreamId), _packetCount, Elapsed);

    public override void OnFrame(VideoFrame frame)
    {
        if (frame.Stamp is { } stamp)
        {
            _sources.History.DateByFrame(FeedOf(frame.StreamId), stamp.Time);
        }
    }

    public override void OnEnd()
    {
        _sources.History.DateTheRest();
        Resolver.Targets.Settle();
        _ofContainer = OfContainer;
    }

    private double Elapsed => _recording?.Clock.Seconds ?? 0;

    /// <summary>The key by which a packet is marked. One with a former key is of its set all the same.</summary>
    public static KlvKey KeyOf(in DecodedPacket packet) =>
        packet.Descriptor is { LocalKey: { } local } set && !set.HasKey(packet.Carried.Key)
            ? local.WithoutRegistryVersion
            : packet.Carried.Key.WithoutRegistryVersion;

    private SecurityMarking ViewForPacket(in DecodedPacket packet, Marking ofContainer)
    {
        int? streamId = packet.Carried.StreamId;
        SecurityMarking marking = InForce(streamId, KeyOf(packet), ofContainer);

        // A set that stands alone needs no other to mark it.
        if (ShippedSets.IsSecurity(packet.Descriptor) && LastSets is [var own, ..] && !marking.Parts.Contains(own.Marking))
        {
            return SecurityMarking.Highest([marking, own.Marking]);
        }

        if (!_sources.HasItemLinks)
        {
            return marking;
        }

        _keys.SetTo(packet);
        return MarkingResolver.Raise(marking, Resolver.LinkedToItems(streamId, _keys).Select(source => source.Current));
    }

    private SecurityMarking InForce(int? streamId, KlvKey? key, Marking ofContainer)
    {
        if (_answeredAt != Revision || _answers.Count == MaxAnswers)
        {
            _answers.Clear();
            _lastAnswered = null;
            _answeredAt = Revision;
        }

        var question = new Question(streamId, key, Resolver.Targets.LayoutOf(streamId), ofContainer);
        if (_lastAnswered is { } last && last.Question == question)
        {
            return last.Answer;
        }

        if (!_answers.TryGetValue(question, out SecurityMarking? answer))
        {
            var target = new MarkingTarget { StreamId = streamId, SetKey = key };
            _answers[question] = answer = Resolver.Resolve(target, source => source.Current).With(ofContainer);
        }

        _lastAnswered = (question, answer);
        return answer;
    }

    /// <summary>All that an answer depends on, beside the sources.</summary>
    private readonly record struct Question(int? StreamId, KlvKey? Key, StreamLayout Layout, Marking OfContainer);
}
