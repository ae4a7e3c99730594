namespace Misb.St1010;

/// <summary>The one or two bytes of an SDCC pack that say how its values are written.</summary>
/// <param name="IsSparse">Whether a bit vector tells which correlations are sent.</param>
/// <param name="DeviationSize">The bytes of each standard deviation; 0 when none is sent.</param>
/// <param name="AreDeviationsMapped">Whether they are IMAPB rather than IEEE.</param>
/// <param name="CorrelationSize">The bytes of each correlation; 0 when none is sent.</param>
/// <param name="AreCorrelationsMapped">Whether they are IMAPB rather than IEEE.</param>
internal readonly record struct ParseControl(
    bool IsSparse,
    int DeviationSize,
    bool AreDeviationsMapped,
    int CorrelationSize,
    bool AreCorrelationsMapped
)
{
    public const int ModeTwoSize = 2;

    // Mode 1 is one byte: a 0, three bits of deviation size, the sparse flag, and three bits of correlation size.
    private const int ModeOneDeviationShift = 4;
    private const int ModeOneSparse = 0x08;
    private const int ModeOneCorrelationSize = 0x07;

    // Mode 2 has a byte for correlations and then one for deviations. The first starts with a 1, and has the sparse flag.
    private const int ModeTwo = 0x80;
    private const int Sparse = 0x20;
    private const int Mapped = 0x10;
    private const int ValueSize = 0x0F;

    /// <summary>Whether any value is sent, and each at a size that its format has.</summary>
    public bool HasReadableValues =>
        DeviationSize + CorrelationSize > 0
        && IsLegalSize(DeviationSize, AreDeviationsMapped)
        && IsLegalSize(CorrelationSize, AreCorrelationsMapped);

    public static bool TryRead(ReadOnlySpan<byte> bytes, out ParseControl control, out int size)
    {
        switch (bytes)
        {
            case [< ModeTwo and byte only, ..]:
                // Mode 1 leaves the format of deviations to the parent standard; every known parent has IEEE.
                control = new ParseControl(
                    IsSparse: (only & ModeOneSparse) != 0,
                    DeviationSize: only >> ModeOneDeviationShift,
                    AreDeviationsMapped: false,
                    CorrelationSize: only & ModeOneCorrelationSize,
                    AreCorrelationsMapped: true
                );
                size = 1;
                return true;
            case [byte correlations, byte deviations, ..]:
                control = new ParseControl(
                    IsSparse: (correlations & Sparse) != 0,
                    DeviationSize: deviations & ValueSize,
                    AreDeviationsMapped: (deviations & Mapped) != 0,
                    CorrelationSize: correlations & ValueSize,
                    AreCorrelationsMapped: (correlations & Mapped) != 0
                );
                size = ModeTwoSize;
                return true;
            default:
                control = default;
                size = 0;
                return false;
        }
    }

    /// <summary>Writes both bytes of mode 2, and gives their number.</summary>
    public int WriteModeTwo(Span<byte> destination)
    {
        destination[0] = (byte)(ModeTwo | (IsSparse ? Sparse : 0) | (AreCorrelationsMapped ? Mapped : 0) | CorrelationSize);
        destination[1] = (byte)((AreDeviationsMapped ? Mapped : 0) | DeviationSize);
        return ModeTwoSize;
    }

    private static bool IsLegalSize(int size, bool isMapped) => isMapped ? size <= 8 : size is 0 or 2 or 4 or 8;
}
