using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Misb.Generators.Emit;

/// <summary>The words of doc comments. A user's text enters a comment only through here.</summary>
internal static class DocText
{
    private const string ControlsAndBreaks = @"[\p{Cc}\p{Z}]";
    private const string DirectionChanges = @"[\u202A-\u202E\u2066-\u2069]";
    private const string NotInXml = @"[\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]";

    private static readonly Regex NotForComments = new($"{ControlsAndBreaks}|{DirectionChanges}|{NotInXml}");
    private static readonly Regex WordBoundary = new("(?<=[a-z])(?=[^a-z])");

    /// <summary>Text that cannot end a comment or disguise the code around it.</summary>
    public static string OneLine(string text) => NotForComments.Replace(text.Trim(), " ");

    /// <summary>Text on one line, with no markup.</summary>
    public static string Xml(string text) => OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>What the definition says of something, or else its name in words: <c>Sensor Latitude.</c></summary>
    public static string Summary(string name, string? doc = null) => Xml(doc ?? WordBoundary.Replace(name, " ") + ".");

    /// <summary>Such as "Reads the Vmti set of ST 0903", and then what the definition says.</summary>
    public static string SetSummary(string verb, SetModel set)
    {
        string kind = set.IsPack ? "pack" : "set";
        string ofStandard = set.Standard is null ? "" : $" of {set.Standard}";
        return Xml($"{verb} the {set.Name.Name} {kind}{ofStandard}. {set.Doc}");
    }

    /// <summary>An item's place, encoding, rules and purpose.</summary>
    public static string ItemRemarks(ItemModel item)
    {
        KlvItemAttribute declared = item.ToAttribute();
        string place = item.HasTag ? Invariant($"Tag {item.Tag}") : "On the wire";
        List<string> sentences = [$"{place}: {ItemText.Encoding(declared)}", .. ItemText.Rules(declared), .. ItemText.Purpose(declared)];
        if (item.Clause is not null)
        {
            sentences.Add($"See {item.Clause}");
        }

        return Sentences(sentences);
    }

    /// <summary>When a member of an enum exists, and why it should not be used; null when there is nothing to say.</summary>
    public static string? MemberRemarks(MemberModel member)
    {
        List<string> sentences = [];
        if (!member.IsInEveryVersion)
        {
            sentences.Add($"Exists {Phrases.Versions(member.Since, member.Until)}");
        }

        if (member.Deprecated is not null)
        {
            sentences.Add($"Deprecated: {member.Deprecated}");
        }

        return sentences.Count == 0 ? null : Sentences(sentences);
    }

    private static string Sentences(List<string> sentences) => Xml(string.Join(". ", sentences) + ".");
}
