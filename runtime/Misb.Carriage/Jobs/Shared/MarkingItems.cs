using System.Text.Json;
using System.Text.RegularExpressions;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Telemetry;

/// <summary>Tells from the definitions which fields are part of a marking, and which unknown columns were meant to be.</summary>
internal static partial class MarkingItems
{
    /// <summary>So many letters of an item's name stand for all of it, as <c>Releasing</c> does, and <c>Country</c> does not.</summary>
    private const int TellingPrefixLength = 8;

    private static readonly KlvItemDescriptor Level = ShippedSets.Security.FindItem(nameof(SecurityDecoder.Classification))!;
    private static readonly HashSet<string> LevelNames = [.. Level.Enum!.Members.Select(member => LooseName.Of(member.Key))];

    // The other items are links and the version, whose names are as likely to mean something else in a log.
    private static readonly string[] TellingNames =
    [
        ShippedSets.Security.Name,
        .. ShippedSets.Security.Items.Where(item => item.IsText || item.Enum is not null).Select(item => item.Name),
    ];

    /// <summary>Whether an item is in a Security set, or holds one at any depth.</summary>
    public static bool Touches(KlvItemDescriptor? item) =>
        item is not null && (ShippedSets.IsSecurity(item.Owner) || (item.Nested is { } nested && Holds(nested, [])));

    public static bool IsClassification(KlvItemDescriptor? item) => item?.Name == Level.Name && ShippedSets.IsSecurity(item.Owner);

    /// <summary>Whether a header has the words of the Security set's name or of an item's, or is the start of such a name.</summary>
    public static bool LooksLikeName(string header)
    {
        string[] words = WordsOf(header);
        string loose = LooseName.Of(header);
        return Array.Exists(TellingNames, name => WordsOf(name).All(words.Contains) || IsStartOf(name));

        bool IsStartOf(string name) => loose.Length >= TellingPrefixLength && name.StartsWith(loose, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether JSON has a name or a value that looks like a marking's, at any depth.</summary>
    public static bool LooksLikeValue(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => LooksLikeValue(value.GetString()!),
            JsonValueKind.Array => value.EnumerateArray().Any(LooksLikeValue),
            JsonValueKind.Object => value.EnumerateObject().Any(member => LooksLikeName(member.Name) || LooksLikeValue(member.Value)),
            _ => false,
        };

    /// <summary>Whether a value is a classification, or a banner that has one.</summary>
    public static bool LooksLikeValue(string value) =>
        HasLetter(value) && Array.Exists(value.Split("//"), part => LevelNames.Contains(LooseName.Of(part)));

    private static bool HasLetter(string value)
    {
        foreach (char character in value)
        {
            if (char.IsLetter(character))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Holds(KlvSetDescriptor? set, HashSet<KlvSetDescriptor> seen) =>
        set is not null && seen.Add(set) && (ShippedSets.IsSecurity(set) || set.Items.Any(item => Holds(item.Nested, seen)));

    /// <summary>The words of a name in any style, in the singular.</summary>
    private static string[] WordsOf(string name) => [.. Word().Matches(name).Select(word => word.Value.ToUpperInvariant().TrimEnd('S'))];

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();
}
