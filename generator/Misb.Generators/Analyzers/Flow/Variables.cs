using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Decides which locals and parameters of a body can be followed: those whose every change is a plain assignment that the flow graph shows.</summary>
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

    /// <summary>The first value of a plain local is often a stand-in for "none yet", so one that is initialised and then changed is not followed.</summary>
    public bool IsFollowed(ISymbol variable) =>
        !_lost.Contains(variable)
        && variable is not ILocalSymbol { IsRef: true }
        && (IsEncoder(variable) || (variable is ILocalSymbol && !(_initializers.ContainsKey(variable) && _reassigned.Contains(variable))));

    public bool IsEncoder(ISymbol variable) =>
        _types.Find(((variable as ILocalSymbol)?.Type ?? (variable as IParameterSymbol)?.Type).WithoutNullable()) is not null;

    /// <summary>Whether a branch depends on it, so that some of its values may never get to where it is used.</summary>
    public bool IsTested(ISymbol variable) => _tested.Contains(variable);

    /// <summary>The constant that a local holds all its life, which is all that a lambda can know of it.</summary>
    public object? LifelongConstant(ISymbol variable) =>
        IsFollowed(variable) && _initializers.TryGetValue(variable, out IOperation? value) && value.ConstantValue.HasValue
            ? value.ConstantValue.Value
            : null;

    private void Note(ISymbol variable, IOperation reference)
    {
        IOperation place = reference;
        bool isEncoder = IsEncoder(variable);
        if (
            isEncoder
            && reference.Parent is IPropertyReferenceOperation member
            && _types.Find(member.Property.ContainingType) is { } set
            && EncoderTypes.IsGenerated(set, member.Property)
        )
        {
            place = member;
        }

        bool isAssigned = place.Parent is ISimpleAssignmentOperation assignment && assignment.Target == place;
        bool isCaptured = false;
        bool isInFinally = false;
        foreach (IOperation inner in reference.AncestorsAndSelf())
        {
            IMethodSymbol? function = (inner as IAnonymousFunctionOperation)?.Symbol ?? (inner as ILocalFunctionOperation)?.Symbol;
            isCaptured |= function is not null && !variable.Locations.Any(location => inner.Syntax.Span.Contains(location.SourceSpan));
            isInFinally |= inner.Parent is ITryOperation attempt && attempt.Finally == inner;
            if (IsCondition(inner))
            {
                _tested.Add(variable);
            }
        }

        if (isAssigned)
        {
            _reassigned.Add(variable);
        }

        if (
            IsChangedIndirectly(place)
            || (isAssigned && (isCaptured || isInFinally))
            || (isEncoder && (isCaptured || (place == reference && IsInspectedOrChanged(reference))))
        )
        {
            _lost.Add(variable);
        }
    }

    private static bool IsCondition(IOperation operation) =>
        operation
        == operation.Parent switch
        {
            IConditionalOperation conditional => conditional.Condition,
            IWhileLoopOperation loop => loop.Condition,
            ISwitchOperation choice => choice.Value,
            ISwitchExpressionOperation choice => choice.Value,
            IIsPatternOperation or IBinaryOperation { Type.SpecialType: SpecialType.System_Boolean } => operation,
            _ => null,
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
