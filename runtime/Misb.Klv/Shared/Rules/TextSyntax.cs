using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>How an item's text divides into entries. It divides at wrong separators too, so that one mistake gives one finding.</summary>
internal sealed class TextSyntax
{
    private readonly string _dividers;

    // Bit n is set when character n divides entries, for the first 128 characters.
    private readonly ulong _lowDividers;
    private readonly ulong _highDividers;

    public TextSyntax(KlvItemDescriptor item)
    {
        Prefix = item.RuleOf(KlvRuleKind.Prefix)?.Text[0] ?? "";
        Suffix = item.RuleOf(KlvRuleKind.Suffix)?.Text[0] ?? "";
        KlvRuleAttribute? separatorRule = item.RuleOf(KlvRuleKind.Separator);
        Separator = separatorRule?.Text[0] ?? "";
        string wrongSeparators = separatorRule?.Text[1] ?? "";
        OtherShapes = item.RuleOf(KlvRuleKind.Codes)?.Text ?? [];

        // The space of ", " belongs to the separator, but a space alone does not divide.
        _dividers = (Separator.Trim().Length > 0 ? Separator.Trim() : Separator) + wrongSeparators;
        foreach (char c in _dividers)
        {
            _lowDividers |= c < 64 ? 1UL << c : 0;
            _highDividers |= c is >= (char)64 and < (char)128 ? 1UL << c : 0;
        }
    }

    public string Prefix { get; }

    public string Suffix { get; }

    public string Separator { get; }

    /// <summary>The shapes of entries that are not codes of the method, such as organisations.</summary>
    public string[] OtherShapes { get; }

    /// <summary>The text without its prefix and suffix, or what it has of them.</summary>
    public ReadOnlySpan<char> Body(ReadOnlySpan<char> text)
    {
        int start = 0;
        while (start < Prefix.Length && start < text.Length && text[start] == Prefix[start])
        {
            start++;
        }

        int end = text.Length;
        for (int i = Suffix.Length - 1; i >= 0 && end > start && text[end - 1] == Suffix[i]; i--)
        {
            end--;
        }

        // Part of an affix counts as an attempt at it only if it is punctuation.
        bool hasPartOfPrefix = start > 0 && start < Prefix.Length;
        if (hasPartOfPrefix && char.IsLetterOrDigit(text[start - 1]))
        {
            start = 0;
        }

        bool hasPartOfSuffix = end < text.Length && text.Length - end < Suffix.Length;
        if (hasPartOfSuffix && char.IsLetterOrDigit(text[end]))
        {
            end = text.Length;
        }

        return text.Slice(start, end - start);
    }

    /// <summary>Finds the next entry of a body from <paramref name="position"/> on, and moves behind it.</summary>
    public bool TryNext(ReadOnlySpan<char> body, scoped ref int position, out ReadOnlySpan<char> entry)
    {
        int start = position;
        while (start < body.Length && (Divides(body[start]) || (Separator.Length > 0 && char.IsWhiteSpace(body[start]))))
        {
            start++;
        }

        int end = start;
        while (end < body.Length && !Divides(body[end]))
        {
            end++;
        }

        while (end > start && Separator.Length > 0 && char.IsWhiteSpace(body[end - 1]))
        {
            end--;
        }

        entry = body.Slice(start, end - start);
        position = end;
        return end > start;
    }

    public List<string> Entries(string text)
    {
        List<string> entries = [];
        ReadOnlySpan<char> body = Body(text.AsSpan());
        for (int position = 0; TryNext(body, ref position, out ReadOnlySpan<char> entry); )
        {
            entries.Add(entry.ToString());
        }

        return entries;
    }

    public string Join(IEnumerable<string> entries) => Prefix + string.Join(Separator, entries) + Suffix;

    /// <summary>The same entries, with the right prefix, separators and suffix.</summary>
    public string Punctuate(string text) => Join(Entries(text));

    private bool Divides(char c)
    {
        if (c >= 128)
        {
            return _dividers.AsSpan().IndexOf(c) >= 0;
        }

        // A shift uses only the low six bits of its count.
        ulong dividers = c < 64 ? _lowDividers : _highDividers;
        return ((dividers >> c) & 1) != 0;
    }
}
