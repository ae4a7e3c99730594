namespace Misb.Generators.Analyzers.Flow;

/// <summary>An encoder at a point where no more is put into it by this method.</summary>
/// <param name="Encoder">What it holds there.</param>
/// <param name="Fate">What becomes of it.</param>
/// <param name="Destination">The buffer that it is written to, if that has a known size.</param>
internal sealed record EncoderUse(EncoderValue Encoder, Fate Fate, CollectionValue? Destination = null);

internal enum Fate
{
    /// <summary>Returned, stored, passed on or merged into a decoded set: what it lacks may come from elsewhere.</summary>
    Escapes,

    /// <summary>Its rules are checked at run time with <c>Validate</c>, and nothing else is done with it.</summary>
    Validated,

    /// <summary>Nothing more can be added, but nothing tells whether it is meant to be nested.</summary>
    Unused,

    EncodedAsValue,
    EncodedAsPacket,
    EncodedAsUniversalPacket,
}
