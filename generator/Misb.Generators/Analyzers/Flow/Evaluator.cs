using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Works out the values of a block's operations. An encoder that goes into anything not understood here escapes.</summary>
/// <remarks>This part reads values. The others follow assignments, fields, and the calls that use an encoder.</remarks>
internal sealed partial class Evaluator(Variables variables, EncoderTypes types, SemanticModel model, Following? following)
{
    private ImmutableDictionary<object, Possible> _state = ImmutableDictionary<object, Possible>.Empty;

    public UseList Uses { get; set; } = new();

    /// <summary>What the code returns, or gives to the member that it initializes.</summary>
    public Possible? Result { get; private set; }

    public ImmutableDictionary<object, Possible> Run(BasicBlock block, ImmutableDictionary<object, Possible> entry)
    {
        _state = entry;
        foreach (IOperation operation in block.Operations)
        {
            _ = Evaluate(operation is IExpressionStatementOperation statement ? statement.Operation : operation);
        }

        if (block.BranchValue is { } branchValue)
        {
            Possible value = Evaluate(branchValue);
            Escape(value);
            if (
                block.ConditionKind == ControlFlowConditionKind.None
                && block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return
            )
            {
                Result = Result?.Join(value) ?? value;
            }
        }

        return _state;
    }

    private Possible Evaluate(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (operation is { ConstantValue: { HasValue: true } constant } and not IFlowCaptureReferenceOperation)
        {
            return FromConstant(operation, constant.Value);
        }

        switch (operation)
        {
            case IFlowCaptureOperation capture:
                return Capture(capture);
            case IFlowCaptureReferenceOperation capture:
                return ReadCapture(capture);
            case ILocalReferenceOperation or IParameterReferenceOperation:
                return Read(Variables.SymbolOf(operation)!, operation);
            case ISimpleAssignmentOperation { IsRef: false } assignment:
                return Assign(assignment);
            case IPropertyReferenceOperation { Instance: { } instance } member when types.FindOwner(member.Property) is not null:
                return ReadMember(instance, member.Property.Name);
            case IMemberReferenceOperation member when ReadFieldOrProperty(member) is { } known:
                return known;
            case IDefaultValueOperation { IsImplicit: false } when following is not null && types.Find(operation.Type) is { } set:
                following.HasHelped = true;
                return Possible.Of(new EncoderValue(operation.Syntax, set, Rest: Possible.Null));
            case IObjectCreationOperation { Constructor.Parameters.IsEmpty: true } creation when types.Find(creation.Type) is { } set:
                return NewEncoder(creation, set);
            case IDefaultValueOperation { IsImplicit: false } when operation.Type.IsNullable():
                return Possible.Null;
            case IInvocationOperation { Instance: { } instance } call when types.Find(call.TargetMethod.ContainingType) is not null:
                return Call(call, instance);
            case IConversionOperation conversion when KeepsValue(conversion):
                return Convert(conversion);
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null } sum when IsText(sum):
                return Concatenate(sum, [sum.LeftOperand, sum.RightOperand]);
            case IInterpolatedStringOperation text when IsText(text):
                return Concatenate(text, text.Parts.Select(Interpolated));
            default:
                return EvaluateCollection(operation) ?? EvaluateUnknown(operation);
        }
    }

    /// <summary>The value of an array, a tuple, a stackalloc or a collection expression; null for any other operation.</summary>
    private Possible? EvaluateCollection(IOperation operation)
    {
        switch (operation)
        {
            case IArrayCreationOperation { DimensionSizes: [var size] } array:
                return Collection(array, CountOf(size), array.Initializer?.ElementValues ?? Enumerable.Empty<IOperation>());
            case ITupleOperation tuple:
                return Collection(tuple, tuple.Elements.Length, tuple.Elements);

            // The oldest compiler that hosts the analyzer has no operations for these two, so they are known by their syntax.
            case { Kind: OperationKind.None, Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: null } }:
                return operation.ChildOperations.Count == 1 ? Collection(operation, CountOf(operation.ChildOperations.First()), []) : null;
            case { Syntax: CollectionExpressionSyntax list } when CreatesArrayOrSpan(operation):
                bool hasSpread = list.Elements.Any(element => element is not ExpressionElementSyntax);
                IEnumerable<IOperation> elements = operation.ChildOperations.Where(child => child is not IArgumentOperation);
                return Collection(operation, hasSpread ? null : list.Elements.Count, elements);
            default:
                return null;
        }
    }

    private int? CountOf(IOperation size) => Evaluate(size).Constant as int?;

    // A conversion or an argument has the same syntax as the expression inside it.
    private static bool CreatesArrayOrSpan(IOperation operation) =>
        operation is not (IConversionOperation or IArgumentOperation)
        && (operation.Type is IArrayTypeSymbol || operation.Type.IsSequence());

    private static bool IsText(IOperation operation) => operation.Type?.SpecialType == SpecialType.System_String;

    private static Possible FromConstant(IOperation operation, object? value)
    {
        if (value is not null)
        {
            return Constant(operation, value);
        }

        // The compiler's own null, as in a?.b, only passes on one that was not known.
        return operation is IDefaultValueOperation { IsImplicit: true } ? Possible.Unknown : Possible.Null;
    }

    private static Possible Constant(IOperation operation, object value) => Possible.Of(new ConstantValue(operation.Syntax, value));

    private static Possible NewEncoder(IObjectCreationOperation creation, KlvSetDescriptor set)
    {
        // A user's constructor may assign anything. The one that every struct has is implicitly declared, in metadata too.
        bool isUserWritten = creation.Constructor is { IsImplicitlyDeclared: false };
        return Possible.Of(new EncoderValue(creation.Syntax, set, Rest: isUserWritten ? Possible.Unknown : Possible.Null));
    }

    private static IOperation Interpolated(IInterpolatedStringContentOperation part) =>
        part switch
        {
            IInterpolatedStringTextOperation text => text.Text,
            IInterpolationOperation { Alignment: null, FormatString: null } hole => hole.Expression,
            _ => part,
        };

    private static bool KeepsValue(IConversionOperation conversion)
    {
        ITypeSymbol? target = conversion.Type.WithoutNullable();
        if (conversion.OperatorMethod is { } method)
        {
            return method.ContainingType.IsSequence() && target.IsSequence();
        }

        ITypeSymbol? source = conversion.Operand.Type;
        bool isSameType = SymbolEqualityComparer.Default.Equals(target, source.WithoutNullable());
        bool isWidening = target is { IsValueType: true } && conversion.Conversion.IsImplicit;
        bool isCastToEnum = target is { TypeKind: TypeKind.Enum } && source?.SpecialType == SpecialType.System_Int32;
        return isSameType || isWidening || isCastToEnum;
    }

    private static Possible WithoutNull(Possible value) =>
        value.Select(alternative => alternative is NullValue ? new UnknownValue() : alternative);

    /// <summary>Code that keeps a bare <c>default</c> beside real encoders has its own way to tell that it holds none.</summary>
    private static Possible WithoutStandIn(Possible value) =>
        value.Alternatives.Length == 1
            ? value
            : value.Select(alternative => alternative is EncoderValue { IsBareDefault: true } ? new UnknownValue() : alternative);

    private Possible ReadCapture(IFlowCaptureReferenceOperation capture)
    {
        Possible value = _state.GetValueOrDefault(capture.Id, Possible.Unknown);
        SyntaxNode? outer = capture.Syntax.Ancestors().FirstOrDefault(node => node is not ParenthesizedExpressionSyntax);
        return outer is BinaryExpressionSyntax { OperatorToken.Text: "??" } ? WithoutNull(value) : value;
    }

    private Possible Read(ISymbol variable, IOperation reference)
    {
        Possible value = _state.GetValueOrDefault(variable, Possible.Unknown);
        if (variables.IsEncoder(variable))
        {
            return WithoutNull(WithoutStandIn(value));
        }

        if ((value.Constant ?? variables.LifelongConstant(variable)) is { } constant)
        {
            return Constant(reference, constant);
        }

        bool isSole = value.Alternatives.Length == 1;
        if (!isSole && variables.IsTested(variable))
        {
            return Possible.Unknown;
        }

        // Code that keeps a null in a variable usually replaces it or tests for it before the use.
        return value.Select(alternative =>
            alternative switch
            {
                NullValue => new UnknownValue(),
                SomeValue or CollectionValue when isSole => alternative with { Site = reference.Syntax },
                _ => alternative,
            }
        );
    }

    private Possible Convert(IConversionOperation conversion)
    {
        Possible value = Evaluate(conversion.Operand);
        bool cannotBeNull = conversion.Type.IsNullable() && conversion.Operand.Type is { IsValueType: true } source && !source.IsNullable();
        bool isReportedOnCast = !conversion.IsImplicit && value.Alternatives.Length == 1;
        return value.Select(alternative =>
            alternative switch
            {
                UnknownValue when cannotBeNull => new SomeValue(conversion.Syntax),
                ConstantValue when isReportedOnCast => alternative with { Site = conversion.Syntax },
                _ => alternative,
            }
        );
    }

    private Possible Concatenate(IOperation whole, IEnumerable<IOperation> parts)
    {
        List<Possible> values = [.. parts.Select(Evaluate)];
        values.ForEach(Escape);
        return values.TrueForAll(value => value.Constant is string)
            ? Constant(whole, string.Concat(values.Select(value => value.Constant)))
            : Possible.Of(new SomeValue(whole.Syntax));
    }

    private Possible Collection(IOperation whole, int? count, IEnumerable<IOperation> elements) =>
        Possible.Of(new CollectionValue(whole.Syntax, count, elements.Select(Evaluate).ToImmutableArray()));
}
