using System.ComponentModel;

namespace Misb.Klv.CompilerServices;

/// <summary>One rule of a definition, and when it applies. <see cref="KlvRuleKind"/> says which properties each kind uses.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Struct, AllowMultiple = true)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KlvRuleAttribute(KlvRuleKind kind) : Attribute
{
    /// <summary>What is demanded.</summary>
    public KlvRuleKind Kind { get; } = kind;

    /// <summary>The rule's text arguments.</summary>
    public string[] Text { get; set; } = [];

    /// <summary>The lower bound.</summary>
    public double Min { get; set; } = double.NegativeInfinity;

    /// <summary>The upper bound.</summary>
    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>Another item of the set that the rule consults.</summary>
    public string? Item { get; set; }

    /// <summary>The first version in which it applies.</summary>
    public int Since { get; set; }

    /// <summary>The last version in which it applies.</summary>
    public int Until { get; set; } = int.MaxValue;

    /// <summary>Whether it applies to a set on its own, nested, or both.</summary>
    public KlvScope Scope { get; set; }

    /// <summary>Whether a required item is needed even in a partial set.</summary>
    public bool Always { get; set; }

    /// <summary>Whether breaking it is only a warning.</summary>
    public bool IsWarning { get; set; }

    /// <summary>Where the standard states it.</summary>
    public string? Clause { get; set; }

    /// <summary>The condition under which it applies, in words.</summary>
    public string? When { get; set; }

    /// <summary>The item that the condition looks at.</summary>
    public string? WhenItem { get; set; }

    /// <summary>The bits of that item that count.</summary>
    public long WhenMask { get; set; } = -1;

    /// <summary>The values that meet the condition; none means any value.</summary>
    public long[] WhenValues { get; set; } = [];

    /// <summary>Whether the condition is reversed.</summary>
    public bool WhenNot { get; set; }

    /// <summary>
    /// In place of the four properties above, for a condition with several terms or a comparison: each term as its item, mask, test and
    /// values, such as <c>Count -1 Above 3</c>.
    /// </summary>
    public string[] WhenTerms { get; set; } = [];

    // Filled in by the descriptor: the position of Item among the set's facts, and the condition in either of its forms.
    internal int ItemFact { get; set; } = -1;

    internal ConditionTerm[] Terms { get; set; } = [];
}
