using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the item that a header names, as people write headers: <c>sensor_latitude</c>, <c>Tag 13</c>, <c>Sensor Latitude (deg)</c>, <c>Security.Caveats</c>.</summary>
internal static class ItemPath
{
    private static readonly string[][] UnitSpellings =
    [
        ["deg", "degree", "degrees", "°"],
        ["m", "meter", "meters", "metre", "metres"],
        ["us", "µs", "μs", "microseconds", "utc"],
    ];

    public static string Loose(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The items from the outermost to the one that is named; null if there is none.</summary>
    public static KlvItemDescriptor[]? Find(KlvSetDescriptor set, string name) =>
        Find(set, name.Trim(), depth: 0) ?? (SplitUnit(name) is (var bare, not null) ? Find(set, bare, depth: 0) : null);

    /// <summary>Says so if the header has a unit that is not its item's.</summary>
    public static string? CheckUnit(KlvSetDescriptor set, string name)
    {
        if (
            Find(set, name.Trim(), depth: 0) is not null
            || SplitUnit(name) is not (var bare, { } unit)
            || Find(set, bare, depth: 0) is not [.., var item]
        )
        {
            return null;
        }

        string? own = item.Type == KlvType.Time ? "us" : item.Unit;
        string[] spellings = Array.Find(UnitSpellings, spellings => spellings[0] == own) ?? [own ?? ""];
        return spellings.Contains(unit, StringComparer.OrdinalIgnoreCase)
            ? null
            : $"it says {unit}, but {item.Name} {(own is null ? "has no unit" : $"is in {own}")}. Convert the values, or map the column to say that they are right";
    }

    /// <summary>The items whose names hold the most of a header's words.</summary>
    public static IEnumerable<string> Suggest(KlvSetDescriptor set, string name)
    {
        string[] words =
        [
            .. name.Split([' ', '_', '-', '.', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
                .Select(Loose)
                .Where(word => word.Length > 1),
        ];
        return set.Items.Concat(set.Items.Where(item => item.Nested == ShippedSets.Security).SelectMany(item => item.Nested!.Items))
            .GroupBy(item => words.Count(word => item.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            .Where(group => group.Key > 0)
            .MaxBy(group => group.Key)
            ?.Take(3)
            .Select(item => item.Owner == set ? item.Name : item.ToString())
            ?? [];
    }

    private static (string Name, string? Unit) SplitUnit(string name) =>
        name.TrimEnd() is [.., ')' or ']'] whole && whole.LastIndexOfAny(['(', '[']) is int open and > 0
            ? (whole[..open].Trim(), whole[(open + 1)..^1].Trim())
            : (name, null);

    private static KlvItemDescriptor[]? Find(KlvSetDescriptor set, string name, int depth)
    {
        if (FindItem(set, name) is { } item)
        {
            return [item];
        }

        if (depth == KlvLimits.MaxDepth)
        {
            return null;
        }

        if (name.Split(['.', '/'], 2) is [var first, var rest] && FindItem(set, first) is { Nested: { } nested } parent)
        {
            return Find(nested, rest, depth + 1) is { } inner ? [parent, .. inner] : null;
        }

        // "Security Classification", with no dot between the two names.
        string loose = Loose(name);
        foreach (
            KlvItemDescriptor outer in set.Items.Where(outer =>
                outer.Nested is not null && loose.StartsWith(outer.Name, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            if (outer.Nested!.FindItem(loose[outer.Name.Length..]) is { } inner)
            {
                return [outer, inner];
            }
        }

        return null;
    }

    private static KlvItemDescriptor? FindItem(KlvSetDescriptor set, string name)
    {
        ReadOnlySpan<char> number = name.AsSpan().Trim();
        number = number.StartsWith("tag", StringComparison.OrdinalIgnoreCase) ? number[3..].TrimStart(" _-") : number;
        return int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int tag) ? set.FindItem(tag) : set.FindItem(name);
    }
}
