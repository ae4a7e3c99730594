using System.Globalization;
using Misb.Klv.CompilerServices;
using static System.FormattableString;

namespace Misb.Klv;

/// <summary>What a term asks of an item. Compiled libraries hold these names in <see cref="KlvRuleAttribute.WhenTerms"/>.</summary>
internal enum TermTest
{
    Is,
    IsNot,
    Below,
    AtMost,
    Above,
    AtLeast,
}

/// <summary>One test of one item. A condition holds when all its terms do.</summary>
/// <param name="item">The name of the item.</param>
/// <param name="mask">The bits of its value that count.</param>
/// <param name="test">What is asked.</param>
/// <param name="values">The values to look for, where none means any value; or the one to compare with.</param>
internal sealed class ConditionTerm(string item, long mask, TermTest test, long[] values)
{
    private static readonly string[] TestNames =
    [
        nameof(TermTest.Is),
        nameof(TermTest.IsNot),
        nameof(TermTest.Below),
        nameof(TermTest.AtMost),
        nameof(TermTest.Above),
        nameof(TermTest.AtLeast),
    ];

    private bool _isSigned;

    public string Item { get; } = item;

    /// <summary>The position of its item in <see cref="RuleContext.Facts"/>.</summary>
    public int Fact { get; private set; } = -1;

    /// <summary>The terms of a rule's condition; none for a rule that always applies.</summary>
    public static ConditionTerm[] AllOf(KlvRuleAttribute rule) =>
        rule.WhenItem is { } only
            ? [new ConditionTerm(only, rule.WhenMask, rule.WhenNot ? TermTest.IsNot : TermTest.Is, rule.WhenValues)]
            : Array.ConvertAll(rule.WhenTerms, Parse);

    /// <summary>Finds its item among those that the set's rules consult.</summary>
    public void Bind(KlvItemDescriptor[] factItems)
    {
        Fact = Array.FindIndex(factItems, consulted => consulted.Name == Item);
        _isSigned = Fact >= 0 && factItems[Fact].Type == KlvType.SignedInteger;
    }

    /// <summary>Whether it holds for the fact of its item; null when that cannot be known. An absent item only "is not".</summary>
    public bool? Holds(long fact) =>
        fact switch
        {
            RuleContext.UnknownFact => null,
            RuleContext.AbsentFact => test == TermTest.IsNot,
            _ => HoldsFor(fact & mask),
        };

    /// <summary>The form of <see cref="KlvRuleAttribute.WhenTerms"/>.</summary>
    public override string ToString() =>
        Invariant($"{Item} {mask} {TestNames[(int)test]}") + string.Concat(values.Select(value => Invariant($" {value}")));

    private static ConditionTerm Parse(string text)
    {
        string[] words = text.Split(' ');
        var test = (TermTest)Array.IndexOf(TestNames, words[2]);
        return new ConditionTerm(words[0], Number(words[1]), test, [.. words.Skip(3).Select(Number)]);

        static long Number(string word) => long.Parse(word, CultureInfo.InvariantCulture);
    }

    private bool HoldsFor(long value) =>
        test switch
        {
            TermTest.Is => IsAmongValues(value),
            TermTest.IsNot => !IsAmongValues(value),
            TermTest.Below => Compare(value) < 0,
            TermTest.AtMost => Compare(value) <= 0,
            TermTest.Above => Compare(value) > 0,
            _ => Compare(value) >= 0,
        };

    private bool IsAmongValues(long value) => values.Length == 0 || values.AsSpan().IndexOf(value) >= 0;

    private int Compare(long value) => _isSigned ? value.CompareTo(values[0]) : ((ulong)value).CompareTo((ulong)values[0]);
}
