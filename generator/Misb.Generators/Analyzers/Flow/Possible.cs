using System.Collections.Immutable;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>What an expression or variable can hold: one alternative for each way there.</summary>
internal sealed class Possible
{
    private const int MaxAlternatives = 512;

    private Possible(ImmutableArray<Alternative> alternatives)
    {
        Alternatives = alternatives;
        Height = alternatives.Max(alternative => alternative.Height);
    }

    public static Possible Unknown { get; } = Of(new UnknownValue());

    public static Possible Null { get; } = Of(new NullValue());

    public ImmutableArray<Alternative> Alternatives { get; }

    /// <summary>How many encoders and collections lie inside each other.</summary>
    public int Height { get; }

    /// <summary>The constant that it holds on every path, if there is one.</summary>
    public object? Constant =>
        Alternatives[0] is ConstantValue first
        && Alternatives.All(other => other is ConstantValue constant && constant.Value.Equals(first.Value))
            ? first.Value
            : null;

    public static Possible Of(Alternative alternative) => new(ImmutableArray.Create(alternative));

    public Possible Select(Func<Alternative, Alternative> change) =>
        Alternatives.Select(alternative => Of(change(alternative))).Aggregate((all, next) => all.Join(next));

    /// <summary>Both together; this very instance when the other adds nothing, which is how loops are seen to settle.</summary>
    public Possible Join(Possible other)
    {
        if (other == this)
        {
            return this;
        }

        ImmutableArray<Alternative> all = Alternatives;
        foreach (Alternative added in other.Alternatives)
        {
            all = Add(all, all.Length < MaxAlternatives ? added : new UnknownValue());
        }

        return all == Alternatives ? this : new Possible(all);
    }

    private static ImmutableArray<Alternative> Add(ImmutableArray<Alternative> all, Alternative added)
    {
        for (int i = 0; i < all.Length; i++)
        {
            if (all[i].Merge(added) is { } merged)
            {
                return ReferenceEquals(merged, all[i]) ? all : all.SetItem(i, merged);
            }
        }

        return all.Add(added);
    }
}
