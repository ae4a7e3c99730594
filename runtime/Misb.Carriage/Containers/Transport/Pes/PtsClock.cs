namespace Misb.Carriage.Transport;

/// <summary>Arithmetic on the 90 kHz clock of PTS, DTS and PCR, which wraps at 33 bits.</summary>
internal static class PtsClock
{
    public const long TicksPerSecond = 90_000;

    /// <summary>The PCR and the arrival times of M2TS count at 27 MHz.</summary>
    public const long FineTicksPerTick = 300;

    private const int Bits = 33;
    private const int SpareBits = 64 - Bits;

    /// <summary>Far beyond any real time, and still safe to add and subtract.</summary>
    private const long MaxTicks = 1L << 60;

    // The ratio of ticks to microseconds, in lowest terms.
    private const int Ticks = 9;
    private const int Microseconds = 100;

    public static long Wrap(long ticks) => ticks & ((1L << Bits) - 1);

    /// <summary>How far <paramref name="later"/> is past <paramref name="earlier"/>, the short way round.</summary>
    public static long Difference(long later, long earlier) => ((later - earlier) << SpareBits) >> SpareBits;

    /// <summary>The count without wrapping that lies nearest to another such count.</summary>
    public static long Unwrap(long ticks, long near) => near + Difference(ticks, near);

    /// <summary>Converts a time of which <paramref name="timescale"/> units make a second.</summary>
    public static long FromTimescale(long time, uint timescale) =>
        (long)Int128.Clamp((Int128)time * TicksPerSecond / timescale, -MaxTicks, MaxTicks);

    /// <summary>Rounds to the nearest microsecond.</summary>
    public static long ToMicroseconds(long ticks) => ((ticks * Microseconds) + (Math.Sign(ticks) * (Ticks / 2))) / Ticks;

    /// <summary>Rounds to the nearest tick, and a half away from 0.</summary>
    public static long FromMicroseconds(long microseconds) =>
        (long)((((Int128)microseconds * Ticks) + (Math.Sign(microseconds) * (Microseconds / 2))) / Microseconds);
}
