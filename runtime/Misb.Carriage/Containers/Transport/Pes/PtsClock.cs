namespace Misb.Carriage.Transport;

/// <summary>Arithmetic on the 90 kHz clock of PTS, DTS and PCR, which wraps at 33 bits.</summary>
internal static class PtsClock
{
    public const long TicksPerSecond = 90_000;

    public static long Wrap(long ticks) => ticks & ((1L << 33) - 1);

    /// <summary>How far <paramref name="later"/> is past <paramref name="earlier"/>, the short way round.</summary>
    public static long Difference(long later, long earlier) => ((later - earlier) << 31) >> 31;

    /// <summary>The count without wrapping that lies nearest to another such count.</summary>
    public static long Unwrap(long ticks, long near) => near + Difference(ticks, near);

    public static long ToMicroseconds(long ticks) => ((ticks * 200) + (ticks < 0 ? -9 : 9)) / 18;

    public static long FromMicroseconds(long microseconds) => (long)((((Int128)microseconds * 9) + (microseconds < 0 ? -50 : 50)) / 100);
}
