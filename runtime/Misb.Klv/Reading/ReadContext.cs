using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>What a view knows of the sets around it.</summary>
/// <param name="Origin">The offset of the view's bytes in the outermost packet or value.</param>
/// <param name="Version">For an item, its set's version; for a set, the version of the set around it.</param>
/// <param name="Depth">How many sets lie around the set.</param>
/// <param name="IsUniversal">Whether the set's items have keys.</param>
/// <param name="IsPartial">Whether the set may lack required items.</param>
/// <param name="IsElement">Whether the item is an element of a list rather than the list.</param>
/// <param name="IsVersionAssumed">Whether the caller has given Version for a set that could state its own.</param>
internal readonly record struct ReadContext(
    int Origin,
    int Version,
    byte Depth,
    bool IsUniversal,
    bool IsPartial = false,
    bool IsElement = false,
    bool IsVersionAssumed = false
)
{
    // Single bytes, which fit in the padding: a context is copied with every view.

    /// <summary>
    /// One more than the slot of the item whose nested set has <see cref="NestedVersion"/> unless it states one; 0 for none.
    /// </summary>
    public byte NestedSlot { get; private init; }

    public byte NestedVersion { get; private init; }

    /// <summary>Whether the set's items stood in the stream with no key and length around them.</summary>
    public bool IsLoose { get; private init; }

    /// <summary>The context of loose elements. Others may follow, so none is missed.</summary>
    public static ReadContext Loose => Outermost(isUniversal: true) with { IsPartial = true, IsLoose = true };

    /// <summary>The context of a set that lies in no other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadContext Outermost(bool isUniversal) => new(Origin: 0, SetVersion.Latest, Depth: 0, isUniversal);

    /// <summary>The same context, in which the set inside an item has a version unless it states one.</summary>
    public ReadContext AssumingIn(KlvItemDescriptor holder, byte version) =>
        holder.Slot < byte.MaxValue ? this with { NestedSlot = (byte)(holder.Slot + 1), NestedVersion = version } : this;
}
