using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>International Atomic Time as GIMI counts it: nanoseconds since 1958-01-01T00:00:00 TAI.</summary>
/// <remarks>
/// The conversions are those of NGA.STND.0076-01 appendix E. One whose result does not fit throws <see cref="OverflowException"/>.
/// </remarks>
/// <param name="Nanoseconds">The count as it is in the file.</param>
public readonly record struct TaiTime(ulong Nanoseconds) : IComparable<TaiTime>
{
    // All in nanoseconds. Each epoch is counted from that of TAI.
    private const ulong GpsEpoch = 694_656_019_000_000_000;
    private const ulong PtpEpoch = 378_691_200_000_000_000;
    private const ulong MispEpoch = 378_691_208_000_082_000;
    private const ulong NtpEpochBeforeTai = 1_830_297_600_000_000_000;
    private const ulong Second = 1_000_000_000;
    private const ulong Microsecond = 1000;
    private const ulong Tick = 100;

    private const ulong MaxStampMicroseconds = (long.MaxValue - MispEpoch) / Microsecond;

    private static readonly DateTime Epoch = new(1958, 1, 1);

    private DateTime Reading => Epoch.AddTicks((long)(Nanoseconds / Tick));

    /// <summary>Whether the left is earlier.</summary>
    public static bool operator <(TaiTime left, TaiTime right) => left.Nanoseconds < right.Nanoseconds;

    /// <summary>Whether the left is later.</summary>
    public static bool operator >(TaiTime left, TaiTime right) => right < left;

    /// <summary>Whether the left is not later.</summary>
    public static bool operator <=(TaiTime left, TaiTime right) => !(right < left);

    /// <summary>Whether the left is not earlier.</summary>
    public static bool operator >=(TaiTime left, TaiTime right) => !(left < right);

    /// <summary>Converts nanoseconds since the GPS epoch, 1980-01-06 UTC.</summary>
    public static TaiTime FromGps(ulong nanoseconds) => new(checked(nanoseconds + GpsEpoch));

    /// <summary>Converts nanoseconds since the PTP epoch, 1970-01-01 TAI.</summary>
    public static TaiTime FromPtp(ulong nanoseconds) => new(checked(nanoseconds + PtpEpoch));

    /// <summary>Converts MISP time, which has no leap seconds. For a stamp that was filled from UTC, use <see cref="FromUtc"/>.</summary>
    public static TaiTime FromMisp(MispTime time) => new(checked((time.Microseconds * Microsecond) + MispEpoch));

    /// <summary>Converts nanoseconds since the NTP epoch, 1900-01-01 UTC, counted on across NTP eras.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before 1972.</exception>
    public static TaiTime FromNtp(ulong nanoseconds, LeapSecondTable? leapSeconds = null)
    {
        var utc = new DateTimeOffset(1900, 1, 1, 0, 0, 0, TimeSpan.Zero).AddTicks((long)(nanoseconds / Tick));
        int offset = (leapSeconds ?? LeapSecondTable.Default).GetOffset(utc);
        return new TaiTime(nanoseconds - NtpEpochBeforeTai + ((ulong)offset * Second));
    }

    /// <summary>Converts from UTC.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before 1972.</exception>
    public static TaiTime FromUtc(DateTimeOffset time, LeapSecondTable? leapSeconds = null)
    {
        int offset = (leapSeconds ?? LeapSecondTable.Default).GetOffset(time);
        return new TaiTime(checked(((ulong)(time.UtcTicks - Epoch.Ticks) * Tick) + ((ulong)offset * Second)));
    }

    /// <summary>Nanoseconds since the GPS epoch.</summary>
    public ulong ToGps() => checked(Nanoseconds - GpsEpoch);

    /// <summary>Nanoseconds since the PTP epoch.</summary>
    public ulong ToPtp() => checked(Nanoseconds - PtpEpoch);

    /// <summary>MISP time, rounded down to a microsecond.</summary>
    public MispTime ToMisp() => new(checked(Nanoseconds - MispEpoch) / Microsecond);

    /// <summary>Nanoseconds since the NTP epoch.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before 1972.</exception>
    public ulong ToNtp(LeapSecondTable? leapSeconds = null) =>
        checked(((ulong)(ToUtc(leapSeconds).UtcTicks - Epoch.Ticks) * Tick) + (Nanoseconds % Tick) + NtpEpochBeforeTai);

    /// <summary>UTC, rounded down to 100 ns. All of a leap second gives 23:59:59.9999999.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before 1972.</exception>
    public DateTimeOffset ToUtc(LeapSecondTable? leapSeconds = null) => (leapSeconds ?? LeapSecondTable.Default).ToUtc(Reading);

    /// <inheritdoc/>
    public int CompareTo(TaiTime other) => Nanoseconds.CompareTo(other.Nanoseconds);

    /// <summary>The clock's reading, such as <c>2009-01-12T22:08:30.000082000 TAI</c>.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Reading:yyyy-MM-dd'T'HH:mm:ss}.{Nanoseconds % Second:000000000} TAI");

    /// <summary>Converts a stamp from a stream; null for 0, which is a clock never set, and for one too late to hold.</summary>
    internal static TaiTime? FromStamp(MispTime? stamp, bool isUtc)
    {
        if (stamp is not { Microseconds: > 0 and <= MaxStampMicroseconds } time)
        {
            return null;
        }

        return isUtc && time.ToUtc(leapSeconds: 0) is { Year: >= LeapSecondTable.FirstYear } utc ? FromUtc(utc) : FromMisp(time);
    }
}
