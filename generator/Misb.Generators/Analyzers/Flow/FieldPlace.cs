using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>A field, as a key of the state.</summary>
/// <param name="Owner">The variable whose field it is; null for a static field and for one of <c>this</c>.</param>
/// <param name="Field">The field.</param>
internal sealed record FieldPlace(ISymbol? Owner, IFieldSymbol Field)
{
    public static FieldPlace? Of(IFieldReferenceOperation reference) =>
        reference.Instance switch
        {
            null or IInstanceReferenceOperation => new FieldPlace(Owner: null, reference.Field),
            var instance => Variables.SymbolOf(instance) is { } owner ? new FieldPlace(owner, reference.Field) : null,
        };

    public bool Equals(FieldPlace? other) =>
        other is not null
        && SymbolEqualityComparer.Default.Equals(Owner, other.Owner)
        && SymbolEqualityComparer.Default.Equals(Field, other.Field);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Field);
}
