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
    private const string Others = "others";

    private readonly PacketDecoder _decoder = new(catalog ?? ShippedSets.Catalog);
    private readonly Dictionary<Kind, SetSummary> _sets = [];
    private readonly Dictionary<Kind, SetSummary> _videoTimeStamps = [];
    private readonly Dictionary<string, long> _markings = [];
    private readonly Dictionary<Kind, SortedSet<long>> _versions = [];

    /// <summary>Each set in each stream, in the order in which they were first seen.</summary>
    public IReadOnlyCollection<SetSummary> Sets => _sets.Values;

    /// <summary>Each different marking in words, with how many packets hold it. None means unmarked, which is not unclassified.</summary>
    public IReadOnlyDictionary<string, long> Markings => _markings;

    /// <summary>The time stamps of each video stream, counted as if they were the packets of a set.</summary>
    internal IReadOnlyCollection<SetSummary> VideoTimeStamps => _videoTimeStamps.Values;

    /// <summary>What the headers of each video stream say.</summary>
    internal VideoSummary Video { get; } = new();

    /// <summary>Counts a packet.</summary>
    public void Add(CarriedPacket packet) => Add(_decoder.Decode(packet));

    /// <summary>The first few revisions of its standard that the packets of a set state.</summary>
    internal IReadOnlyCollection<long> VersionsOf(SetSummary set) => _versions.GetValueOrDefault(new Kind(set.StreamId, set.Name)) ?? [];

    /// <summary>Counts what a pass over a recording shows.</summary>
    internal RecordingObserver AsObserver() => new Observer(this);

    private static SetSummary CountOneMore(SetSummary sum, MispTime? time, bool isRefused = false) =>
        sum with
        {
            Packets = sum.Packets + 1,
            Refused = sum.Refused + (isRefused ? 1 : 0),
            Earliest = sum.Earliest is null || time < sum.Earliest ? time : sum.Earliest,
            Latest = sum.Latest is null || time > sum.Latest ? time : sum.Latest,
        };

    private void Add(in DecodedPacket packet)
    {
        CountSet(packet);
        CountMarking(packet);
    }

    private void CountSet(in DecodedPacket packet)
    {
        KlvSetDescriptor? descriptor = packet.Descriptor;
        var kind = new Kind(packet.Carried.StreamId, descriptor?.Name ?? packet.Carried.Key.ToString());
        if (_sets.Count >= MaxKinds && !_sets.ContainsKey(kind))
        {
            kind = new Kind(StreamId: null, Others);
        }

        SetSummary sum = _sets.GetValueOrDefault(kind) ?? new SetSummary(kind.StreamId, kind.Name, kind.Name == Others ? null : descriptor);
        _sets[kind] = CountOneMore(sum, packet.StatedTime, isRefused: descriptor is not null && !packet.IsSound);
        if (packet.IsSound && packet.Set.Descriptor.VersionItem is { } item && packet.Set.GetItem(item).AsInt64() is { } version)
        {
            NoteVersion(kind, version);
        }
    }

    private void NoteVersion(Kind kind, long version)
    {
        SortedSet<long> versions = _versions[kind] = _versions.GetValueOrDefault(kind) ?? [];
        if (versions.Count < MaxVariants)
        {
            versions.Add(version);
        }
    }

    private void CountMarking(in DecodedPacket packet)
    {
        if (!packet.Set.HasValue || SecurityItemsText.Of(packet.Set) is not { } claimed)
        {
            return;
        }

        // To say "none" of a packet that fails its checksum would hide that it claims a marking.
        string marking = packet.IsSound ? claimed : "unreadable marking, in a packet that fails its checksum";
        if (_markings.Count >= MaxKinds && !_markings.ContainsKey(marking))
        {
            marking = Others;
        }

        _markings[marking] = _markings.GetValueOrDefault(marking) + 1;
    }

    private void CountTimeStamp(VideoTimeStamp stamp)
    {
        var kind = new Kind(stamp.StreamId, "video time stamps");
        SetSummary sum = _videoTimeStamps.GetValueOrDefault(kind) ?? new SetSummary(kind.StreamId, kind.Name, Descriptor: null);
        _videoTimeStamps[kind] = CountOneMore(sum, stamp.Time);
    }

    private readonly record struct Kind(int? StreamId, string Name);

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
