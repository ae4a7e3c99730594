using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.Flow;

// What becomes of an encoder: it is encoded, asked about, or handed to code that is not followed.
internal sealed partial class Evaluator
{
    private Possible Call(IInvocationOperation call, IOperation instance)
    {
        Possible encoder = Evaluate(instance);
        CollectionValue? destination = EvaluateArguments(call);
        if (!OnlyAsks(call.TargetMethod))
        {
            Uses.Add(encoder, FateIn(call.TargetMethod), destination);
        }
        else if (Variables.SymbolOf(PlaceOf(instance)) is null)
        {
            // An encoder that is in no variable ends here.
            Uses.Drop(encoder);
        }

        return Possible.Unknown;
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
        method.Name is "Validate" or "GetEncodedSize" or "GetValueSize" or "GetUniversalSize";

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
