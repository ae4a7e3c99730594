using Misb.Klv;

namespace Misb.Carriage.Sdp;

internal static class SdpRules
{
    public static readonly KlvRule DamagedBase64 = new("MISB5001", "Damaged base64", KlvSeverity.Error, "RP 1302-01");
    public static readonly KlvRule TokenIsNotKlv = new(
        "MISB5002",
        "Token does not hold whole KLV packets",
        KlvSeverity.Error,
        "RP 1302-02"
    );
    public static readonly KlvRule KlvOutsideToken = new("MISB5003", "KLV outside a token", KlvSeverity.Error, "RP 1302-06");
    public static readonly KlvRule MissingPadding = new("MISB5004", "Base64 lacks its padding", KlvSeverity.Warning, "RP 1302-01");
    public static readonly KlvRule FoldedToken = new("MISB5005", "Token is folded over lines", KlvSeverity.Warning, "RP 1302 8");
    public static readonly KlvRule StrayLine = new("MISB5006", "Line is not a field of the description", KlvSeverity.Warning, "RFC 4566 5");
    public static readonly KlvRule NotUtf8 = new("MISB5007", "Text is not UTF-8", KlvSeverity.Warning, "RFC 4566 6");
}
