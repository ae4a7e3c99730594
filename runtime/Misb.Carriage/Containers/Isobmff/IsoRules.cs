using Misb.Klv;

namespace Misb.Carriage.Isobmff;

/// <summary>What can be wrong with an ISOBMFF file, whether or not it is GIMI.</summary>
internal static class IsoRules
{
    public static readonly KlvRule Damaged = new("MISB6107", "A box or track is damaged", KlvSeverity.Error, "ISO/IEC 14496-12");
    public static readonly KlvRule DamagedEvent = new(
        "MISB6108",
        "An event message that may hold KLV is damaged",
        KlvSeverity.Error,
        "ISO/IEC 23009-1 5.10.3.3"
    );
    public static readonly KlvRule CutShort = new("MISB6109", "A fragmented file is cut short", KlvSeverity.Error, "ISO/IEC 14496-12 8.8");
    public static readonly KlvRule RelativeEventTime = new(
        "MISB6110",
        "KLV is in an event message of version 0",
        KlvSeverity.Info,
        "ST 1910.1"
    );
    public static readonly KlvRule DamagedPicture = new(
        "MISB6111",
        "The headers of a picture cannot be read",
        KlvSeverity.Warning,
        "ISO/IEC 14496-15"
    );

    public static IReadOnlyList<KlvRule> All { get; } = [Damaged, DamagedEvent, CutShort, RelativeEventTime, DamagedPicture];
}
