namespace Misb.Carriage.ProgramStream;

/// <summary>The header of a pack, in MPEG-2 (ISO/IEC 13818-1 2.5.3.3) or MPEG-1.</summary>
internal static class PackHeader
{
    public const byte Code = 0xBA;

    /// <summary>What <see cref="Measure"/> gives for too few bytes.</summary>
    public const int TooShort = 0;

    /// <summary>What <see cref="Measure"/> gives for wrong marker bits.</summary>
    public const int Invalid = -1;

    // The byte behind the start code has fixed bits around the top of the system clock reference.
    private const int ClockAt = 4;
    private const int Mpeg1FixedMask = 0b1111_0001;
    private const int Mpeg1FixedBits = 0b0010_0001;
    private const int Mpeg2FixedMask = 0b1100_0100;
    private const int Mpeg2FixedBits = 0b0100_0100;

    private const int Mpeg1Size = 12;
    private const int Mpeg2Size = 14;
    private const int StuffingLengthMask = 0x07;

    public static ReadOnlySpan<byte> StartCode => [0, 0, 1, Code];

    /// <summary>The size of the header that the bytes start with, its stuffing included.</summary>
    public static int Measure(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= ClockAt)
        {
            return TooShort;
        }

        if ((bytes[ClockAt] & Mpeg1FixedMask) == Mpeg1FixedBits)
        {
            return Mpeg1Size;
        }

        if ((bytes[ClockAt] & Mpeg2FixedMask) != Mpeg2FixedBits)
        {
            return Invalid;
        }

        return bytes.Length < Mpeg2Size ? TooShort : Mpeg2Size + (bytes[Mpeg2Size - 1] & StuffingLengthMask);
    }
}
