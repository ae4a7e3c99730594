using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

// Fields and properties. One that can change is known only until other code may have run.
internal sealed partial class Evaluator
{
    private FieldPlace? FollowedField(IOperation place) =>
        following is not null && place is IFieldReferenceOperation field && types.Find(field.Type) is not null
            ? FieldPlace.Of(field)
            : null;

    /// <summary>Null for a member of which nothing is known.</summary>
    private Possible? ReadFieldOrProperty(IMemberReferenceOperation member)
    {
        if (FollowedField(member) is { } field && _state.TryGetValue(field, out Possible? assigned))
        {
            return WithoutStandIn(assigned);
        }

        if (following?.Borrow(member) is not { } borrowed)
        {
            return null;
        }

        // A shared encoder is a template, which need not be complete.
        Uses.MarkUsed(borrowed);
        _ = EscapeAll(member.ChildOperations);
        return WithoutNull(borrowed);
    }

    private void StoreField(FieldPlace field, Possible value)
    {
        following!.HasHelped = true;
        Uses.MarkUsed(value);
        Store(field, value);
    }

    /// <summary>Lets the encoders in fields escape as they stand: all of them, or those of one variable.</summary>
    private void ForgetFields(ISymbol? owner = null)
    {
        if (following is not { HasHelped: true })
        {
            return;
        }

        foreach (FieldPlace field in _state.Keys.OfType<FieldPlace>())
        {
            if (owner is null || SymbolEqualityComparer.Default.Equals(owner, field.Owner))
            {
                Escape(_state[field]);
                _state = _state.Remove(field);
            }
        }
    }

    private Possible EvaluateUnknown(IOperation operation)
    {
        _ = EscapeAll(operation.ChildOperations);
        if (!LeavesFieldsAlone(operation))
        {
            ForgetFields();
        }

        return Possible.Unknown;
    }

    private static bool LeavesFieldsAlone(IOperation operation) =>
        operation switch
        {
            IFieldReferenceOperation or IInstanceReferenceOperation or IArrayElementReferenceOperation => true,
            IArgumentOperation or IDefaultValueOperation or IIsNullOperation or IDiscardOperation => true,
            IUnaryOperation unary => IsOursOrBuiltIn(unary.OperatorMethod),
            IBinaryOperation binary => IsOursOrBuiltIn(binary.OperatorMethod),
            IConversionOperation conversion => IsOursOrBuiltIn(conversion.OperatorMethod),
            IObjectCreationOperation creation => IsOursOrBuiltIn(creation.Constructor),
            _ => false,
        };

    private static bool IsOursOrBuiltIn(IMethodSymbol? method) => method is null || method.ContainingAssembly?.Name == "Misb.Klv";
}
