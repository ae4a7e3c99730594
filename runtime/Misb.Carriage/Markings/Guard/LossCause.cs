namespace Misb.Carriage.Markings;

/// <summary>Why an output would not cover its input. That decides what the <see cref="MarkingGuard"/> does about it.</summary>
internal enum LossCause
{
    /// <summary>We trimmed, cut, merged, converted, rolled up or exported, and could not carry the marking over. That is refused.</summary>
    OurChoice,

    /// <summary>The user asked to select, remove or replace KLV, or allowed the loss. That is done, with a warning.</summary>
    UsersOption,
}
