namespace Misb.Generators.Model;

/// <summary>One rule. <see cref="KlvRuleAttribute"/> documents the properties.</summary>
internal sealed record RuleModel(KlvRuleKind Kind)
{
    public EquatableArray<string> Text { get; init; }

    public double Min { get; init; } = double.NegativeInfinity;

    public double Max { get; init; } = double.PositiveInfinity;

    public string? Item { get; init; }

    public int Since { get; init; }

    public int Until { get; init; } = int.MaxValue;

    public KlvScope Scope { get; init; }

    public bool Always { get; init; }

    public bool IsWarning { get; init; }

    public string? Clause { get; init; }

    public ConditionModel? When { get; init; }

    public KlvRuleAttribute ToAttribute() =>
        new(Kind)
        {
            Text = [.. Text],
            Min = Min,
            Max = Max,
            Item = Item,
            Since = Since,
            Until = Until,
            Scope = Scope,
            Always = Always,
            IsWarning = IsWarning,
            Clause = Clause,
            When = When?.Words,
            WhenItem = When?.SimpleTerm?.Item,
            WhenMask = When?.SimpleTerm?.Mask ?? TermModel.AllBits,
            WhenValues = [.. When?.SimpleTerm?.Values ?? []],
            WhenNot = When?.SimpleTerm?.Test == TermTest.IsNot,
            WhenTerms = When is { SimpleTerm: null } ? [.. When.Terms.Select(term => term.ToText())] : [],
        };
}

/// <summary>A condition on other items.</summary>
/// <param name="Words">The condition as the definition writes it.</param>
/// <param name="Terms">What must all hold.</param>
internal sealed record ConditionModel(string Words, EquatableArray<TermModel> Terms)
{
    /// <summary>Its only term, if that has the form which the analyzers of every release can read.</summary>
    public TermModel? SimpleTerm => Terms.Count == 1 && Terms[0].Test is TermTest.Is or TermTest.IsNot ? Terms[0] : null;
}

/// <summary>One test of one item. <see cref="ConditionTerm"/> documents the parameters.</summary>
internal sealed record TermModel(string Item, long Mask, TermTest Test, EquatableArray<long> Values)
{
    public const long AllBits = -1;

    public string ToText() => new ConditionTerm(Item, Mask, Test, [.. Values]).ToString();
}
