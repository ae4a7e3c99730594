using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Counts packets by stream and set, with their time spans and the markings that they hold.</summary>
/// <param name="catalog">The sets that can be read. The shipped ones, unless given.</param>
public sealed class TelemetrySummary(KlvCatalog? catalog = null)
{
    // Damaged input can have another key or marking in every packet.
    private const int MaxKinds = 1000;
    private const string Others = "others";

    private readonly KlvCatalog _catalog = catalog ?? ShippedSets.Catalog;
    private readonly Dictionary<(int?, string), SetSummary> _sets = [];
    private readonly Dictionary<string, long> _markings = [];

    /// <summary>Each set in each stream, in the order in which they were first seen.</summary>
    public IReadOnlyCollection<SetSummary> Sets => _sets.Values;

    /// <summary>Each different marking in words, with how many packets hold it. None means unmarked, which is not unclassified.</summary>
    public IReadOnlyDictionary<string, long> Markings => _markings;

    /// <summary>Counts a packet.</summary>
    public void Add(CarriedPacket packet)
    {
        KlvSetDescriptor? descriptor = _catalog.Find(packet.Bytes.Span);
        bool isRead = _catalog.TryDecode(packet.Bytes.Span, out KlvSet set, out _);
        (int? StreamId, string Name) kind = (packet.StreamId, descriptor?.Name ?? packet.Key.ToString());
        kind = _sets.Count < MaxKinds || _sets.ContainsKey(kind) ? kind : (null, Others);
        SetSummary sum = _sets.GetValueOrDefault(kind) ?? new SetSummary(kind.StreamId, kind.Name, kind.Name == Others ? null : descriptor);
        MispTime? time = isRead ? PacketTime.Of(set) : null;
        _sets[kind] = sum with
        {
            Packets = sum.Packets + 1,
            Refused = sum.Refused + (isRead || descriptor is null ? 0 : 1),
            Earliest = sum.Earliest is null || time < sum.Earliest ? time : sum.Earliest,
            Latest = sum.Latest is null || time > sum.Latest ? time : sum.Latest,
        };

        // To say "none" of a packet that fails its checksum would hide that it claims a marking.
        if (
            (isRead || _catalog.TryDecode(packet.Bytes.Span, out set, out _, KlvDecodeOptions.IgnoreChecksum))
            && MarkingText.Of(set) is { } marking
        )
        {
            marking = isRead ? marking : "unreadable marking, in a packet that fails its checksum";
            marking = _markings.Count < MaxKinds || _markings.ContainsKey(marking) ? marking : Others;
            _markings[marking] = _markings.GetValueOrDefault(marking) + 1;
        }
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
