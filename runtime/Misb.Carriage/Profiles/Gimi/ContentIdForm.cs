using System.Globalization;

namespace Misb.Carriage.Gimi;

/// <summary>What tells one Content ID from another. The prefix is 0 in the URN form.</summary>
internal readonly record struct ContentIdValue(ulong Prefix, Guid Uuid);

/// <summary>The two forms of Content ID in table 9: <c>urn:uuid:UUID</c>, and the IC-ID <c>guide://prefix/UUID</c>.</summary>
internal static class ContentIdForm
{
    /// <summary>The Security XML schema allows 15 digits, though section 6.7 speaks of 16.</summary>
    public const ulong MaxWrittenPrefix = 999_999_999_999_999;

    private const string Urn = "urn:uuid:";
    private const string Guide = "guide://";
    private const int MaxPrefixDigits = 16;
    private const int UuidLength = 36;

    public static string Create(ulong? guidePrefix) =>
        guidePrefix is { } prefix
            ? string.Create(CultureInfo.InvariantCulture, $"{Guide}{prefix}/{Guid.NewGuid()}")
            : $"{Urn}{Guid.NewGuid()}";

    public static bool FitsSchema(string id) => Parse(id, out ContentIdValue value) is null && value.Prefix <= MaxWrittenPrefix;

    /// <summary>Takes an ID apart, or gives the requirement that it breaks.</summary>
    public static Requirement? Parse(string id, out ContentIdValue value)
    {
        value = default;
        if (id.StartsWith(Urn, StringComparison.Ordinal))
        {
            return TryParseUuid(id.AsSpan(Urn.Length), prefix: 0, out value) ? null : Requirement.UrnUuid;
        }

        if (!id.StartsWith(Guide, StringComparison.Ordinal))
        {
            return Requirement.KnownContentIdForm;
        }

        ReadOnlySpan<char> rest = id.AsSpan(Guide.Length);
        int slash = rest.IndexOf('/');
        if (slash < 0 || ParsePrefix(rest[..slash]) is not { } prefix)
        {
            return Requirement.IcIdPrefix;
        }

        return TryParseUuid(rest[(slash + 1)..], prefix, out value) ? null : Requirement.IcIdUuid;
    }

    private static ulong? ParsePrefix(ReadOnlySpan<char> digits)
    {
        bool hasForm = digits is [not '0', ..] && digits.Length <= MaxPrefixDigits;
        return hasForm && ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ulong prefix) ? prefix : null;
    }

    /// <summary>Takes only the canonical form: lower case, with hyphens.</summary>
    private static bool TryParseUuid(ReadOnlySpan<char> text, ulong prefix, out ContentIdValue value)
    {
        Span<char> canonical = stackalloc char[UuidLength];
        bool isUuid = Guid.TryParseExact(text, "D", out Guid uuid);
        value = new ContentIdValue(prefix, uuid);
        return isUuid && uuid.TryFormat(canonical, out _) && text.SequenceEqual(canonical);
    }
}
