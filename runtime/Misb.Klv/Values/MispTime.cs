using System.Globalization;
using System.Text;

namespace Misb.Klv;

/// <summary>A MISB ST 0603 time stamp: microseconds since 1970, counted without leap seconds.</summary>
/// <remarks>
/// MISP time runs ahead of UTC by the leap seconds since 1972, yet many systems fill it from UTC.
/// So every conversion asks for the difference, and the text form names no time zone.
/// </remarks>
/// <param name="Microseconds">The count as it is on the wire.</param>
public readonly record struct MispTime(ulong Microseconds) : IComparable<MispTime>
{
    private static readonly ulong LastCalendarMicrosecond = (ulong)(
        (DateTime.MaxValue - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond
    );

    private static readonly string[] IsoFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyyMMdd'T'HHmmss.FFFFFFFK",
    ];

    /// <summary>Whether the count falls before the year 10000, so that it has a calendar form.</summary>
    public bool HasCalendarForm => Microseconds <= LastCalendarMicrosecond;

    /// <summary>Whether the left is earlier.</summary>
    public static bool operator <(MispTime left, MispTime right) => left.Microseconds < right.Microseconds;

    /// <summary>Whether the left is later.</summary>
    public static bool operator >(MispTime left, MispTime right) => right < left;

    /// <summary>Whether the left is not later.</summary>
    public static bool operator <=(MispTime left, MispTime right) => !(right < left);

    /// <summary>Whether the left is not earlier.</summary>
    public static bool operator >=(MispTime left, MispTime right) => !(left < right);

    /// <summary>Converts from UTC.</summary>
    /// <param name="time">An instant from 1970 on.</param>
    /// <param name="leapSeconds">
    /// How far the stream's clock is ahead of UTC (ST 0601 Leap Seconds), or 0 for a clock that counts as POSIX does.
    /// </param>
    public static MispTime FromUtc(DateTimeOffset time, int leapSeconds)
    {
        long ticks = (time.AddSeconds(leapSeconds) - DateTimeOffset.UnixEpoch).Ticks;
        ArgumentOutOfRangeException.ThrowIfNegative(ticks, nameof(time));
        return new MispTime((ulong)(ticks / TimeSpan.TicksPerMicrosecond));
    }

    /// <summary>Reads a count of microseconds, or an ISO 8601 date and time, to which no leap seconds are added.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out MispTime time)
    {
        text = text.Trim();
        if (ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong microseconds))
        {
            time = new MispTime(microseconds);
            return true;
        }

        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal;
        bool isDate = DateTimeOffset.TryParseExact(text, IsoFormats, CultureInfo.InvariantCulture, Styles, out DateTimeOffset instant);
        bool isCountable = isDate && instant >= DateTimeOffset.UnixEpoch;
        time = isCountable ? FromUtc(instant, leapSeconds: 0) : default;
        return isCountable;
    }

    /// <summary>Converts to UTC.</summary>
    /// <param name="leapSeconds">
    /// How far the stream's clock is ahead of UTC (ST 0601 Leap Seconds), or 0 for a clock that counts as POSIX does.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The time has no calendar form.</exception>
    public DateTimeOffset ToUtc(int leapSeconds)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Microseconds, LastCalendarMicrosecond);
        return DateTimeOffset.UnixEpoch.AddTicks((long)Microseconds * TimeSpan.TicksPerMicrosecond).AddSeconds(-leapSeconds);
    }

    /// <inheritdoc/>
    public int CompareTo(MispTime other) => Microseconds.CompareTo(other.Microseconds);

    /// <summary>The clock's reading, such as <c>2009-01-12T22:08:22.000000</c>; the bare count when it has no calendar form.</summary>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[32];
        return HasCalendarForm
            ? Encoding.UTF8.GetString(text[..FormatCalendar(text)])
            : Microseconds.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The round-trip format is far quicker than a custom one; its seventh decimal is always 0, and is dropped.</summary>
    internal int FormatCalendar(Span<byte> destination)
    {
        var reading = DateTime.SpecifyKind(ToUtc(leapSeconds: 0).DateTime, DateTimeKind.Unspecified);
        return reading.TryFormat(destination, out int written, "O", CultureInfo.InvariantCulture) ? written - 1 : 0;
    }
}
