using System.Collections;
using System.Runtime.InteropServices;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Counts packets by stream and set, with their time spans and the markings that they hold.</summary>
/// <param name="catalog">The sets that can be read. The shipped ones, unless given.</param>
public sealed class TelemetrySummary(KlvCatalog? catalog = null)
{
    // Damaged input can have another key or marking in every packet.
    private const int MaxKinds = 1000;
    private const int MaxVariants = 4;
    private const int MaxSenders = 64;
    private const string Others = "others";

    private readonly PacketDecoder _decoder = new(catalog ?? ShippedSets.Catalog);
    private readonly Dictionary<Kind, SetCount> _sets = [];
    private readonly Dictionary<Kind, SetCount> _videoTimeStamps = [];
    private readonly Dictionary<string, long> _markings = [];
    private readonly PerStreamAndSet<Sender> _senders = new();

    /// <summary>Each set in each stream, in the order in which they were first seen.</summary>
    public IReadOnlyCollection<SetSummary> Sets => field ??= new Summaries(_sets.Values);

    /// <summary>Each different marking in words, with how many packets hold it. None means unmarked, which is not unclassified.</summary>
    public IReadOnlyDictionary<string, long> Markings => _markings;

    /// <summary>The time stamps of each video stream, counted as if they were the packets of a set.</summary>
    internal IReadOnlyCollection<SetSummary> VideoTimeStamps => new Summaries(_videoTimeStamps.Values);

    /// <summary>What the headers of each video stream say.</summary>
    internal VideoSummary Video { get; } = new();

    /// <summary>Counts a packet.</summary>
    public void Add(CarriedPacket packet) => Add(_decoder.Decode(packet));

    /// <summary>The first few revisions of its standard that the packets of a set state.</summary>
    internal IReadOnlyCollection<long> VersionsOf(SetSummary set) =>
        _sets.GetValueOrDefault(new Kind(set.StreamId, set.Name))?.Versions ?? [];

    /// <summary>Counts what a pass over a recording shows.</summary>
    internal RecordingObserver AsObserver() => new Observer(this);

    private void Add(in DecodedPacket packet)
    {
        int? streamId = packet.Carried.StreamId;
        if (packet.Descriptor is not { } set)
        {
            CountOf(new Kind(streamId, packet.Carried.Key.ToString()), set: null).Add(time: null);
            return;
        }

        Sender sender = _senders.Find(streamId, set) ?? AddSender(streamId, set);
        sender.Count.Add(packet.StatedTime, isRefused: !packet.IsSound);
        if (packet.IsSound && set.VersionItem is { } item && packet.Set.GetItem(item).AsInt64() is { } version)
        {
            sender.Count.AddVersion(version);
        }

        if (packet.Set.HasValue && sender.ItemsText.Of(packet.Set) is { } claimed)
        {
            // To say "none" of a packet that fails its checksum would hide that it claims a marking.
            CountMarking(packet.IsSound ? claimed : "unreadable marking, in a packet that fails its checksum");
        }
    }

    private Sender AddSender(int? streamId, KlvSetDescriptor set)
    {
        if (_senders.Count == MaxSenders)
        {
            _senders.Clear();
        }

        return _senders.Add(streamId, set, new Sender(CountOf(new Kind(streamId, set.Name), set), new SecurityItemsText()));
    }

    private SetCount CountOf(Kind kind, KlvSetDescriptor? set)
    {
        if (_sets.Count >= MaxKinds && !_sets.ContainsKey(kind))
        {
            kind = new Kind(StreamId: null, Others);
        }

        return CollectionsMarshal.GetValueRefOrAddDefault(_sets, kind, out _) ??= new SetCount(kind, kind.Name == Others ? null : set);
    }

    private void CountMarking(string marking)
    {
        if (_markings.Count >= MaxKinds && !_markings.ContainsKey(marking))
        {
            marking = Others;
        }

        CollectionsMarshal.GetValueRefOrAddDefault(_markings, marking, out _)++;
    }

    private void CountTimeStamp(VideoTimeStamp stamp)
    {
        var kind = new Kind(stamp.StreamId, "video time stamps");
        SetCount count = CollectionsMarshal.GetValueRefOrAddDefault(_videoTimeStamps, kind, out _) ??= new SetCount(kind, set: null);
        count.Add(stamp.Time);
    }

    private readonly record struct Kind(int? StreamId, string Name);

    /// <summary>The packets of one known set in one stream.</summary>
    private sealed record Sender(SetCount Count, SecurityItemsText ItemsText);

    /// <summary>A <see cref="SetSummary"/> in the making.</summary>
    private sealed class SetCount(Kind kind, KlvSetDescriptor? set)
    {
        private long _packets;
        private long _refused;
        private MispTime? _earliest;
        private MispTime? _latest;
        private long? _lastVersion;

        public SortedSet<long> Versions { get; } = [];

        public void Add(MispTime? time, bool isRefused = false)
        {
            _packets++;
            _refused += isRefused ? 1 : 0;
            _earliest = _earliest is null || time < _earliest ? time : _earliest;
            _latest = _latest is null || time > _latest ? time : _latest;
        }

        public void AddVersion(long version)
        {
            if (version != _lastVersion && Versions.Count < MaxVariants)
            {
                Versions.Add(version);
                _lastVersion = version;
            }
        }

        public SetSummary ToSummary() =>
            new(kind.StreamId, kind.Name, set)
            {
                Packets = _packets,
                Refused = _refused,
                Earliest = _earliest,
                Latest = _latest,
            };
    }

    /// <summary>A view that shows the counts as they are whenever it is read.</summary>
    private sealed class Summaries(IReadOnlyCollection<SetCount> counts) : IReadOnlyCollection<SetSummary>
    {
        public int Count => counts.Count;

        public IEnumerator<SetSummary> GetEnumerator() => counts.Select(count => count.ToSummary()).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Observer(TelemetrySummary summary) : RecordingObserver
    {
        public override void OnPacket(in DecodedPacket packet) => summary.Add(packet);

        public override void OnFrame(VideoFrame frame) => summary.Video.Add(frame);

        public override void OnVideoTimeStamp(VideoTimeStamp stamp) => summary.CountTimeStamp(stamp);
    }
}

/// <summary>The packets of one set in one stream.</summary>
/// <param name="StreamId">Their <see cref="CarriedPacket.StreamId"/>.</param>
/// <param name="Name">The set's name, or its key if it is unknown.</param>
/// <param name="Descriptor">The set, if it is known.</param>
public sealed record SetSummary(int? StreamId, string Name, KlvSetDescriptor? Descriptor)
{
    /// <summary>How many there are.</summary>
    public long Packets { get; init; }

    /// <summary>How many of them have a wrong or missing checksum.</summary>
    public long Refused { get; init; }

    /// <summary>The earliest time stamp.</summary>
    public MispTime? Earliest { get; init; }

    /// <summary>The latest time stamp.</summary>
    public MispTime? Latest { get; init; }
}
