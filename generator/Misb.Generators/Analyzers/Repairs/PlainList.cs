namespace Misb.Generators.Analyzers.Repairs;

/// <summary>Tells a list that is only misspelt from a phrase, whose words a repair would turn into entries.</summary>
/// <remarks>In capitals, the "and" of "USA and GBR" is Andorra; sorted, "USA NOT CAN" loses what it says of Canada.</remarks>
internal static class PlainList
{
    /// <summary>Words that join, limit or stand in for entries, and are short enough to pass for a code.</summary>
    private static readonly HashSet<string> Words = new(
        "ALL ALSO AND ANY AS AT BUT BY EYES FOR FROM IN LESS NA NIL NO NON NONE NOT ONLY OR PER PLUS REL SAVE TO VIA WITH".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <param name="text">As the user wrote it.</param>
    /// <param name="syntax">How it divides.</param>
    /// <param name="codes">The codes that its entries should be, if it holds codes and their method is known.</param>
    public static bool Is(string text, TextSyntax syntax, CodeRepair? codes)
    {
        List<string> entries = syntax.Entries(text.Trim());
        List<string> gaps = GapsBetween(entries, syntax.Body(text.Trim().AsSpan()).ToString());
        bool isSpaced = gaps.Exists(IsBlank);
        bool isAlsoPunctuated = isSpaced && !gaps.TrueForAll(IsBlank);

        // The last entry joins nothing to the others.
        if (isSpaced && entries.Take(entries.Count - 1).Any(Words.Contains))
        {
            return false;
        }

        if (codes is null)
        {
            return !isAlsoPunctuated;
        }

        if (entries.Exists(entry => Words.Contains(entry) && !codes.IsListed(entry)))
        {
            return false;
        }

        List<string> mended = [.. codes.Mend(entries)];
        if (!isSpaced)
        {
            return entries.Count == 1 || mended.TrueForAll(codes.HasRightShape);
        }

        // Where commas divide the entries, those with only a space between them may be one name, unless each is a country.
        bool IsKnown(string code) => codes.IsListed(code) || (!isAlsoPunctuated && codes.IsOther(code));
        return mended.TrueForAll(IsKnown) && !HasLittleWord(entries, mended);
    }

    /// <summary>Whether an entry is in small letters, or is shorter than the right codes beside it, as a word of any language is.</summary>
    private static bool HasLittleWord(List<string> entries, List<string> mended)
    {
        int lengthened = entries.Where((entry, i) => entry.Length < mended[i].Length).Count();
        return entries.Exists(entry => entry.Any(char.IsLower)) || (lengthened > 0 && lengthened < entries.Count);
    }

    /// <summary>Whether it could as well stand between the words of a phrase.</summary>
    private static bool IsBlank(string gap) => gap.All(c => char.IsWhiteSpace(c) || c == '_');

    private static List<string> GapsBetween(List<string> entries, string body)
    {
        List<string> gaps = [];
        int end = 0;
        foreach (string entry in entries)
        {
            int start = body.IndexOf(entry, end, StringComparison.Ordinal);
            if (end > 0)
            {
                gaps.Add(body.Substring(end, start - end));
            }

            end = start + entry.Length;
        }

        return gaps;
    }
}
