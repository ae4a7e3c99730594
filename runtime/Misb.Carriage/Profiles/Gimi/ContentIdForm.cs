using System.Globalization;

namespace Misb.Carriage.Gimi;

/// <summary>The two forms of Content ID in table 9.</summary>
internal static class ContentIdForm
{
    /// <summary>The Security XML schema allows 15 digits, though section 6.7 speaks of 16.</summary>
    public const ulong MaxWrittenPrefix = 999_999_999_999_999;

    private const string Urn = "urn:uuid:";
    private const string Guide = "guide://";
    private const int MaxPrefixDigits = 16;

    public static string Create(ulong? guidePrefix) =>
        guidePrefix is { } prefix
            ? string.Create(CultureInfo.InvariantCulture, $"{Guide}{prefix}/{Guid.NewGuid()}")
            : $"{Urn}{Guid.NewGuid()}";

    public static bool FitsSchema(string id) => Parse(id, out var value) is null && value.Prefix <= MaxWrittenPrefix;

    /// <summary>Takes an ID apart, or gives the requirement that it breaks.</summary>
    public static int? Parse(string id, out (ulong Prefix, Guid Uuid) value)
    {
        value = default;
        if (id.StartsWith(Urn, StringComparison.Ordinal))
        {
            return TryParseCanonical(id.AsSpan(Urn.Length), out value.Uuid) ? null : 60;
        }

        if (!id.StartsWith(Guide, StringComparison.Ordinal))
        {
            return 57;
        }

        ReadOnlySpan<char> rest = id.AsSpan(Guide.Length);
        int digits = rest.IndexOf('/');
        if (
            digits is < 1 or > MaxPrefixDigits
            || rest[0] == '0'
            || !ulong.TryParse(rest[..digits], NumberStyles.None, CultureInfo.InvariantCulture, out value.Prefix)
        )
        {
            return 58;
        }

        return TryParseCanonical(rest[(digits + 1)..], out value.Uuid) ? null : 59;
    }

    private static bool TryParseCanonical(ReadOnlySpan<char> text, out Guid uuid)
    {
        Span<char> canonical = stackalloc char[36];
        return Guid.TryParseExact(text, "D", out uuid) && uuid.TryFormat(canonical, out _) && text.SequenceEqual(canonical);
    }
}
