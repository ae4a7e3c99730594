using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>When a packet's values were taken: the value of its set's <see cref="KlvSetDescriptor.TimeItem"/>.</summary>
internal static class PacketTime
{
    public static MispTime? Of(scoped in KlvSet set) => set.Descriptor.TimeItem is { } item ? set.GetItem(item).AsTime() : null;

    /// <summary>Null for a packet of an unknown set, or with a wrong checksum, whose time cannot be trusted.</summary>
    public static MispTime? Of(CarriedPacket packet, KlvCatalog catalog) =>
        catalog.TryDecode(packet.Bytes.Span, out KlvSet set, out _) ? Of(set) : null;

    /// <summary>A time as it is to be shown, given the value of the item with <see cref="KlvRole.TimeCorrection"/>.</summary>
    public static MispTime CorrectedBy(this MispTime time, long? microseconds) =>
        new(ulong.CreateSaturating((Int128)time.Microseconds + (microseconds ?? 0)));

    /// <summary>An earlier time, or the first that can be stated.</summary>
    public static MispTime EarlierBy(this MispTime time, ulong microseconds) =>
        new(time.Microseconds - Math.Min(time.Microseconds, microseconds));
}
