using Misb.Carriage.Checking;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>Follows the markings of an input as it is read.</summary>
internal sealed class MarkingLog(RecordingReader recording, KlvDecodeOptions options) : RecordingObserver
{
    public const RecordingContent Needs = RecordingContent.Values | RecordingContent.Clock | RecordingContent.Frames;

    private const int MaxSources = 256;

    private readonly Dictionary<MarkingOrigin, MarkingSource> _sources = [];
    private readonly List<(MarkingOrigin Origin, SecurityMarking Marking, bool MarksHolder)> _sets = [];
    private readonly List<MarkingChange> _ends = [];
    private int _timed;
    private MispTime? _lastTime;
    private bool _hasKlvTime;

    public IReadOnlyCollection<MarkingSource> Sources => _sources.Values;

    public List<MarkingChange> Changes { get; } = [];

    /// <summary>The sets of the last packet, once for each link.</summary>
    public IReadOnlyList<(MarkingOrigin Origin, SecurityMarking Marking, bool MarksHolder)> LastSets => _sets;

    /// <summary>Why the last packet's marking cannot be read, if it shows any sign of one.</summary>
    public string? LastFault { get; private set; }

    /// <summary>The kinds of packet that need a marking.</summary>
    public HashSet<(int? StreamId, KlvKey Key)> Content { get; } = [];

    public override void OnPacket(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        List<FoundSet> found = packet.IsSound
            ? MarkingFinder.Find(packet.Set)
            : MarkingFinder.Find(carried.Bytes.Span, options, recording.Options.Catalog);
        KlvSetDescriptor? descriptor = packet.Set.HasValue ? packet.Set.Descriptor : null;
        if (descriptor != St0102.SecurityDecoder.Descriptor && Content.Count < MaxSources)
        {
            Content.Add((carried.StreamId, carried.Key.WithoutRegistryVersion));
        }

        _sets.Clear();
        foreach (FoundSet set in found.Where(set => set.Fault is null))
        {
            List<MarkingLink> links = MarkingLink.Of(set.Set);
            KlvSetDescriptor? holder = set.Path.Length > 0 ? descriptor : null;
            bool marksHolder = holder is not null && !links.Exists(link => link.Kind == MarkingLinkKind.Item);
            SecurityMarking marking = set.Marking;
            _sets.AddRange(
                links.DefaultIfEmpty().Select(link => (new MarkingOrigin(carried.StreamId, holder, set.Path, link), marking, marksHolder))
            );
        }

        bool isOverLimit = Apply(carried, packet.Time is not null);
        LastFault = isOverLimit
            ? $"There are more than {MaxSources} differently linked Security sets."
            : found.Find(set => set is { Fault: not null, IsSuspected: false })?.Fault
                ?? _sets.Find(set => set.Marking.Reason is not null).Marking?.Reason;
        if ((isOverLimit ? LastFault : found.Find(set => set.Fault is not null)?.Fault) is { } fault)
        {
            ApplyDamage(carried, packet.Time is not null, fault, found);
        }
        else if (
            _sets.Count > 0
            && _sources.TryGetValue(new MarkingOrigin(carried.StreamId, null, null, default), out MarkingSource? damage)
        )
        {
            Change(damage, SecurityMarking.Unmarked, carried, packet.Time is not null);
        }

        if (packet.Time is { } time)
        {
            _hasKlvTime = true;
            Date(time);
        }
    }

    public override void OnFrame(VideoFrame frame)
    {
        if (!_hasKlvTime && frame.Stamp is { } stamp)
        {
            Date(stamp.Time);
        }
    }

    public override void OnEnd()
    {
        if (_lastTime is { Microseconds: < ulong.MaxValue } last)
        {
            Date(new MispTime(last.Microseconds + 1));
        }
    }

    private bool Apply(CarriedPacket packet, bool hasTime)
    {
        // Two sets from one place in one packet are both in force.
        foreach (var sets in _sets.GroupBy(set => set.Origin))
        {
            if (_sources.Count >= MaxSources && !_sources.ContainsKey(sets.Key))
            {
                return true;
            }

            MarkingSource source = SourceOf(sets.Key);
            source.MarksHolder |= sets.Any(set => set.MarksHolder);
            Change(
                source,
                sets.Skip(1).Any() ? SecurityMarking.Highest(sets.Select(set => set.Marking)) : sets.First().Marking,
                packet,
                hasTime
            );
        }

        return false;
    }

    // The damage may have changed any marking of its stream, so each is in doubt until it is sent again.
    private void ApplyDamage(CarriedPacket packet, bool hasTime, string fault, List<FoundSet> found)
    {
        IEnumerable<SecurityMarking> claimed = found
            .Where(set => set is { Fault: not null, Value: not null })
            .Select(set => SecurityMarking.Of(set.Set));
        var doubt = SecurityMarking.Unreadable(fault);
        int? stream = _sources.Count < 2 * MaxSources ? packet.StreamId : null;
        Change(SourceOf(new MarkingOrigin(stream, null, null, default)), SecurityMarking.Highest([doubt, .. claimed]), packet, hasTime);
        foreach (MarkingSource source in _sources.Values)
        {
            if (source.Origin.StreamId == packet.StreamId && source.Current.State == MarkingState.Marked)
            {
                Change(source, doubt, packet, hasTime);
            }
        }
    }

    private MarkingSource SourceOf(MarkingOrigin origin) =>
        _sources.GetValueOrDefault(origin) ?? (_sources[origin] = new MarkingSource(origin));

    private void Change(MarkingSource source, SecurityMarking marking, CarriedPacket packet, bool hasTime)
    {
        if (marking.IsSameAs(source.Current))
        {
            return;
        }

        var change = new MarkingChange(packet.Offset, packet.StreamId, source.Origin.Link, marking)
        {
            NestedIn = source.Origin.Holder,
            After = hasTime ? null : _lastTime,
            Elapsed = recording.Clock.Seconds,
        };
        source.Changes.Add(change);

        // The end of damage marks nothing, and the set that ends it is a change of its own.
        (marking.State == MarkingState.Unmarked ? _ends : Changes).Add(change);
    }

    private void Date(MispTime time)
    {
        _lastTime = time;
        for (; _timed < Changes.Count; _timed++)
        {
            Changes[_timed].Time = time;
        }

        foreach (MarkingChange end in _ends)
        {
            end.Time = time;
        }

        _ends.Clear();
    }
}
