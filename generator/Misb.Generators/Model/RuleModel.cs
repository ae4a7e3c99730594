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
            WhenMask = When?.Mask ?? ConditionModel.AllBits,
            WhenValues = [.. When?.Values ?? []],
            WhenNot = When?.IsReversed ?? false,
        };
}

/// <summary>A condition on another item.</summary>
/// <param name="Words">The condition as the definition writes it.</param>
/// <param name="Item">The name of the item.</param>
/// <param name="Mask">The bits of its value that count.</param>
/// <param name="Values">The values that meet the condition; with none, being present does.</param>
/// <param name="IsReversed">Whether the condition holds exactly when it is not met.</param>
internal sealed record ConditionModel(string Words, string Item, long Mask, EquatableArray<long> Values, bool IsReversed)
{
    public const long AllBits = -1;
}
