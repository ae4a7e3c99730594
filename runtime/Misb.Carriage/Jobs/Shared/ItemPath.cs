using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Finds the item that a header names, as people write headers: <c>sensor_latitude</c>, <c>Tag 13</c>, <c>Sensor Latitude (deg)</c>,
/// <c>Security.Caveats</c>.
/// </summary>
internal static class ItemPath
{
    private const int MaxSuggestions = 3;
    private const string TagPrefix = "tag";

    private static readonly char[] Separators = ['.', '/'];

    /// <summary>The items from the outermost to the one that is named; null if there is none.</summary>
    public static KlvItemDescriptor[]? Find(KlvSetDescriptor set, string name)
    {
        if (FindPath(set, name.Trim()) is { } path)
        {
            return path;
        }

        return SplitUnit(name) is { } header ? FindPath(set, header.Name) : null;
    }

    /// <summary>The items that lead to the one that is named, which must exist.</summary>
    public static KlvItemDescriptor[] Require(KlvSetDescriptor set, string name, string place) =>
        Find(set, name) ?? throw new TelemetryException(NoSuchItem(set, name, place));

    /// <summary>Finds a tag that the definition lacks, such as <c>200</c> or <c>Security.unknown:90</c>, and the items around it.</summary>
    public static (KlvItemDescriptor[] Holders, int Tag)? FindUnknown(KlvSetDescriptor set, string name)
    {
        int last = name.LastIndexOfAny(Separators);
        KlvItemDescriptor[]? holders = last < 0 ? [] : Find(set, name[..last]);
        KlvSetDescriptor? owner = holders is [.., var holder] ? holder.Nested : set;
        string leaf = name[(last + 1)..].Replace(CellText.UnknownPrefix, "", StringComparison.OrdinalIgnoreCase);
        return holders is not null && owner is { IsPack: false } && TagOf(leaf) is { } tag ? (holders, tag) : null;
    }

    /// <summary>The first part of a path, and the rest if there is any.</summary>
    public static (string First, string? Others) SplitFirst(string name) =>
        name.Split(Separators, 2) is [var first, var others] ? (first, others) : (name, null);

    /// <summary>The tag that a name such as <c>13</c> or <c>Tag 13</c> gives.</summary>
    public static int? TagOf(string name)
    {
        ReadOnlySpan<char> number = name.AsSpan().Trim();
        if (number.StartsWith(TagPrefix, StringComparison.OrdinalIgnoreCase))
        {
            number = number[TagPrefix.Length..].TrimStart(" _-");
        }

        return int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int tag) ? tag : null;
    }

    public static string NoSuchItem(KlvSetDescriptor set, string name, string place)
    {
        List<string> near = [.. Suggest(set, name)];
        string suggestion = near.Count > 0 ? $" Did you mean {string.Join(" or ", near)}?" : "";
        return $"{place}: {set.Name} has no item \"{name}\".{suggestion}";
    }

    /// <summary>Whether a header names an item with all of its text, so that its end is no unit.</summary>
    public static bool IsWholeName(KlvSetDescriptor set, string name) => FindPath(set, name.Trim()) is not null;

    /// <summary>The items whose names hold the most of a header's words.</summary>
    public static IEnumerable<string> Suggest(KlvSetDescriptor set, string name)
    {
        string[] words = [.. name.Split([' ', '_', '-', '.', '(', ')']).Select(LooseName.Of).Where(word => word.Length > 1)];
        IEnumerable<KlvItemDescriptor> securityItems = set
            .Items.Where(item => item.Nested?.IsOrExtends(ShippedSets.Security) == true)
            .SelectMany(item => item.Nested!.Items);
        IEnumerable<KlvItemDescriptor>? best = set
            .Items.Concat(securityItems)
            .GroupBy(item => words.Sum(word => Likeness(item.Name, word)))
            .Where(group => group.Key > 0)
            .MaxBy(group => group.Key);
        return (best ?? []).Take(MaxSuggestions).Select(item => item.Owner == set ? item.Name : item.ToString());
    }

    /// <summary>A word counts for more where it starts one of the name's own: "lat" is in Platform, but means Latitude.</summary>
    private static int Likeness(string name, string word)
    {
        bool startsWord = name.Contains(word[0] + word[1..].ToLowerInvariant(), StringComparison.Ordinal);
        return (startsWord ? 1 : 0) + (name.Contains(word, StringComparison.OrdinalIgnoreCase) ? 2 : 0);
    }

    /// <summary>Null unless the header ends in brackets, which East Asian keyboards type in full width.</summary>
    public static NameWithUnit? SplitUnit(string header)
    {
        header = header.TrimEnd();
        if (header is not [.., ')' or ']' or '）' or '］'])
        {
            return null;
        }

        int open = header.LastIndexOfAny(['(', '[', '（', '［']);
        return open > 0 ? new NameWithUnit(header[..open].Trim(), header[(open + 1)..^1].Trim()) : null;
    }

    private static KlvItemDescriptor[]? FindPath(KlvSetDescriptor set, string name, int depth = 0)
    {
        if (FindItem(set, name) is { } item)
        {
            return [item];
        }

        if (depth == KlvLimits.MaxDepth)
        {
            return null;
        }

        if (SplitFirst(name) is (var first, { } rest) && FindItem(set, first) is { Nested: { } nested } parent)
        {
            return FindPath(nested, rest, depth + 1) is { } inner ? [parent, .. inner] : null;
        }

        return FindRunTogether(set, LooseName.Of(name));
    }

    /// <summary>Finds "Security Classification", with no dot between the two names.</summary>
    private static KlvItemDescriptor[]? FindRunTogether(KlvSetDescriptor set, string looseName)
    {
        foreach (KlvItemDescriptor outer in set.Items)
        {
            bool startsName = outer.Nested is not null && looseName.StartsWith(outer.Name, StringComparison.OrdinalIgnoreCase);
            if (startsName && outer.Nested!.FindItem(looseName[outer.Name.Length..]) is { } inner)
            {
                return [outer, inner];
            }
        }

        return null;
    }

    /// <summary>Finds an item of the set itself, by its tag or name.</summary>
    private static KlvItemDescriptor? FindItem(KlvSetDescriptor set, string name) =>
        TagOf(name) is { } tag ? set.FindItem(tag) : set.FindItem(name);

    public readonly record struct NameWithUnit(string Name, string Unit);
}
