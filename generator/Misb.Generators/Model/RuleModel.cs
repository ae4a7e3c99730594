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
            WhenItem = When?.Item,
            WhenMask = When?.Mask ?? -1,
            WhenValues = [.. When?.Values ?? []],
            WhenNot = When?.IsReversed ?? false,
        };
}

internal sealed record ConditionModel(string Words, string Item, long Mask, EquatableArray<long> Values, bool IsReversed);
