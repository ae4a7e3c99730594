using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>A Security set that was read, under one of its links.</summary>
/// <param name="Origin">Where it stood, and the link.</param>
/// <param name="Marking">What it says.</param>
/// <param name="MarksHolder">Whether it marks the set that it is nested in, as it does unless it is linked to single items.</param>
internal readonly record struct LinkedSet(MarkingOrigin Origin, SecurityMarking Marking, bool MarksHolder);

/// <summary>The packets of one stream that have one key.</summary>
internal readonly record struct PacketKind(int? StreamId, KlvKey Key);

/// <summary>Follows the markings of an input as it is read.</summary>
internal sealed class MarkingLog(RecordingReader recording) : RecordingObserver
{
    /// <summary>What the recording must be read with. The time stamps of frames date the changes where no packet has a time.</summary>
    public const RecordingContent Needs = RecordingContent.Values | RecordingContent.Clock | RecordingContent.Frames;

    private const int MaxSources = 256;

    private readonly Dictionary<MarkingOrigin, MarkingSource> _sources = [];
    private readonly List<LinkedSet> _lastSets = [];
    private readonly List<MarkingChange> _undated = [];
    private MispTime? _lastTime;
    private bool _hasKlvTime;
    private ContainerMarking? _ofContainer;

    public IReadOnlyCollection<MarkingSource> Sources => _sources.Values;

    public List<MarkingChange> Changes { get; } = [];

    /// <summary>The sets of the last packet, once for each link.</summary>
    public IReadOnlyList<LinkedSet> LastSets => _lastSets;

    /// <summary>Why the last packet's marking cannot be read, if it shows any sign of one.</summary>
    public string? LastFault { get; private set; }

    /// <summary>The kinds of packet that need a marking.</summary>
    public HashSet<PacketKind> Content { get; } = [];

    /// <summary>What the container says of its own marking. It is known from the first packet on, and at the end.</summary>
    public ContainerMarking OfContainer => _ofContainer ??= AskContainer();

    public override void OnPacket(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        KlvSetDescriptor? descriptor = packet.Set.HasValue ? packet.Set.Descriptor : null;
        if (descriptor != ShippedSets.Security && Content.Count < MaxSources)
        {
            Content.Add(new PacketKind(carried.StreamId, carried.Key.WithoutRegistryVersion));
        }

        List<FoundSet> found = packet.IsSound
            ? MarkingFinder.Find(packet.Set)
            : MarkingFinder.Find(carried.Bytes.Span, recording.Options.DecodeOptions, recording.Options.Catalog);
        ReadLinks(found, carried.StreamId, descriptor);

        MispTime? time = packet.Time;
        Apply(found, new Place(carried.Offset, carried.StreamId, HasTime: time is not null));
        if (time is not null)
        {
            _hasKlvTime = true;
            DateChanges(time.Value);
        }
    }

    public override void OnFrame(VideoFrame frame)
    {
        if (!_hasKlvTime && frame.Stamp is { } stamp)
        {
            DateChanges(stamp.Time);
        }
    }

    public override void OnEnd()
    {
        if (_lastTime is { Microseconds: < ulong.MaxValue } last)
        {
            DateChanges(new MispTime(last.Microseconds + 1));
        }
    }

    private ContainerMarking AskContainer() =>
        recording.Find<IMarkedContainer>()?.GetOwnMarking(recording.Options.DecodeOptions) ?? default;

    private void ReadLinks(List<FoundSet> found, int? streamId, KlvSetDescriptor? packet)
    {
        _lastSets.Clear();
        foreach (FoundSet set in found.Where(set => set.Fault is null))
        {
            List<MarkingLink> links = MarkingLink.Of(set.Set);
            KlvSetDescriptor? holder = set.Path.Length > 0 ? packet : null;
            bool marksHolder = holder is not null && !links.Exists(link => link.Kind == MarkingLinkKind.Item);
            SecurityMarking marking = set.Marking;
            foreach (MarkingLink link in links.DefaultIfEmpty())
            {
                _lastSets.Add(new LinkedSet(new MarkingOrigin(streamId, holder, set.Path, link), marking, marksHolder));
            }
        }
    }

    private void Apply(List<FoundSet> found, Place place)
    {
        if (!TryApplySets(place))
        {
            LastFault = $"There are more than {MaxSources} differently linked Security sets.";
            StartDamage(LastFault, found, place);
            return;
        }

        FoundSet? damagedSet = found.Find(set => set is { Fault: not null, IsSuspected: false });
        LastFault = damagedSet?.Fault ?? _lastSets.Find(set => set.Marking.Reason is not null).Marking?.Reason;
        if (found.Find(set => set.Fault is not null)?.Fault is { } fault)
        {
            StartDamage(fault, found, place);
        }
        else if (_lastSets.Count > 0)
        {
            EndDamage(place);
        }
    }

    /// <summary>False if the sets need more sources than there may be.</summary>
    private bool TryApplySets(Place place)
    {
        foreach (IGrouping<MarkingOrigin, LinkedSet> sets in _lastSets.GroupBy(set => set.Origin))
        {
            if (_sources.Count >= MaxSources && !_sources.ContainsKey(sets.Key))
            {
                return false;
            }

            MarkingSource source = SourceOf(sets.Key);
            source.MarksHolder |= sets.Any(set => set.MarksHolder);

            // Two sets from one place in one packet are both in force.
            bool areSeveral = sets.Skip(1).Any();
            Change(source, areSeveral ? SecurityMarking.Highest(sets.Select(set => set.Marking)) : sets.First().Marking, place);
        }

        return true;
    }

    // The damage may have changed any marking of its stream, so each is in doubt until it is sent again.
    private void StartDamage(string fault, List<FoundSet> found, Place place)
    {
        IEnumerable<SecurityMarking> claimed = found
            .Where(set => set is { Fault: not null, Value: not null })
            .Select(set => SecurityMarking.Of(set.Set));
        var doubt = SecurityMarking.Unreadable(fault);

        // Damage may take as many sources again as the sets. Past that, all streams share one.
        int? streamId = _sources.Count < 2 * MaxSources ? place.StreamId : null;
        Change(SourceOf(MarkingOrigin.OfDamage(streamId)), SecurityMarking.Highest([doubt, .. claimed]), place);
        foreach (MarkingSource source in _sources.Values)
        {
            if (source.Origin.StreamId == place.StreamId && source.Current.State == MarkingState.Marked)
            {
                Change(source, doubt, place);
            }
        }
    }

    private void EndDamage(Place place)
    {
        if (_sources.TryGetValue(MarkingOrigin.OfDamage(place.StreamId), out MarkingSource? damage))
        {
            Change(damage, SecurityMarking.Unmarked, place);
        }
    }

    private MarkingSource SourceOf(MarkingOrigin origin)
    {
        if (!_sources.TryGetValue(origin, out MarkingSource? source))
        {
            source = new MarkingSource(origin);
            _sources.Add(origin, source);
        }

        return source;
    }

    private void Change(MarkingSource source, SecurityMarking marking, Place place)
    {
        if (marking.IsSameAs(source.Current))
        {
            return;
        }

        var change = new MarkingChange(place.Offset, place.StreamId, source.Origin.Link, marking)
        {
            NestedIn = source.Origin.Holder,
            After = place.HasTime ? null : _lastTime,
            Elapsed = recording.Clock.Seconds,
        };
        source.Changes.Add(change);
        _undated.Add(change);

        // The end of damage marks nothing, and the set that ends it is a change of its own.
        if (marking.State != MarkingState.Unmarked)
        {
            Changes.Add(change);
        }
    }

    private void DateChanges(MispTime time)
    {
        _lastTime = time;
        foreach (MarkingChange change in _undated)
        {
            change.Time = time;
        }

        _undated.Clear();
    }

    /// <summary>The packet that makes a change.</summary>
    private readonly record struct Place(long Offset, int? StreamId, bool HasTime);
}
