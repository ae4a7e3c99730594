using Misb.Carriage.Isobmff;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>The fixed identifiers of NGA.STND.0076-01.</summary>
internal static class GimiNames
{
    public const string TrackContentId = "urn:uuid:15beb8e4-944d-5fc6-a3dd-cb5a7e655c73";
    public const string TrackPortionList = "urn:uuid:7e26ca23-c8f9-5e55-8776-cd342f81e16d";
    public const string TrackComponentList = "urn:uuid:fef58f02-43a6-5aaf-a891-099b1953d1f6";
    public const string SecurityXml = "application/nga-gimi-ism+xml";
    public const string Turtle = "text/turtle";
    public const string Brotli = "br";
    public const string Supplemental = "Supplemental Image Metadata";
    public const string SupplementalLanguage = "en_US";
    public const string KeyUrnPrefix = "urn:smpte:ul:";

    public static readonly AccessibilityText SupplementalLabel = new(Supplemental, SupplementalLanguage);
    public static readonly Guid ItemContentId = new("261ef374-1d97-5bba-acbd-9d2c8ea73522");
    public static readonly Guid ItemComponentContentIds = new("9db9dd6e-373c-5a4e-8110-21fc83a911fd");

    /// <summary>The key in the QUADBYTE notation of RFC 5119.</summary>
    public static string UrnOf(KlvKey key)
    {
        Span<byte> bytes = stackalloc byte[KlvKey.Size];
        key.CopyTo(bytes);
        string hex = Convert.ToHexString(bytes);
        return $"{KeyUrnPrefix}{hex[..8]}.{hex[8..16]}.{hex[16..24]}.{hex[24..]}";
    }

    public static bool IsKeyUrn(string? uri) => uri is not null && uri.StartsWith(KeyUrnPrefix, StringComparison.OrdinalIgnoreCase);

    public static KlvKey? KeyOf(string? uri) =>
        IsKeyUrn(uri) && KlvKey.TryParse(uri.AsSpan(KeyUrnPrefix.Length), out KlvKey key) ? key : null;

    /// <summary>Matches a name in any case, so that a near miss is still read, and can be reported.</summary>
    public static bool Resembles(string? text, string name) => string.Equals(text?.Trim(), name, StringComparison.OrdinalIgnoreCase);
}
