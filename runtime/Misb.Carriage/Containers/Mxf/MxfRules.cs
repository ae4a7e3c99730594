using Misb.Klv;

namespace Misb.Carriage.Mxf;

internal static class MxfRules
{
    public static readonly KlvRule Junk = new("MISB5401", "Bytes that are not MXF", KlvSeverity.Error, "SMPTE 377");
    public static readonly KlvRule CutShort = new("MISB5402", "MXF file is cut short", KlvSeverity.Error, "SMPTE 377");
    public static readonly KlvRule ElementNotRead = new("MISB5403", "MXF element that may hold KLV is not read", KlvSeverity.Error);
    public static readonly KlvRule DamagedAncillaryElement = new("MISB5404", "Damaged ancillary element", KlvSeverity.Error, "SMPTE 436");
}
