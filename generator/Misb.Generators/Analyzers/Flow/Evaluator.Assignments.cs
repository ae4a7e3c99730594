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

    /// <summary>The variable or member that an operation stands for, seen through any captures.</summary>
    private IOperation PlaceOf(IOperation operation)
    {
        while (
            operation is IFlowCaptureReferenceOperation capture
            && _captured.TryGetValue(capture.Id, out IOperation? place)
            && place is not null
        )
        {
            operation = place;
        }

        return operation;
    }

    private Possible Capture(IFlowCaptureOperation capture)
    {
        // One that is filled on several branches stands for no single place.
        bool isFilledElsewhere = _captured.TryGetValue(capture.Id, out IOperation? earlier) && earlier != capture.Value;
        _captured[capture.Id] = isFilledElsewhere ? null : capture.Value;
        Store(capture.Id, Evaluate(capture.Value));
        return Possible.Unknown;
    }

    private void Store(object key, Possible value) => _state = value == Possible.Unknown ? _state.Remove(key) : _state.SetItem(key, value);

    private Possible Assign(ISimpleAssignmentOperation assignment)
    {
        IOperation target = PlaceOf(assignment.Target);
        Possible value = Evaluate(assignment.Value);
        if (target is IPropertyReferenceOperation { Instance: { } instance } member && types.FindOwner(member.Property) is { } set)
        {
            bool isSomeText = value == Possible.Unknown && IsNeverNullText(assignment.Value);
            Possible assigned = isSomeText ? Possible.Of(new SomeValue(assignment.Value.Syntax)) : value;
            AssignMember(assignment, instance, set, member.Property.Name, assigned);
        }
        else if (Variables.SymbolOf(target) is { } variable && variables.IsFollowed(variable))
        {
            AssignVariable(variable, value, isCopy: Variables.SymbolOf(assignment.Value) is not null);
        }
        else if (target is IMemberReferenceOperation && assignment.Syntax is EqualsValueClauseSyntax)
        {
            Result = value;
            Escape(value);
        }
        else if (FollowedField(target) is { } field)
        {
            StoreField(field, value);
        }
        else if (target is IDiscardOperation)
        {
            Uses.Drop(value);
        }
        else
        {
            Escape(value);
            _ = EscapeAll(assignment.Target.ChildOperations);
            ForgetFields();
        }

        return value;
    }

    private bool IsNeverNullText(IOperation value) =>
        IsText(value) && model.GetTypeInfo(value.Syntax).Nullability.FlowState == NullableFlowState.NotNull;

    private void AssignVariable(ISymbol variable, Possible value, bool isCopy)
    {
        ForgetFields(owner: variable);
        if (variables.IsEncoder(variable))
        {
            if (isCopy)
            {
                // The original of a copy is a template, which need not be complete.
                Uses.MarkUsed(value);
            }

            Store(variable, value);
            return;
        }

        Escape(value);
        Store(variable, value.Height == 0 ? value : value.Select(KeepOnlyLength));
    }

    /// <summary>The elements of an array can be changed in ways that are not followed; its length cannot.</summary>
    private static Alternative KeepOnlyLength(Alternative value) =>
        value is CollectionValue collection ? collection with { Elements = ImmutableArray<Possible>.Empty } : new UnknownValue();

    private void AssignMember(IOperation assignment, IOperation instance, KlvSetDescriptor set, string name, Possible value)
    {
        if (value.Height > MaxHeight)
        {
            value = Possible.Unknown;
        }

        Uses.MarkUsed(value);
        SyntaxNode? initialized = (assignment.Syntax.Parent as InitializerExpressionSyntax)?.Parent;
        object? key = KeyOf(instance, initialized);
        Possible before = key is null ? Possible.Unknown : _state.GetValueOrDefault(key, Possible.Unknown);
        before = key is CaptureId ? before : WithoutStandIn(before);

        Possible encoders = initialized is WithExpressionSyntax copy
            ? Copy(before, set, copy)
            : before.Select(held => AsEncoder(held, set));
        Possible after = Blur(encoders).Select(encoder => ((EncoderValue)encoder).With(name, value));
        if (key is null)
        {
            Escape(after);
            _ = Evaluate(instance);
            ForgetFields();
        }
        else if (key is FieldPlace field)
        {
            StoreField(field, after);
        }
        else
        {
            Store(key, after);
        }
    }

    /// <summary>Where the state keeps the encoder: in a capture during its initializer, or else in a place that is followed.</summary>
    private object? KeyOf(IOperation instance, SyntaxNode? initialized)
    {
        bool isInInitializer = initialized is BaseObjectCreationExpressionSyntax or WithExpressionSyntax;
        return isInInitializer && instance is IFlowCaptureReferenceOperation capture ? capture.Id : FollowedPlace(instance);
    }

    /// <summary>An encoder that came from elsewhere may hold anything.</summary>
    private static EncoderValue AsEncoder(Alternative value, KlvSetDescriptor set) =>
        value as EncoderValue ?? new EncoderValue(Site: null, set, Rest: Possible.Unknown);

    /// <summary>The encoders that a <c>with</c> makes. Their originals are templates, which need not be complete.</summary>
    private Possible Copy(Possible originals, KlvSetDescriptor set, WithExpressionSyntax copy)
    {
        // From its second assignment on, the expression works on its own copy.
        Uses.MarkUsed(originals.Select(original => original.Site == copy ? new UnknownValue() : original));
        return originals.Select(original => AsEncoder(original, set) with { Site = copy });
    }

    /// <summary>A later assignment may depend on which of several encoders this is, so what they disagree on is no fact.</summary>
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

    private Possible ReadMember(IOperation instance, string name)
    {
        if (FollowedPlace(instance) is not { } place)
        {
            Escape(Evaluate(instance));
        }
        else if (_state.TryGetValue(place, out Possible? encoders))
        {
            Store(place, encoders.Select(encoder => AfterReading(encoder, name)));
        }

        return Possible.Unknown;
    }

    /// <summary>Code such as <c>if (e.Version is null)</c> may be sorting out an item's values, so only a sole value stays known.</summary>
    private static Alternative AfterReading(Alternative value, string name) =>
        value is EncoderValue encoder && encoder[name].Alternatives is [NullValue] or { Length: > 1 }
            ? encoder.With(name, Possible.Unknown)
            : value;

    /// <summary>The variable or field, as a key of the state.</summary>
    private object? FollowedPlace(IOperation instance) =>
        Variables.SymbolOf(PlaceOf(instance)) is { } variable && variables.IsFollowed(variable)
            ? variable
            : FollowedField(PlaceOf(instance));
}
