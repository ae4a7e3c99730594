using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>
/// Recognises, in one pass, a text that cannot be an error under any version: the prefix, then capital-letter codes of the method's
/// length with the separator between them. It refuses nothing; whatever it does not accept goes to the rules.
/// </summary>
internal sealed class PlainCodes
{
    private const int NoSeparator = -1;
    private const int MaxLetters = 15;

    private readonly string _prefix;
    private readonly int _separator;
    private readonly int _maxSize;
    private readonly int _methodFact;

    // By the method's value: the letters in one of its codes, or 0.
    private readonly byte[] _letters = new byte[64];

    private PlainCodes(KlvItemDescriptor item, KlvRuleAttribute codes)
    {
        _prefix = item.Syntax.Prefix;
        _separator = item.Syntax.Separator is [char separator] ? separator : NoSeparator;
        IEnumerable<double> sizeLimits = item.ValueRules.Where(rule => rule.Kind == KlvRuleKind.Length).Select(rule => rule.Max);
        _maxSize = (int)sizeLimits.Append(ShortHeader.Limit - 1).Min();
        _methodFact = codes.ItemFact;
        KlvMemberAttribute[] methods = item.Owner.FactItems[codes.ItemFact].Enum!.Declared;
        foreach (KlvMemberAttribute method in methods.Where(method => method.Value < (ulong)_letters.Length))
        {
            string? allLetters = Array.Find(method.Shapes, shape => shape.Length <= MaxLetters && CodeShape.IsAllLetters(shape));
            _letters[method.Value] = (byte)(allLetters?.Length ?? 0);
        }
    }

    /// <summary>Null when the item has a rule that such a text could still break.</summary>
    public static PlainCodes? For(KlvItemDescriptor item)
    {
        if (item.RuleOf(KlvRuleKind.Codes) is not { } codes || item.PresenceRules.Length > 0)
        {
            return null;
        }

        string? wrongSeparators = item.RuleOf(KlvRuleKind.Separator)?.Text[1];
        string punctuation = item.Syntax.Prefix + item.Syntax.Separator + wrongSeparators;
        bool hasPlainPunctuation =
            item.Syntax.Separator.Length <= 1 && punctuation.All(c => c != '\0' && char.IsAscii(c) && !char.IsAsciiLetterUpper(c));
        return hasPlainPunctuation && item.ValueRules.All(IsKeptByPlainCodes) ? new PlainCodes(item, codes) : null;

        // Only the first rule of each kind has shaped the item's syntax.
        bool IsKeptByPlainCodes(KlvRuleAttribute rule) =>
            rule.Kind switch
            {
                KlvRuleKind.Length => rule.Min <= 1,
                KlvRuleKind.Prefix or KlvRuleKind.Separator or KlvRuleKind.Codes => ReferenceEquals(rule, item.RuleOf(rule.Kind)),
                _ => false,
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(string text, int size, ReadOnlySpan<long> facts)
    {
        ulong method = (ulong)facts[_methodFact];
        int letters = method < (ulong)_letters.Length ? _letters[method] : 0;
        if (letters == 0 || size > _maxSize || text.Length <= _prefix.Length)
        {
            return false;
        }

        int position = 0;
        for (; position < _prefix.Length; position++)
        {
            if (text[position] != _prefix[position])
            {
                return false;
            }
        }

        while (true)
        {
            int end = position + letters;
            while ((uint)position < (uint)text.Length && char.IsAsciiLetterUpper(text[position]))
            {
                position++;
            }

            if (position != end)
            {
                return false;
            }

            if (end == text.Length)
            {
                return true;
            }

            if (text[position++] != _separator)
            {
                return false;
            }
        }
    }
}
