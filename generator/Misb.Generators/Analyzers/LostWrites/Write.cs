using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers.LostWrites;

/// <summary>A change to an encoder that lies in a local or in a parameter passed by value.</summary>
/// <param name="Operation">The assignment, increment, decrement, declaration or <c>ref</c> argument.</param>
/// <param name="Target">The item that it changes, or the whole encoder.</param>
/// <param name="Reference">The variable, where the target names or declares it.</param>
/// <param name="Items">The names of the items that it changes; null if it may change any.</param>
internal sealed record Write(IOperation Operation, IOperation Target, IOperation Reference, IReadOnlyCollection<string>? Items)
{
    public ISymbol Variable => (Reference as IVariableDeclaratorOperation)?.Symbol ?? Variables.SymbolOf(Reference)!;

    public Location Location =>
        Target.Syntax is VariableDeclaratorSyntax local ? local.Identifier.GetLocation() : Target.Syntax.GetLocation();

    /// <summary>Whether it gives a local a changed copy of another encoder.</summary>
    public bool IsNewCopy { get; private init; }

    public static IEnumerable<Write> AllIn(IOperation body, EncoderTypes types) =>
        body.Descendants().Select(operation => Of(operation, types)).OfType<Write>();

    public static Write? Of(IOperation operation, EncoderTypes types) =>
        operation switch
        {
            IDeconstructionAssignmentOperation { Target: ITupleOperation tuple } => tuple
                .Elements.Select(element => OfItem(operation, element, types))
                .FirstOrDefault(write => write is not null),
            IVariableDeclaratorOperation { Initializer.Value: IWithOperation copy } => OfNewCopy(operation, operation, copy, types),
            ISimpleAssignmentOperation { Target: ILocalReferenceOperation or IParameterReferenceOperation } assignment => OfWhole(
                assignment,
                types
            ),
            IAssignmentOperation assignment => OfItem(operation, assignment.Target, types),
            IIncrementOrDecrementOperation step => OfItem(operation, step.Target, types),
            IArgumentOperation argument when Setters.ItemsSetThrough(argument, types) is { } items => OfPlace(
                operation,
                argument.Value,
                argument.Value,
                items
            ),
            _ => null,
        };

    /// <summary>The statement <c>e = … with { … }</c>, or one that gives a parameter another encoder.</summary>
    private static Write? OfWhole(ISimpleAssignmentOperation assignment, EncoderTypes types)
    {
        IOperation target = assignment.Target;
        if (assignment.Parent is not IExpressionStatementOperation || types.Find(target.Type) is null)
        {
            return null;
        }

        return (Variables.SymbolOf(target), assignment.Value) switch
        {
            (var variable, IWithOperation copy) when SymbolEqualityComparer.Default.Equals(Variables.SymbolOf(copy.Operand), variable) =>
                OfPlace(assignment, target, target, ItemsSetBy(copy, types)),
            (IParameterSymbol, _) => OfPlace(assignment, target, target, items: null),
            (ILocalSymbol { IsRef: false }, IWithOperation copy) => OfNewCopy(assignment, target, copy, types),
            _ => null,
        };
    }

    private static Write? OfNewCopy(IOperation operation, IOperation local, IWithOperation copy, EncoderTypes types) =>
        ItemsSetBy(copy, types) is { } items ? new Write(operation, local, local, items) { IsNewCopy = true } : null;

    /// <summary>Null unless it sets items of an encoder, and nothing else.</summary>
    private static List<string>? ItemsSetBy(IWithOperation copy, EncoderTypes types)
    {
        List<string> items = [];
        foreach (IOperation initializer in copy.Initializer.Initializers)
        {
            if (
                initializer is not IAssignmentOperation { Target: IPropertyReferenceOperation item }
                || types.FindOwner(item.Property) is null
            )
            {
                return null;
            }

            items.Add(item.Property.Name);
        }

        return items.Count > 0 ? items : null;
    }

    private static Write? OfItem(IOperation operation, IOperation target, EncoderTypes types) =>
        target is IPropertyReferenceOperation { Instance: { } encoder } item && types.FindOwner(item.Property) is not null
            ? OfPlace(operation, target, encoder, [item.Property.Name])
            : null;

    private static Write? OfPlace(IOperation operation, IOperation target, IOperation encoder, IReadOnlyCollection<string>? items)
    {
        // A tuple or other struct is copied with the encoder in it.
        IOperation holder = encoder;
        while (holder is IFieldReferenceOperation { Field.RefKind: RefKind.None, Instance: { Type.IsValueType: true } outer })
        {
            holder = outer;
        }

        return Variables.SymbolOf(holder) is ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None }
            ? new Write(operation, target, holder, items)
            : null;
    }
}
