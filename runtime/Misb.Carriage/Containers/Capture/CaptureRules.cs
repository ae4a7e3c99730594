using Misb.Klv;

namespace Misb.Carriage.Capture;

internal static class CaptureRules
{
    public static readonly KlvRule Junk = new("MISB5201", "Bytes that are not a capture record", KlvSeverity.Error);
    public static readonly KlvRule CutShort = new("MISB5202", "Capture is cut short", KlvSeverity.Error);
    public static readonly KlvRule UnknownLink = new("MISB5203", "Link type is not read", KlvSeverity.Error);
    public static readonly KlvRule DatagramIncomplete = new("MISB5204", "Datagram is not wholly captured", KlvSeverity.Warning);
}
