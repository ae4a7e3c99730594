using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers.LostWrites;

/// <summary>A change to an encoder that lies in a local or in a parameter passed by value.</summary>
/// <param name="Operation">The assignment, increment or decrement.</param>
/// <param name="Target">The item that it changes, or the whole encoder.</param>
/// <param name="Reference">The variable, where the target names it.</param>
internal sealed record Write(IOperation Operation, IOperation Target, IOperation Reference)
{
    public ISymbol Variable => Variables.SymbolOf(Reference)!;

    public static IEnumerable<Write> AllIn(IOperation body, EncoderTypes types) =>
        body.Descendants().Select(operation => Of(operation, types)).OfType<Write>();

    public static Write? Of(IOperation operation, EncoderTypes types) =>
        operation switch
        {
            IDeconstructionAssignmentOperation { Target: ITupleOperation tuple } => tuple
                .Elements.Select(element => OfItem(operation, element, types))
                .FirstOrDefault(write => write is not null),
            ISimpleAssignmentOperation assignment when ReplacesEncoder(assignment, types) => OfPlace(
                operation,
                assignment.Target,
                assignment.Target
            ),
            IAssignmentOperation assignment => OfItem(operation, assignment.Target, types),
            IIncrementOrDecrementOperation step => OfItem(operation, step.Target, types),
            _ => null,
        };

    /// <summary>Whether it is the statement <c>e = e with { … }</c>, or one that gives a parameter another encoder.</summary>
    private static bool ReplacesEncoder(ISimpleAssignmentOperation assignment, EncoderTypes types) =>
        assignment.Parent is IExpressionStatementOperation
        && Variables.SymbolOf(assignment.Target) is { } variable
        && (variable is IParameterSymbol || IsChangedCopyOf(variable, assignment.Value))
        && types.Find(assignment.Target.Type) is not null;

    private static bool IsChangedCopyOf(ISymbol variable, IOperation value) =>
        value is IWithOperation copy && SymbolEqualityComparer.Default.Equals(Variables.SymbolOf(copy.Operand), variable);

    private static Write? OfItem(IOperation operation, IOperation target, EncoderTypes types) =>
        target is IPropertyReferenceOperation { Instance: { } encoder } item && types.FindOwner(item.Property) is not null
            ? OfPlace(operation, target, encoder)
            : null;

    private static Write? OfPlace(IOperation operation, IOperation target, IOperation encoder)
    {
        // A tuple or other struct is copied with the encoder in it.
        IOperation holder = encoder;
        while (holder is IFieldReferenceOperation { Field.RefKind: RefKind.None, Instance: { Type.IsValueType: true } outer })
        {
            holder = outer;
        }

        return Variables.SymbolOf(holder) is ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None }
            ? new Write(operation, target, holder)
            : null;
    }
}
