using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>When a packet's values were taken: the value of its set's <see cref="KlvSetDescriptor.TimeItem"/>.</summary>
internal static class PacketTime
{
    public static MispTime? Of(scoped in KlvSet set) => set.Descriptor.TimeItem is { } item ? set.GetItem(item).AsTime() : null;

    /// <summary>Null for a packet of an unknown set, or with a wrong checksum, whose time cannot be trusted.</summary>
    public static MispTime? Of(CarriedPacket packet, KlvCatalog? catalog = null) =>
        (catalog ?? ShippedSets.Catalog).TryDecode(packet.Bytes.Span, out KlvSet set, out _) ? Of(set) : null;
}
