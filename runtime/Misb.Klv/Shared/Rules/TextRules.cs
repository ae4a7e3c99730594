using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>The rules on a text as a whole, and on the length of bytes.</summary>
internal static class TextRules
{
    private const char FirstOfThreeUtf8Bytes = '\u0800';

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
            if (FlawOf(c, isPair, item.Type) is { } flaw)
            {
                sink.Report(item, new WrongCharacter(Excerpt.Of(text), i, c, flaw));
                return -1;
            }

            // Each character has been counted as one byte. It takes two or three, and a pair takes four.
            utf8Size += c < FirstOfThreeUtf8Bytes ? 1 : 2;
            i += isPair ? 1 : 0;
        }

        // Length 0 means "unknown", so the empty text is one NUL (ST 0107).
        if (item.Type != KlvType.Utf16)
        {
            return Math.Max(1, utf8Size);
        }

        int codeUnits = Math.Max(1, text.Length) + (NeedsMark(item, text) ? 1 : 0);
        return sizeof(char) * codeUnits;
    }

    /// <summary>The size of a text on the wire; 0 for one that the item cannot hold.</summary>
    public static int SizeOf(KlvItemDescriptor item, scoped ReadOnlySpan<char> text)
    {
        var unheard = new FindingSink(default(Span<KlvFinding>));
        return Math.Max(0, Measure(item, text, ref unheard));
    }

    /// <summary>
    /// Whether UTF-16 text needs a byte order mark: without one, readers take a first byte other than 00 for single-byte text.
    /// Little-endian text is never taken for that, and needs one only where its first character would be taken for a mark.
    /// </summary>
    public static bool NeedsMark(KlvItemDescriptor item, ReadOnlySpan<char> text) =>
        !text.IsEmpty && (item.Declared.IsLittleEndian ? text[0] is '\uFEFF' or '\uFFFE' : text[0] > 0xFF);

    public static void CheckBytes(KlvItemDescriptor item, int size, scoped RuleContext context, ref FindingSink sink)
    {
        CheckCounter(item, size, context, ref sink);
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (rule.Kind == KlvRuleKind.Length && (size < rule.Min || size > rule.Max) && context.Applies(rule))
            {
                sink.Report(item, new WrongLength(size), rule);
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
        CheckCounter(item, size, context, ref sink);
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (!context.Applies(rule) || (rule.IsWarning && sink.ErrorsOnly))
            {
                continue;
            }

            switch (rule.Kind)
            {
                case KlvRuleKind.Length when size < rule.Min || size > rule.Max:
                    sink.Report(item, new WrongLength(size, Excerpt.Of(text)), rule);
                    break;
                case KlvRuleKind.Characters when text.Length > rule.Max && CountCharacters(text) > rule.Max:
                    sink.Report(item, new WrongLength(CountCharacters(text), Excerpt.Of(text)), rule);
                    break;
                case KlvRuleKind.Charset when IndexOutside(rule.Text[0], text) is { } index:
                    sink.Report(item, new WrongCharacter(Excerpt.Of(text), index, text[index], CharacterFlaw.OutsideCharset), rule);
                    break;
                case KlvRuleKind.Prefix when !text.StartsWith(rule.Text[0].AsSpan()):
                case KlvRuleKind.Suffix when !text.EndsWith(rule.Text[0].AsSpan()):
                    sink.Report(item, new MissingAffix(Excerpt.Of(text)), rule);
                    break;
                case KlvRuleKind.Date when !IsDate(rule.Text[0], text) && !IsOneOf(rule.Text.AsSpan(1), text):
                    sink.Report(item, new InvalidDate(Excerpt.Of(text)), rule);
                    break;
                case KlvRuleKind.OneOf when !IsOneOf(rule.Text, text):
                    sink.Report(item, new UndefinedWord(Excerpt.Of(text)), rule);
                    break;
                case KlvRuleKind.Forbid when FindWord(rule.Text, text) is { } wordIndex:
                    sink.Report(item, new NotAllowed(wordIndex), rule);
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

        int year = 0;
        int month = 0;
        int day = 0;
        for (int i = 0; i < text.Length; i++)
        {
            int digit = text[i] - '0';
            bool isDigit = digit is >= 0 and <= 9;
            switch (layout[i])
            {
                case 'Y' when isDigit:
                    year = (10 * year) + digit;
                    break;
                case 'M' when isDigit:
                    month = (10 * month) + digit;
                    break;
                case 'D' when isDigit:
                    day = (10 * day) + digit;
                    break;
                case not ('Y' or 'M' or 'D') when text[i] == layout[i]:
                    break;
                default:
                    return false;
            }
        }

        return year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
    }

    private static void CheckCounter(KlvItemDescriptor item, int size, scoped RuleContext context, ref FindingSink sink)
    {
        if (item.CounterRule is { Kind: KlvRuleKind.Length })
        {
            PresenceRules.CheckCounter(item, size, context, ref sink);
        }
    }

    /// <summary>What keeps a character that is NUL or past ASCII from being written, if anything does.</summary>
    private static CharacterFlaw? FlawOf(char character, bool startsPair, KlvType type) =>
        character switch
        {
            '\0' => CharacterFlaw.Nul,
            _ when type == KlvType.Ascii => CharacterFlaw.NotAscii,
            _ when char.IsSurrogate(character) && !startsPair => CharacterFlaw.LoneSurrogate,
            _ => null,
        };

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

    /// <summary>The index of the first of the words that the text holds.</summary>
    private static int? FindWord(string[] words, ReadOnlySpan<char> text)
    {
        for (int index = 0; index < words.Length; index++)
        {
            if (HoldsWord(text, words[index]))
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>Whether a word occurs in any case, and not merely as part of a longer one.</summary>
    private static bool HoldsWord(ReadOnlySpan<char> text, string word)
    {
        for (int start = 0; ; start++)
        {
            int distance = text.Slice(start).IndexOf(word.AsSpan(), StringComparison.OrdinalIgnoreCase);
            if (distance < 0)
            {
                return false;
            }

            start += distance;
            int end = start + word.Length;
            bool startsWord = start == 0 || !char.IsLetterOrDigit(text[start - 1]);
            bool endsWord = end == text.Length || !char.IsLetterOrDigit(text[end]);
            if (startsWord && endsWord)
            {
                return true;
            }
        }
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

    /// <summary>Finds a character that lies in none of the ranges, which are given as the first and the last of each.</summary>
    private static int? IndexOutside(string ranges, ReadOnlySpan<char> text)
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

        return null;
    }
}
