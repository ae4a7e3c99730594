using System.Text;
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

    /// <summary>Text that cannot end a comment or disguise the code around it.</summary>
    public static string OneLine(string text) => IsPrintableAscii(text) ? text.Trim() : NotForComments.Replace(text.Trim(), " ");

    /// <summary>Cuts XML into lines at its spaces, but never inside a tag. A word that is wider than a line stays whole.</summary>
    public static IEnumerable<string> Wrap(string xml, int width)
    {
        int lineStart = 0;
        int lastSpace = -1;
        bool isInTag = false;
        for (int index = 0; index < xml.Length; index++)
        {
            char character = xml[index];
            isInTag = character == '<' || (isInTag && character != '>');
            if (character == ' ' && !isInTag)
            {
                lastSpace = index;
            }
            else if (index - lineStart >= width && lastSpace > lineStart)
            {
                yield return xml.Substring(lineStart, lastSpace - lineStart).TrimEnd();
                lineStart = lastSpace + 1;
            }
        }

        yield return xml.Substring(lineStart).TrimEnd();
    }

    /// <summary>Text on one line, with no markup.</summary>
    public static string Xml(string text) => OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>What the definition says of something, or else its name in words: <c>Sensor Latitude.</c></summary>
    public static string Summary(string name, string? doc = null) => Xml(doc ?? InWords(name) + ".");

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

    /// <summary>A word ends where its small letters do.</summary>
    private static string InWords(string name)
    {
        var words = new StringBuilder(2 * name.Length);
        bool wasSmall = false;
        foreach (char character in name)
        {
            bool isSmall = character is >= 'a' and <= 'z';
            words.Append(wasSmall && !isSmall ? " " : "").Append(character);
            wasSmall = isSmall;
        }

        return words.ToString();
    }

    // Nearly all text is, and this costs far less than the pattern.
    private static bool IsPrintableAscii(string text)
    {
        foreach (char character in text)
        {
            if (character is < ' ' or > '~')
            {
                return false;
            }
        }

        return true;
    }

    private static string Sentences(List<string> sentences) => Xml(string.Join(". ", sentences) + ".");
}
