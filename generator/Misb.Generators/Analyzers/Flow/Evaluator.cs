using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Works out the values of a block's operations. An encoder that goes into anything not understood here escapes.</summary>
/// <remarks>This part reads; its sibling assigns.</remarks>
internal sealed partial class Evaluator(Variables variables, EncoderTypes types, SemanticModel model)
{
    private ImmutableDictionary<object, Possible> _state = ImmutableDictionary<object, Possible>.Empty;

    public UseList Uses { get; set; } = new();

    public ImmutableDictionary<object, Possible> Run(BasicBlock block, ImmutableDictionary<object, Possible> entry)
    {
        _state = entry;
        foreach (IOperation operation in block.Operations)
        {
            _ = Evaluate(operation is IExpressionStatementOperation statement ? statement.Operation : operation);
        }

        if (block.BranchValue is { } value)
        {
            Escape(Evaluate(value));
        }

        return _state;
    }

    private Possible Evaluate(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (operation is { ConstantValue: { HasValue: true } constant } and not IFlowCaptureReferenceOperation)
        {
            // The compiler's own null, as in a?.b, only passes on one that was not known.
            return constant.Value is not null ? Constant(operation, constant.Value)
                : operation is IDefaultValueOperation { IsImplicit: true } ? Possible.Unknown
                : Possible.Null;
        }

        return operation switch
        {
            IFlowCaptureOperation capture => Capture(capture),
            IFlowCaptureReferenceOperation capture => ReadCapture(capture),
            ILocalReferenceOperation or IParameterReferenceOperation => Read(Variables.SymbolOf(operation)!, operation),
            ISimpleAssignmentOperation { IsRef: false } assignment => Assign(assignment),
            IPropertyReferenceOperation { Instance: { } instance } member when SetOf(member) is not null => ReadMember(
                instance,
                member.Property.Name
            ),
            IObjectCreationOperation { Constructor.Parameters.IsEmpty: true } creation when types.Find(creation.Type) is { } set =>
                Possible.Of(new EncoderValue(creation.Syntax, set, IsUserWritten(creation.Constructor) ? Possible.Unknown : Possible.Null)),
            IDefaultValueOperation { IsImplicit: false } when operation.Type.IsNullable() => Possible.Null,
            IInvocationOperation { Instance: { } instance } call when types.Find(call.TargetMethod.ContainingType) is not null => Call(
                call,
                instance
            ),
            IConversionOperation conversion when KeepsValue(conversion) => Convert(conversion),
            IBinaryOperation
            {
                OperatorKind: BinaryOperatorKind.Add,
                Type.SpecialType: SpecialType.System_String,
                OperatorMethod: null
            } sum => Concatenate(sum, [sum.LeftOperand, sum.RightOperand]),
            IInterpolatedStringOperation { Type.SpecialType: SpecialType.System_String } text => Concatenate(
                text,
                text.Parts.Select(Interpolated)
            ),
            IArrayCreationOperation { DimensionSizes: [var size] } array => Collection(
                array,
                Evaluate(size).Constant as int?,
                array.Initializer?.ElementValues ?? Enumerable.Empty<IOperation>()
            ),
            ITupleOperation tuple => Collection(tuple, tuple.Elements.Length, tuple.Elements),

            // The oldest compiler that hosts the analyzer has no operations for these two.
            { Kind: OperationKind.None, Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: null } }
                when operation.ChildOperations.Count == 1 => Collection(
                operation,
                Evaluate(operation.ChildOperations.First()).Constant as int?,
                []
            ),
            { Syntax: CollectionExpressionSyntax list }
            and not (IConversionOperation or IArgumentOperation) when operation.Type is IArrayTypeSymbol || operation.Type.IsSequence() =>
                Collection(
                    operation,
                    list.Elements.All(element => element is ExpressionElementSyntax) ? list.Elements.Count : null,
                    operation.ChildOperations.Where(child => child is not IArgumentOperation)
                ),
            _ => EscapeAll(operation.ChildOperations),
        };
    }

    private static Possible Constant(IOperation operation, object value) => Possible.Of(new ConstantValue(operation.Syntax, value));

    // In metadata, the constructor that every struct has is implicitly declared too.
    private static bool IsUserWritten(IMethodSymbol? constructor) => constructor is { IsImplicitlyDeclared: false };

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
        return conversion.OperatorMethod is { } method
            ? method.ContainingType.IsSequence() && target.IsSequence()
            : SymbolEqualityComparer.Default.Equals(target, conversion.Operand.Type.WithoutNullable())
                || (target is { IsValueType: true } && conversion.Conversion.IsImplicit)
                || (target is { TypeKind: TypeKind.Enum } && conversion.Operand.Type?.SpecialType == SpecialType.System_Int32);
    }

    private KlvSetDescriptor? SetOf(IPropertyReferenceOperation member) =>
        types.Find(member.Property.ContainingType) is { } set && EncoderTypes.IsGenerated(set, member.Property) ? set : null;

    private static Possible WithoutNull(Possible value) =>
        value.Select(alternative => alternative is NullValue ? new UnknownValue() : alternative);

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
            return WithoutNull(value);
        }

        if ((value.Constant ?? variables.LifelongConstant(variable)) is { } constant)
        {
            return Constant(reference, constant);
        }

        // Code that keeps a null in a variable usually replaces it or tests for it before the use.
        return value.Alternatives.Length > 1 && variables.IsTested(variable)
            ? Possible.Unknown
            : value.Select(alternative =>
                alternative switch
                {
                    NullValue => new UnknownValue(),
                    SomeValue or CollectionValue when value.Alternatives.Length == 1 => alternative with { Site = reference.Syntax },
                    _ => alternative,
                }
            );
    }

    private Possible Convert(IConversionOperation conversion)
    {
        Possible value = Evaluate(conversion.Operand);
        bool cannotBeNull = conversion.Type.IsNullable() && conversion.Operand.Type is { IsValueType: true } source && !source.IsNullable();
        return value.Select(alternative =>
            alternative switch
            {
                UnknownValue when cannotBeNull => new SomeValue(conversion.Syntax),
                ConstantValue when !conversion.IsImplicit && value.Alternatives.Length == 1 => alternative with
                {
                    Site = conversion.Syntax,
                },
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

    private Possible Call(IInvocationOperation call, IOperation instance)
    {
        Possible encoder = Evaluate(instance);
        CollectionValue? destination = null;
        foreach (IArgumentOperation argument in call.Arguments)
        {
            Possible value = Evaluate(argument.Value);
            destination = argument.Parameter?.Ordinal == 0 && value.Alternatives is [CollectionValue buffer] ? buffer : destination;
            Escape(value);
        }

        Fate? fate = call.TargetMethod.Name switch
        {
            "TryEncode" or "ToArray" => Fate.EncodedAsPacket,
            "TryEncodeUniversal" => Fate.EncodedAsUniversalPacket,
            "TryEncodeValue" => Fate.EncodedAsValue,
            "Validate" or "GetEncodedSize" or "GetValueSize" or "GetUniversalSize" => null,
            _ => Fate.Escapes,
        };
        if (fate is null)
        {
            Uses.Drop(Variables.SymbolOf(PlaceOf(instance)) is null ? encoder : Possible.Unknown);
        }
        else
        {
            Uses.Add(encoder, fate.Value, destination);
        }

        return Possible.Unknown;
    }

    private void Escape(Possible value) => Uses.Add(value, Fate.Escapes);

    private Possible EscapeAll(IEnumerable<IOperation> operations)
    {
        foreach (IOperation operation in operations)
        {
            Escape(Evaluate(operation));
        }

        return Possible.Unknown;
    }
}
