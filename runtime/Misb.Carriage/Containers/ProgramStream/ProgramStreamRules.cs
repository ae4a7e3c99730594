using Misb.Klv;

namespace Misb.Carriage.ProgramStream;

internal static class ProgramStreamRules
{
    private const string Systems = "ISO/IEC 13818-1";

    public static readonly KlvRule Junk = new("MISB5301", "Bytes that are not a pack or packet", KlvSeverity.Error, Systems);
    public static readonly KlvRule CutShort = new("MISB5302", "Program stream is cut short", KlvSeverity.Error, Systems);
    public static readonly KlvRule PacketNotRead = new("MISB5303", "Packet is damaged or scrambled", KlvSeverity.Error, Systems);
    public static readonly KlvRule NotIdentified = new("MISB5304", "KLV is not identified as KLVA", KlvSeverity.Error, "STANAG 4609 3.9")
    {
        IsHarmless = true,
    };
}
