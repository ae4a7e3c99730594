using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers.LostWrites;

/// <summary>What a body does with one variable.</summary>
/// <remarks>A flow graph takes assignments apart, so they are sorted out here, and known again there by their syntax.</remarks>
internal sealed class Mentions
{
    private readonly Dictionary<SyntaxNode, Write> _writes = [];
    private readonly HashSet<SyntaxNode> _targets = [];
    private readonly HashSet<SyntaxNode> _replacements = [];
    private readonly Dictionary<SyntaxNode, string> _itemsRead = [];

    public Mentions(ISymbol variable, IOperation body, List<Write> writes, EncoderTypes types)
    {
        Variable = variable;
        HasAlias = IsOfPrimaryConstructor(variable);
        foreach (Write write in writes)
        {
            _writes[write.Operation.Syntax] = write;
            _targets.Add(write.Reference.Syntax);
        }

        foreach (IOperation reference in body.Descendants().Where(IsReference))
        {
            HasAlias |= IsAliased(reference);
            if (reference.Parent is ISimpleAssignmentOperation assignment && assignment.Target == reference)
            {
                _targets.Add(reference.Syntax);
                _replacements.Add(assignment.Syntax);
                IsUsedWhole |= !_writes.TryGetValue(assignment.Syntax, out Write? whole) || whole.IsNewCopy;
            }
            else
            {
                IsUsedWhole |= !IsForItemsOnly(reference);
                if (PartOf(reference).Parent is IPropertyReferenceOperation item && types.FindOwner(item.Property) is not null)
                {
                    _itemsRead[reference.Syntax] = item.Property.Name;
                }
            }
        }
    }

    public ISymbol Variable { get; }

    /// <summary>Whether code that the flow graph does not show can read it.</summary>
    public bool HasAlias { get; }

    /// <summary>Whether it is anywhere encoded, copied, passed on, or given another encoder to hold.</summary>
    public bool IsUsedWhole { get; }

    public bool Reads(IOperation operation) =>
        IsReference(operation) && operation is not ILocalReferenceOperation { IsDeclaration: true } && !_targets.Contains(operation.Syntax);

    /// <summary>Whether it reads the whole variable or one of the items; null stands for all items.</summary>
    public bool Reads(IOperation operation, IReadOnlyCollection<string>? items) =>
        Reads(operation) && (items is null || !_itemsRead.TryGetValue(operation.Syntax, out string? item) || items.Contains(item));

    public bool Replaces(IOperation operation) =>
        operation is ISimpleAssignmentOperation assignment && (IsReference(assignment.Target) || _replacements.Contains(assignment.Syntax));

    public Write? WriteOf(IOperation operation) =>
        operation is IAssignmentOperation or IIncrementOrDecrementOperation or IArgumentOperation
        && _writes.TryGetValue(operation.Syntax, out Write? write)
            ? write
            : null;

    /// <summary>Such a parameter is a field to the members that use it.</summary>
    private static bool IsOfPrimaryConstructor(ISymbol variable) =>
        variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor }
        && constructor.DeclaringSyntaxReferences.Any(declaration => declaration.GetSyntax() is TypeDeclarationSyntax);

    private static IOperation PartOf(IOperation reference)
    {
        IOperation part = reference;
        while (part.Parent is IFieldReferenceOperation field)
        {
            part = field;
        }

        return part;
    }

    private static bool IsForItemsOnly(IOperation reference) =>
        PartOf(reference).Parent switch
        {
            IPropertyReferenceOperation => true,
            IWithOperation { Parent: ISimpleAssignmentOperation assignment } => SymbolEqualityComparer.Default.Equals(
                Variables.SymbolOf(assignment.Target),
                Variables.SymbolOf(reference)
            ),
            _ => false,
        };

    /// <summary>Whether a call can hand back the reference that it was given.</summary>
    private static bool KeepsReference(IOperation? call) =>
        call
            is { Type: { IsRefLikeType: true } or IPointerTypeSymbol }
                or IInvocationOperation { TargetMethod.RefKind: not RefKind.None }
                or IPropertyReferenceOperation { Property.RefKind: not RefKind.None };

    private bool IsReference(IOperation operation) => SymbolEqualityComparer.Default.Equals(Variables.SymbolOf(operation), Variable);

    private bool IsAliased(IOperation reference)
    {
        IOperation part = PartOf(reference);
        return reference.AncestorsAndSelf().Any(operation => Variables.Captures(operation, Variable))
            || part.Syntax.Parent is RefExpressionSyntax
            || part.Parent switch
            {
                IAddressOfOperation => true,
                IArgumentOperation { Parameter.RefKind: not RefKind.None } argument => KeepsReference(argument.Parent),
                var user => KeepsReference(user),
            };
    }
}
