using Misb.Klv;

namespace Misb.Carriage.Ancillary;

internal static class AncillaryRules
{
    public static readonly KlvRule BadParity = new("MISB5501", "Ancillary packet fails its parity", KlvSeverity.Error, "SMPTE 291");
    public static readonly KlvRule BadChecksum = new("MISB5502", "Ancillary packet fails its checksum", KlvSeverity.Error, "SMPTE 291");
    public static readonly KlvRule CutShort = new("MISB5503", "Ancillary packet is cut short", KlvSeverity.Error, "SMPTE 291");
    public static readonly KlvRule MessageDropped = new("MISB5504", "Ancillary message is incomplete", KlvSeverity.Error, "SMPTE RP 214");
}
