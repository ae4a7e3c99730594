using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>One thing that an expression can hold.</summary>
/// <param name="Site">Where a fault in it is reported.</param>
internal abstract record Alternative(SyntaxNode? Site)
{
    public virtual int Height => 0;

    /// <summary>The two as one, if they come from the same place; this very instance when the other adds nothing.</summary>
    public virtual Alternative? Merge(Alternative other) => Equals(other) ? this : null;
}

/// <summary>Anything, null too.</summary>
internal sealed record UnknownValue() : Alternative(Site: null);

internal sealed record NullValue() : Alternative(Site: null);

/// <summary>Anything but null.</summary>
internal sealed record SomeValue(SyntaxNode Site) : Alternative(Site);

internal sealed record ConstantValue(SyntaxNode Site, object Value) : Alternative(Site);

/// <summary>An array, span, collection expression or tuple. <paramref name="Elements"/> are those that are written out.</summary>
internal sealed record CollectionValue(SyntaxNode Site, int? Count, ImmutableArray<Possible> Elements) : Alternative(Site)
{
    public override int Height => 1 + Elements.Select(element => element.Height).DefaultIfEmpty().Max();

    public override Alternative? Merge(Alternative other)
    {
        if (other is not CollectionValue same || same.Site != Site || same.Count != Count || same.Elements.Length != Elements.Length)
        {
            return null;
        }

        var joined = Elements.Zip(same.Elements, (mine, theirs) => mine.Join(theirs)).ToImmutableArray();
        return joined.SequenceEqual(Elements) ? this : this with { Elements = joined };
    }
}

/// <summary>An encoder.</summary>
/// <param name="Site">The expression that made it, or named it if it is shared; null when it came from elsewhere.</param>
/// <param name="Set">What it encodes.</param>
/// <param name="Rest">What the properties hold that were not assigned.</param>
internal sealed record EncoderValue(SyntaxNode? Site, KlvSetDescriptor Set, Possible Rest) : Alternative(Site)
{
    public ImmutableDictionary<string, Possible> Members { get; private init; } = ImmutableDictionary<string, Possible>.Empty;

    public override int Height => 1 + Members.Values.Select(member => member.Height).DefaultIfEmpty().Max();

    /// <summary>Whether it is a <c>default</c> that nothing was put into, which often stands for "none yet".</summary>
    public bool IsBareDefault => Members.IsEmpty && Site?.Kind() is SyntaxKind.DefaultExpression or SyntaxKind.DefaultLiteralExpression;

    public Possible this[string name] => Members.TryGetValue(name, out Possible? value) ? value : Rest;

    public EncoderValue With(string name, Possible value) =>
        this[name] == value ? this : this with { Members = Members.SetItem(name, value) };

    public override Alternative? Merge(Alternative other)
    {
        if (other is not EncoderValue same || same.Site != Site || same.Set != Set)
        {
            return null;
        }

        Possible rest = Rest.Join(same.Rest);
        EncoderValue merged = rest == Rest ? this : this with { Rest = rest };
        foreach (string name in Members.Keys.Union(same.Members.Keys))
        {
            merged = merged.With(name, this[name].Join(same[name]));
        }

        return merged;
    }
}
