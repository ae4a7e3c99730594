using Misb.Carriage.Reading;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>The packets of one stream that have one key.</summary>
internal readonly record struct PacketKind(int? StreamId, KlvKey Key);

/// <summary>Packets of a set that the catalogue lacks. A marking may hide in them.</summary>
/// <param name="StreamId">The stream that carries them.</param>
/// <param name="Key">Their key.</param>
/// <param name="Offset">Where the first starts.</param>
internal readonly record struct UnknownSet(int? StreamId, KlvKey Key, long Offset)
{
    public override string ToString() => $"The set with the key {Key} is unknown, and may hold a marking.";
}

/// <summary>The first 256 kinds of packet in an input that need a marking, as all but Security sets do.</summary>
internal sealed class PacketKinds
{
    private const int MaxKinds = 256;

    private readonly HashSet<PacketKind> _all = [];
    private readonly List<UnknownSet> _unknown = [];
    private PacketKind? _lastSent;
    private KlvSetDescriptor? _lastSet;

    public IEnumerable<PacketKind> All => _all;

    /// <summary>Those that could not be looked into.</summary>
    public IReadOnlyList<UnknownSet> Unknown => _unknown;

    public bool Has(KlvKey key) => _all.Any(kind => kind.Key.Matches(key));

    public void Add(in DecodedPacket packet)
    {
        var sent = new PacketKind(packet.Carried.StreamId, packet.Carried.Key);
        if (sent == _lastSent && packet.Descriptor == _lastSet)
        {
            return;
        }

        (_lastSent, _lastSet) = (sent, packet.Descriptor);
        bool isNew =
            !ShippedSets.IsSecurity(packet.Descriptor)
            && _all.Count < MaxKinds
            && _all.Add(sent with { Key = MarkingTimeline.KeyOf(packet) });
        if (isNew && packet.Descriptor is null && WholePackets.IsGroup(sent.Key))
        {
            _unknown.Add(new UnknownSet(sent.StreamId, sent.Key, packet.Carried.Offset));
        }
    }
}
