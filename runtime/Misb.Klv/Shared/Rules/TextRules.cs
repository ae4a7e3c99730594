using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>The rules on a text as a whole, and on the length of bytes.</summary>
internal static class TextRules
{
    /// <summary>Checks that the item's encoding can hold the text, and gives its size on the wire, or -1.</summary>
    public static int Measure(KlvItemDescriptor item, scoped ReadOnlySpan<char> text, ref FindingSink sink)
    {
        int utf8Size = text.Length;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (c is > '\0' and < '\x80')
            {
                continue;
            }

            bool isPair = char.IsHighSurrogate(c) && i + 1 < text.Length && char.IsLowSurrogate(text[i + 1]);
            string? fault =
                c == '\0' ? "NUL is not text"
                : item.Type == KlvType.Ascii ? "may hold only 7-bit characters"
                : char.IsSurrogate(c) && !isPair ? "half of a surrogate pair is not text"
                : null;
            if (fault is not null)
            {
                sink.Report(KlvRules.WrongCharacter, item, actual: c, expected: i, note: fault, text: text);
                return -1;
            }

            utf8Size += c < 0x800 ? 1 : 2;
            i += isPair ? 1 : 0;
        }

        // Length 0 means "unknown", so the empty text is one NUL (ST 0107).
        return item.Type == KlvType.Utf16 ? 2 * (Math.Max(1, text.Length) + (NeedsMark(text) ? 1 : 0)) : Math.Max(1, utf8Size);
    }

    /// <summary>Whether UTF-16 text needs a byte order mark: without one, readers take a first byte other than 00 for single-byte text.</summary>
    public static bool NeedsMark(ReadOnlySpan<char> text) => !text.IsEmpty && text[0] > 0xFF;

    public static void CheckBytes(KlvItemDescriptor item, int size, scoped RuleContext context, ref FindingSink sink)
    {
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (rule.Kind == KlvRuleKind.Length && (size < rule.Min || size > rule.Max) && context.Applies(rule))
            {
                sink.Report(KlvRules.WrongLength, item, rule, size);
            }
        }
    }

    public static void CheckText(
        KlvItemDescriptor item,
        scoped ReadOnlySpan<char> text,
        int size,
        scoped RuleContext context,
        ref FindingSink sink
    )
    {
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (!context.Applies(rule) || (rule.IsWarning && sink.ErrorsOnly))
            {
                continue;
            }

            switch (rule.Kind)
            {
                case KlvRuleKind.Length when size < rule.Min || size > rule.Max:
                    sink.Report(KlvRules.WrongLength, item, rule, size, text: text);
                    break;
                case KlvRuleKind.Characters when text.Length > rule.Max && CountCharacters(text) > rule.Max:
                    sink.Report(KlvRules.WrongLength, item, rule, CountCharacters(text), text: text);
                    break;
                case KlvRuleKind.Charset when IndexOutside(rule.Text[0], text) is int index and >= 0:
                    sink.Report(KlvRules.WrongCharacter, item, rule, text[index], index, text: text);
                    break;
                case KlvRuleKind.Prefix when !text.StartsWith(rule.Text[0].AsSpan()):
                case KlvRuleKind.Suffix when !text.EndsWith(rule.Text[0].AsSpan()):
                    sink.Report(KlvRules.MissingAffix, item, rule, text: text);
                    break;
                case KlvRuleKind.Date when !IsDate(rule.Text[0], text) && !IsOneOf(rule.Text.AsSpan(1), text):
                    sink.Report(KlvRules.InvalidDate, item, rule, text: text);
                    break;
                case KlvRuleKind.OneOf when !IsOneOf(rule.Text, text):
                    sink.Report(KlvRules.UndefinedValue, item, rule, text: text);
                    break;
                case KlvRuleKind.Forbid when FindWord(rule.Text, text) is { } word:
                    sink.Report(KlvRules.NotAllowed, item, rule, note: word);
                    break;
                case KlvRuleKind.Separator:
                    EntryRules.CheckSeparator(item, rule, text, ref sink);
                    break;
                case KlvRuleKind.Codes:
                    EntryRules.CheckCodes(item, rule, text, context, ref sink);
                    break;
                case KlvRuleKind.Unique:
                    EntryRules.CheckUnique(item, rule, text, ref sink);
                    break;
                case KlvRuleKind.Sorted:
                    EntryRules.CheckSorted(item, rule, text, context, ref sink);
                    break;
            }
        }
    }

    /// <summary>Whether the text is a real date, in a layout of Y, M, D and punctuation.</summary>
    public static bool IsDate(string layout, ReadOnlySpan<char> text)
    {
        if (text.Length != layout.Length)
        {
            return false;
        }

        int year = 0,
            month = 0,
            day = 0;
        for (int i = 0; i < text.Length; i++)
        {
            int digit = text[i] - '0';
            if (layout[i] is 'Y' or 'M' or 'D' ? digit is < 0 or > 9 : text[i] != layout[i])
            {
                return false;
            }

            year = layout[i] == 'Y' ? (10 * year) + digit : year;
            month = layout[i] == 'M' ? (10 * month) + digit : month;
            day = layout[i] == 'D' ? (10 * day) + digit : day;
        }

        return year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
    }

    private static bool IsOneOf(ReadOnlySpan<string> words, ReadOnlySpan<char> text)
    {
        foreach (string word in words)
        {
            if (text.SequenceEqual(word.AsSpan()))
            {
                return true;
            }
        }

        return false;
    }

    private static string? FindWord(string[] words, ReadOnlySpan<char> text)
    {
        foreach (string word in words)
        {
            for (
                int start = 0;
                text.Slice(start).IndexOf(word.AsSpan(), StringComparison.OrdinalIgnoreCase) is int distance and >= 0;
                start++
            )
            {
                start += distance;
                int end = start + word.Length;
                if ((start == 0 || !char.IsLetterOrDigit(text[start - 1])) && (end == text.Length || !char.IsLetterOrDigit(text[end])))
                {
                    return word;
                }
            }
        }

        return null;
    }

    private static int CountCharacters(ReadOnlySpan<char> text)
    {
        int count = 0;
        foreach (char c in text)
        {
            count += char.IsLowSurrogate(c) ? 0 : 1;
        }

        return count;
    }

    private static int IndexOutside(string ranges, ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            bool isInside = false;
            for (int range = 0; range < ranges.Length && !isInside; range += 2)
            {
                isInside = text[i] >= ranges[range] && text[i] <= ranges[range + 1];
            }

            if (!isInside)
            {
                return i;
            }
        }

        return -1;
    }
}
