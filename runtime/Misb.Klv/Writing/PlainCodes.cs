using System.Runtime.CompilerServices;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>
/// Recognises, in one pass, a text that cannot be an error under any version: the prefix, then capital-letter codes of the method's
/// length with the separator between them. It refuses nothing; whatever it does not accept goes to the rules.
/// </summary>
internal sealed class PlainCodes
{
    private readonly string _prefix;
    private readonly int _separator;
    private readonly int _maxSize;
    private readonly int _methodFact;

    // By the method's value: the letters in one of its codes, or 0.
    private readonly byte[] _letters = new byte[64];

    private PlainCodes(KlvItemDescriptor item, KlvRuleAttribute codes)
    {
        _prefix = item.Syntax.Prefix;
        _separator = item.Syntax.Separator is [char separator] ? separator : -1;
        _maxSize = (int)item.ValueRules.Where(rule => rule.Kind == KlvRuleKind.Length).Select(rule => rule.Max).Append(0x7F).Min();
        _methodFact = codes.ItemFact;
        foreach (
            KlvMemberAttribute method in item
                .Owner.FactItems[codes.ItemFact]
                .Enum!.Declared.Where(method => method.Value < (ulong)_letters.Length)
        )
        {
            _letters[method.Value] = (byte)(Array.Find(method.Shapes, shape => shape.Length < 16 && shape.All(c => c == '@'))?.Length ?? 0);
        }
    }

    /// <summary>Null when the item has a rule that such a text could still break.</summary>
    public static PlainCodes? For(KlvItemDescriptor item) =>
        item.RuleOf(KlvRuleKind.Codes) is { } codes
        && item.PresenceRules.Length == 0
        && item.ValueRules.All(rule =>
            rule is { Kind: KlvRuleKind.Length, Min: <= 1 }
            || (
                rule.Kind is KlvRuleKind.Prefix or KlvRuleKind.Separator or KlvRuleKind.Codes
                && ReferenceEquals(rule, item.RuleOf(rule.Kind))
            )
        )
        && item.Syntax.Separator.Length <= 1
        && (item.Syntax.Prefix + item.Syntax.Separator + item.RuleOf(KlvRuleKind.Separator)?.Text[1]).All(c =>
            c is > '\0' and < '\x80' && !char.IsAsciiLetterUpper(c)
        )
            ? new PlainCodes(item, codes)
            : null;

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

            if (position != end || end == text.Length || text[position++] != _separator)
            {
                return position == end && end == text.Length;
            }
        }
    }
}
