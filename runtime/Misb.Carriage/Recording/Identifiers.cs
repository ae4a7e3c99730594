using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Reads what tells a record, a segment or a target from the others.</summary>
internal static class Identifiers
{
    /// <summary>The values of a set's items with <see cref="KlvRole.Identifier"/>, joined by slashes; null if it has none.</summary>
    public static string? Of(KlvSet set) => Join(set, takesAll: false);

    private static string? Join(KlvSet set, bool takesAll)
    {
        string? joined = null;
        foreach (KlvItem item in set)
        {
            if (!item.Bytes.IsEmpty && (takesAll || item.Descriptor?.Role == KlvRole.Identifier))
            {
                joined = joined is null ? TextOf(item) : $"{joined}/{TextOf(item)}";
            }
        }

        return joined;
    }

    private static string TextOf(KlvItem item) =>
        item.AsUInt64()?.ToString(CultureInfo.InvariantCulture)
        ?? item.AsInt64()?.ToString(CultureInfo.InvariantCulture)
        ?? item.AsGuid()?.ToString()
        ?? item.AsText().ToString()
        ?? Join(item.AsSet(), takesAll: true)
        ?? Convert.ToHexString(item.Bytes);
}
