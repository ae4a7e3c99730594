namespace Misb.Generators.Model;

/// <summary>The name of something that a definition declares, or of a type that is generated from it.</summary>
internal sealed record TypeName(string Namespace, string Name)
{
    public string Full => $"{Namespace}.{Name}";

    /// <summary>How generated code refers to it. No name in a user's project can hide this one.</summary>
    public string Global => $"global::{Full}";

    // The types that belong to a set, a pack or a hand-written codec of this name.
    public TypeName Decoder => new(Namespace, Name + "Decoder");

    public TypeName Encoder => new(Namespace, Name + "Encoder");

    public TypeName ItemEnum => new(Namespace, Name + "Item");

    public TypeName Codec => new(Namespace, Name + "Codec");

    /// <summary>Splits a full name at its last dot; null when nothing stands before one.</summary>
    public static TypeName? Split(string fullName)
    {
        int dot = fullName.LastIndexOf('.');
        return dot > 0 ? new TypeName(fullName.Substring(0, dot), fullName.Substring(dot + 1)) : null;
    }

    /// <summary>Its namespace and each one around that, from the inside out.</summary>
    public IEnumerable<string> Scopes()
    {
        for (TypeName? inner = this; inner is not null; inner = Split(inner.Namespace))
        {
            yield return inner.Namespace;
        }
    }

    public override string ToString() => Full;
}
