using Microsoft.CodeAnalysis;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Gathers what becomes of the encoders of one function.</summary>
internal sealed class UseList
{
    private readonly List<EncoderUse> _uses = [];
    private readonly List<EncoderValue> _dropped = [];
    private readonly HashSet<SyntaxNode?> _used = [];
    private readonly HashSet<SyntaxNode?> _validated = [];

    public void Add(Possible value, Fate fate, CollectionValue? destination = null)
    {
        MarkUsed(value);
        _uses.AddRange(EncodersIn(value).Select(encoder => new EncoderUse(encoder, fate, destination)));
    }

    /// <summary>Notes that the encoders live on in another one, and are judged there.</summary>
    public void MarkUsed(Possible value) => _used.UnionWith(EncodersIn(value).Select(encoder => encoder.Site));

    public void MarkValidated(Possible value) => _validated.UnionWith(EncodersIn(value).Select(encoder => encoder.Site));

    public void Drop(Possible value) => _dropped.AddRange(EncodersIn(value));

    /// <summary>Takes what the variables hold when the function ends.</summary>
    public void Leave(IEnumerable<KeyValuePair<object, Possible>> state)
    {
        foreach (KeyValuePair<object, Possible> variable in state)
        {
            if (variable.Key is IParameterSymbol or FieldPlace)
            {
                Add(variable.Value, Fate.Escapes);
            }
            else if (variable.Key is ILocalSymbol)
            {
                Drop(variable.Value);
            }
        }
    }

    /// <summary>All uses, with one more for each encoder that was dropped without having any.</summary>
    public IEnumerable<EncoderUse> Finish()
    {
        List<EncoderUse> uses = [.. _uses];
        foreach (EncoderValue encoder in _dropped)
        {
            if (encoder.Site is null)
            {
                // It came from elsewhere, and may have all that it needs.
                uses.Add(new EncoderUse(encoder, Fate.Escapes));
            }
            else if (!_used.Contains(encoder.Site) && !encoder.IsBareDefault)
            {
                uses.Add(new EncoderUse(encoder, _validated.Contains(encoder.Site) ? Fate.Validated : Fate.Unused));
            }
        }

        return uses;
    }

    private static IEnumerable<EncoderValue> EncodersIn(Possible value) =>
        value.Height == 0 ? [] : value.Alternatives.SelectMany(EncodersIn);

    private static IEnumerable<EncoderValue> EncodersIn(Alternative value) =>
        value switch
        {
            EncoderValue encoder => [encoder],
            CollectionValue collection => collection.Elements.SelectMany(EncodersIn),
            _ => [],
        };
}
