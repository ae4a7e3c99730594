using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

// What changes the state.
internal sealed partial class Evaluator
{
    /// <summary>An encoder that a loop puts into itself would grow for ever.</summary>
    private const int MaxHeight = 12;

    /// <summary>What each capture stands for. The graph captures an assignment's target when its value branches.</summary>
    private readonly Dictionary<CaptureId, IOperation?> _captured = [];

    private IOperation PlaceOf(IOperation operation) =>
        operation is IFlowCaptureReferenceOperation capture && _captured.TryGetValue(capture.Id, out IOperation? place) && place is not null
            ? PlaceOf(place)
            : operation;

    private Possible Capture(IFlowCaptureOperation capture)
    {
        _captured[capture.Id] =
            _captured.TryGetValue(capture.Id, out IOperation? earlier) && earlier != capture.Value ? null : capture.Value;
        Store(capture.Id, Evaluate(capture.Value));
        return Possible.Unknown;
    }

    private void Store(object key, Possible value) => _state = value == Possible.Unknown ? _state.Remove(key) : _state.SetItem(key, value);

    private Possible Assign(ISimpleAssignmentOperation assignment)
    {
        IOperation target = PlaceOf(assignment.Target);
        Possible value = Evaluate(assignment.Value);
        if (target is IPropertyReferenceOperation { Instance: { } instance } member && SetOf(member) is { } set)
        {
            AssignMember(
                assignment,
                instance,
                set,
                member.Property.Name,
                value == Possible.Unknown && IsNeverNullText(assignment.Value) ? Possible.Of(new SomeValue(assignment.Value.Syntax)) : value
            );
        }
        else if (Variables.SymbolOf(target) is { } variable && variables.IsFollowed(variable))
        {
            AssignVariable(variable, value, isCopy: Variables.SymbolOf(assignment.Value) is not null);
        }
        else if (target is IDiscardOperation)
        {
            Uses.Drop(value);
        }
        else
        {
            Escape(value);
            _ = EscapeAll(assignment.Target.ChildOperations);
        }

        return value;
    }

    private bool IsNeverNullText(IOperation value) =>
        value.Type?.SpecialType == SpecialType.System_String
        && model.GetTypeInfo(value.Syntax).Nullability.FlowState == NullableFlowState.NotNull;

    private void AssignVariable(ISymbol variable, Possible value, bool isCopy)
    {
        if (variables.IsEncoder(variable))
        {
            // The original of a copy is a template, which need not be complete.
            Uses.MarkUsed(isCopy ? value : Possible.Unknown);
            Store(variable, value);
            return;
        }

        // The elements of an array can be changed in ways that are not followed; its length cannot.
        Escape(value);
        Store(
            variable,
            value.Height == 0
                ? value
                : value.Select(alternative =>
                    alternative is CollectionValue collection
                        ? collection with
                        {
                            Elements = ImmutableArray<Possible>.Empty,
                        }
                        : new UnknownValue()
                )
        );
    }

    private void AssignMember(IOperation assignment, IOperation instance, KlvSetDescriptor set, string name, Possible value)
    {
        if (value.Height > MaxHeight)
        {
            value = Possible.Unknown;
        }

        Uses.MarkUsed(value);
        SyntaxNode? initialized = (assignment.Syntax.Parent as InitializerExpressionSyntax)?.Parent;
        object? key =
            initialized is BaseObjectCreationExpressionSyntax or WithExpressionSyntax && instance is IFlowCaptureReferenceOperation capture
                ? capture.Id
                : FollowedVariable(instance);
        Possible before = key is null ? Possible.Unknown : _state.GetValueOrDefault(key, Possible.Unknown);
        if (initialized is WithExpressionSyntax)
        {
            Uses.MarkUsed(before.Select(alternative => alternative.Site == initialized ? new UnknownValue() : alternative));
        }

        Possible after = Blur(
                before.Select(alternative =>
                {
                    EncoderValue encoder = alternative as EncoderValue ?? new EncoderValue(Site: null, set, Possible.Unknown);
                    return initialized is WithExpressionSyntax ? encoder with { Site = initialized } : encoder;
                })
            )
            .Select(encoder => ((EncoderValue)encoder).With(name, value));
        if (key is null)
        {
            Escape(after);
            _ = Evaluate(instance);
        }
        else
        {
            Store(key, after);
        }
    }

    /// <summary>A later assignment may depend on which of several encoders this is, so what they disagree on is no longer a fact.</summary>
    private static Possible Blur(Possible encoders)
    {
        List<EncoderValue> all = [.. encoders.Alternatives.Cast<EncoderValue>()];
        if (all.Count == 1)
        {
            return encoders;
        }

        List<string> disputed =
        [
            .. all.SelectMany(encoder => encoder.Members.Keys)
                .Distinct()
                .Where(name => all.Exists(encoder => !Equals(encoder[name].Constant, all[0][name].Constant))),
        ];
        return encoders.Select(alternative =>
            disputed.Aggregate((EncoderValue)alternative, (encoder, name) => encoder.With(name, encoder[name].Join(Possible.Unknown)))
        );
    }

    /// <summary>Code that looks at an item, as in <c>if (e.Version is null)</c>, may be sorting out its values; only a sole value stays known.</summary>
    private Possible ReadMember(IOperation instance, string name)
    {
        if (FollowedVariable(instance) is not { } variable)
        {
            Escape(Evaluate(instance));
        }
        else if (_state.TryGetValue(variable, out Possible? encoders))
        {
            Store(
                variable,
                encoders.Select(alternative =>
                    alternative is EncoderValue encoder && encoder[name].Alternatives is [NullValue] or { Length: > 1 }
                        ? encoder.With(name, Possible.Unknown)
                        : alternative
                )
            );
        }

        return Possible.Unknown;
    }

    private ISymbol? FollowedVariable(IOperation instance) =>
        Variables.SymbolOf(PlaceOf(instance)) is { } variable && variables.IsFollowed(variable) ? variable : null;
}
