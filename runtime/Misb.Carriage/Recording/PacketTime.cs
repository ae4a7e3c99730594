using System.Collections.Concurrent;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>When a packet's values were taken: the first item of its definition that is a time stamp.</summary>
internal static class PacketTime
{
    private static readonly ConcurrentDictionary<KlvSetDescriptor, KlvItemDescriptor?> Items = new();

    public static KlvItemDescriptor? ItemOf(KlvSetDescriptor set) =>
        Items.GetOrAdd(set, static set => set.Items.FirstOrDefault(item => item is { Type: KlvType.Time, IsList: false }));

    /// <summary>Whether a set's time stamps tell where its stream has got to.</summary>
    /// <remarks>A message may be about any moment, and a reconciliation is about a past one.</remarks>
    public static bool IsKeptBy(KlvSetDescriptor set) =>
        ItemOf(set) is not null
        && set != St0808.AncillaryTextDecoder.Descriptor
        && set != Stanag4609.TimingReconciliationDecoder.Descriptor;

    public static MispTime? Of(scoped in KlvSet set) => ItemOf(set.Descriptor) is { } item ? set.GetItem(item).AsTime() : null;

    /// <summary>Null for a packet of an unknown set, or with a wrong checksum, whose time cannot be trusted.</summary>
    public static MispTime? Of(CarriedPacket packet) =>
        ShippedSets.Catalog.TryDecode(packet.Bytes.Span, out KlvSet set, out _) ? Of(set) : null;
}
