namespace Misb.Klv;

/// <summary>How the items of a local set lie, as SMPTE 336 puts it in the sixth byte of the set's key.</summary>
/// <param name="TagSize">The bytes in each tag; 0 for BER-OID.</param>
/// <param name="LengthSize">The bytes in each length; 0 for BER.</param>
internal readonly record struct LocalForm(int TagSize, int LengthSize)
{
    /// <summary>Global sets and variable-length packs give the form of their lengths in the same bits.</summary>
    public const byte LengthBits = 0b0110_0000;

    private const byte GroupCategory = 0x02;
    private const byte LocalSetBits = 0x03;
    private const byte TagBits = 0b0001_1000;

    /// <summary>The form that a key declares; null if it is not that of a local set.</summary>
    public static LocalForm? Of(ReadOnlySpan<byte> key) =>
        key is [0x06, 0x0E, 0x2B, 0x34, GroupCategory, byte form, ..] && (form & ~(TagBits | LengthBits)) == LocalSetBits
            ? new LocalForm(TagSizeOf(form), LengthSizeOf(form))
            : null;

    public static int TagSizeOf(byte form) =>
        (form & TagBits) switch
        {
            0x00 => 1,
            0x08 => 0,
            0x10 => 2,
            _ => 4,
        };

    public static int LengthSizeOf(byte form) =>
        (form & LengthBits) switch
        {
            0x00 => 0,
            0x20 => 1,
            0x40 => 2,
            _ => 4,
        };
}
