using System.Buffers;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>A packet that is sent only for the Security set that it holds.</summary>
internal static class MarkingHolder
{
    /// <summary>The packet without the items that its set can do without; null if they cannot be taken out.</summary>
    public static CarriedPacket? Reduce(CarriedPacket packet, KlvCatalog catalog)
    {
        if (
            !catalog.TryDecode(packet.Bytes.Span, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum)
            || set.Descriptor.IsOrExtends(ShippedSets.Security)
        )
        {
            return packet;
        }

        var patch = new KlvPatch();
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is not { } known || !IsNeeded(known))
            {
                patch.Remove(item);
            }
        }

        var reduced = new ArrayBufferWriter<byte>();
        return patch.TryApply(set, reduced, out _, checkRules: false) ? packet.WithBytes(reduced.WrittenMemory) : null;
    }

    private static bool IsNeeded(KlvItemDescriptor item) =>
        item.IsRequired
        || item.IsChecksum
        || item.Name == item.Owner.TimeItem?.Name
        || item == item.Owner.VersionItem
        || MarkingItems.Touches(item);
}
