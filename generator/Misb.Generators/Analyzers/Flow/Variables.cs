using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Decides which locals and parameters of a body can be followed.</summary>
/// <remarks>They are those whose every change is a plain assignment that the flow graph shows.</remarks>
internal sealed class Variables
{
    private readonly EncoderTypes _types;
    private readonly Dictionary<ISymbol, IOperation> _initializers = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _reassigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _tested = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _lost = new(SymbolEqualityComparer.Default);

    public Variables(IOperation body, EncoderTypes types)
    {
        _types = types;
        foreach (IOperation operation in body.Descendants())
        {
            if (operation is IVariableDeclaratorOperation declarator && declarator.GetVariableInitializer() is { } initializer)
            {
                _initializers[declarator.Symbol] = initializer.Value;
            }
            else if (SymbolOf(operation) is { } variable)
            {
                Note(variable, operation);
            }
        }
    }

    public static ISymbol? SymbolOf(IOperation? operation) =>
        (operation as ILocalReferenceOperation)?.Local ?? (ISymbol?)(operation as IParameterReferenceOperation)?.Parameter;

    public bool IsFollowed(ISymbol variable)
    {
        if (_lost.Contains(variable) || variable is ILocalSymbol { IsRef: true })
        {
            return false;
        }

        // The first value of a plain local that is changed later is often a stand-in for "none yet".
        bool mayHoldStandIn = _initializers.ContainsKey(variable) && _reassigned.Contains(variable);
        return IsEncoder(variable) || (variable is ILocalSymbol && !mayHoldStandIn);
    }

    public bool IsEncoder(ISymbol variable)
    {
        ITypeSymbol? type = (variable as ILocalSymbol)?.Type ?? (variable as IParameterSymbol)?.Type;
        return _types.Find(type.WithoutNullable()) is not null;
    }

    /// <summary>Whether a branch depends on it, so that some of its values may never get to where it is used.</summary>
    public bool IsTested(ISymbol variable) => _tested.Contains(variable);

    /// <summary>The constant that a local holds all its life, which is all that a lambda can know of it.</summary>
    public object? LifelongConstant(ISymbol variable) =>
        IsFollowed(variable) && _initializers.TryGetValue(variable, out IOperation? value) && value.ConstantValue.HasValue
            ? value.ConstantValue.Value
            : null;

    private void Note(ISymbol variable, IOperation reference)
    {
        bool isEncoder = IsEncoder(variable);

        // What happens to an item of an encoder happens to the encoder.
        IOperation? item = isEncoder ? ItemOf(reference) : null;
        IOperation place = item ?? reference;
        bool isAssigned = place.Parent is ISimpleAssignmentOperation assignment && assignment.Target == place;
        if (isAssigned)
        {
            _reassigned.Add(variable);
        }

        List<IOperation> surroundings = [.. reference.AncestorsAndSelf()];
        if (surroundings.Exists(IsCondition))
        {
            _tested.Add(variable);
        }

        bool isCaptured = surroundings.Exists(operation => Captures(operation, variable));
        bool isAssignedOutsideGraph = isAssigned && (isCaptured || surroundings.Exists(IsFinallyBlock));
        bool isEncoderExposed = isEncoder && (isCaptured || (item is null && IsInspectedOrChanged(reference)));
        if (IsChangedIndirectly(place) || isAssignedOutsideGraph || isEncoderExposed)
        {
            _lost.Add(variable);
        }
    }

    private IPropertyReferenceOperation? ItemOf(IOperation encoder) =>
        encoder.Parent is IPropertyReferenceOperation member && _types.FindOwner(member.Property) is not null ? member : null;

    /// <summary>Whether the operation is a lambda or local function, and the variable is declared outside it.</summary>
    public static bool Captures(IOperation operation, ISymbol variable) =>
        operation is IAnonymousFunctionOperation or ILocalFunctionOperation
        && !variable.Locations.Any(location => operation.Syntax.Span.Contains(location.SourceSpan));

    private static bool IsFinallyBlock(IOperation operation) => operation.Parent is ITryOperation attempt && attempt.Finally == operation;

    private static bool IsCondition(IOperation operation) =>
        operation.Parent switch
        {
            IConditionalOperation conditional => operation == conditional.Condition,
            IWhileLoopOperation loop => operation == loop.Condition,
            ISwitchOperation choice => operation == choice.Value,
            ISwitchExpressionOperation choice => operation == choice.Value,
            IIsPatternOperation or IBinaryOperation { Type.SpecialType: SpecialType.System_Boolean } => true,
            _ => false,
        };

    private static bool IsChangedIndirectly(IOperation place) =>
        place.Syntax.Parent is RefExpressionSyntax
        || place.Parent switch
        {
            ISimpleAssignmentOperation => false,
            IAssignmentOperation assignment => assignment.Target == place,
            IIncrementOrDecrementOperation or IAddressOfOperation or IDeclarationExpressionOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            ITupleOperation tuple => IsChangedIndirectly(tuple),
            _ => false,
        };

    // Encoders are partial, so a user's own member can change any item; and a pattern can test for any.
    private static bool IsInspectedOrChanged(IOperation encoder) =>
        !encoder.Type.IsNullable()
        && encoder.Parent switch
        {
            IInvocationOperation call => call.TargetMethod is { IsReadOnly: false, ContainingType.TypeKind: TypeKind.Struct },
            IPropertyReferenceOperation
            or IFieldReferenceOperation
            or IInvalidOperation
            or IIsPatternOperation
            or ISwitchOperation
            or ISwitchExpressionOperation => true,
            _ => false,
        };
}
