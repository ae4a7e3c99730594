using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The shipped sets that have a meaning across packets.</summary>
internal static class ShippedSets
{
    public static KlvCatalog Catalog => Standards.StandardSets.Catalog;

    public static KlvSetDescriptor UasDatalink => St0601.UasDatalinkDecoder.Descriptor;

    public static KlvSetDescriptor Security => St0102.SecurityDecoder.Descriptor;

    /// <summary>Whether a set is the Security set, or extends it.</summary>
    public static bool IsSecurity(KlvSetDescriptor? set) => set?.IsOrExtends(Security) == true;
}
