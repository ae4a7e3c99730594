using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>Where an item lies in the bytes of its set.</summary>
/// <param name="Descriptor">Its latest encoding (see <see cref="KlvItemDescriptor.ForVersion"/>); null for an unknown item.</param>
/// <param name="Tag">Its tag as it was sent, in a local set.</param>
/// <param name="Offset">Where its tag or key starts.</param>
/// <param name="ValueStart">Where its value starts.</param>
/// <param name="End">Where its value ends.</param>
/// <param name="RunStart">Where the items start that a codec may look back on.</param>
/// <param name="IsPadded">Whether its tag or length could have been shorter.</param>
internal readonly record struct LayoutItem(
    KlvItemDescriptor? Descriptor,
    uint Tag,
    int Offset,
    int ValueStart,
    int End,
    int RunStart,
    bool IsPadded
)
{
    /// <summary>The length of its value.</summary>
    public int Length => End - ValueStart;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> ValueIn(ReadOnlySpan<byte> packet) => packet[ValueStart..End];

    /// <param name="set">The set that it belongs to.</param>
    /// <param name="bytes">The bytes of that set.</param>
    /// <param name="context">The context of that set, with its own version.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public KlvItem ViewIn(KlvSetDescriptor set, ReadOnlySpan<byte> bytes, ReadContext context) =>
        new(
            set,
            Descriptor,
            Tag,
            bytes[RunStart..End],
            Offset - RunStart,
            ValueStart - RunStart,
            context with
            {
                Origin = context.Origin + RunStart,
            }
        );
}
