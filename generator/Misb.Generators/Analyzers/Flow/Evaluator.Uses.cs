using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

// What becomes of an encoder: it is encoded, asked about, or handed to code that is not followed.
internal sealed partial class Evaluator
{
    private const string Validate = nameof(Validate);

    private Possible Call(IInvocationOperation call, IOperation instance)
    {
        Possible encoder = Evaluate(instance);
        CollectionValue? destination = EvaluateArguments(call);
        if (AsksRunTime(call))
        {
            encoder = Trust(encoder);
            if (FollowedPlace(instance) is { } place && _state.TryGetValue(place, out Possible? held))
            {
                Store(place, Trust(held));
            }
        }

        if (call.TargetMethod.Name == Validate)
        {
            Uses.MarkValidated(encoder);
        }

        if (!OnlyAsks(call.TargetMethod))
        {
            Uses.Add(encoder, FateIn(call.TargetMethod), destination);
        }
        else if (Variables.SymbolOf(PlaceOf(instance)) is null)
        {
            // An encoder that is in no variable ends here.
            Uses.Drop(encoder);
        }

        if (!call.TargetMethod.IsReadOnly)
        {
            ForgetFields();
        }

        return Possible.Unknown;
    }

    /// <summary>Whether the code is ready to hear that an item is missing.</summary>
    private static bool AsksRunTime(IInvocationOperation call)
    {
        bool isDropped = call.Parent is IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation };
        return call.TargetMethod.Name == Validate
            || (call.TargetMethod.Name.StartsWith("TryEncode", StringComparison.Ordinal) && !isDropped);
    }

    /// <summary>The same encoders, in which an item that some path sets is no longer known to be absent on the others.</summary>
    private static Possible Trust(Possible value) =>
        value.Height == 0
            ? value
            : value.Select(alternative =>
                alternative switch
                {
                    EncoderValue encoder => encoder.Set.Slots.Aggregate(encoder, (trusted, item) => Trust(trusted, item, value)),
                    CollectionValue list => list with { Elements = list.Elements.Select(Trust).ToImmutableArray() },
                    _ => alternative,
                }
            );

    private static EncoderValue Trust(EncoderValue encoder, KlvItemDescriptor item, Possible onAllPaths)
    {
        bool IsAbsent(Alternative value) => KnownSet.IsPresent(item, value) == false;
        bool isNeverSet = onAllPaths.Alternatives.All(other =>
            other is NullValue || (other is EncoderValue known && known[item.Name].Alternatives.All(IsAbsent))
        );
        return isNeverSet
            ? encoder
            : encoder.With(item.Name, Trust(encoder[item.Name]).Select(value => IsAbsent(value) ? new UnknownValue() : value));
    }

    /// <summary>Gives the buffer to write to, which is the first argument, if it is known.</summary>
    private CollectionValue? EvaluateArguments(IInvocationOperation call)
    {
        CollectionValue? destination = null;
        foreach (IArgumentOperation argument in call.Arguments)
        {
            Possible value = Evaluate(argument.Value);
            if (argument.Parameter?.Ordinal == 0 && value.Alternatives is [CollectionValue buffer])
            {
                destination = buffer;
            }

            Escape(value);
        }

        return destination;
    }

    private static bool OnlyAsks(IMethodSymbol method) =>
        method.Name is Validate or "GetEncodedSize" or "GetValueSize" or "GetUniversalSize";

    private static Fate FateIn(IMethodSymbol method) =>
        method.Name switch
        {
            "TryEncode" or "ToArray" => Fate.EncodedAsPacket,
            "TryEncodeUniversal" => Fate.EncodedAsUniversalPacket,
            "TryEncodeValue" => Fate.EncodedAsValue,
            _ => Fate.Escapes,
        };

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
