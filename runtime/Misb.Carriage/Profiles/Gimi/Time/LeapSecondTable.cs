namespace Misb.Carriage.Gimi;

/// <summary>How far TAI is ahead of UTC, from 1972 on.</summary>
public sealed class LeapSecondTable
{
    internal const int FirstYear = 1972;

    private const int FirstOffset = 10;

    private static readonly DateOnly FirstDay = new(FirstYear, 1, 1);

    // From each of these days on, the offset is one second more.
    private readonly DateOnly[] _days;

    private LeapSecondTable(DateOnly[] days) => _days = days;

    /// <summary>The 27 leap seconds that the IERS has announced, the last at the end of 2016.</summary>
    public static LeapSecondTable Default { get; } =
        new([
            FirstDay,
            new(1972, 7, 1),
            new(1973, 1, 1),
            new(1974, 1, 1),
            new(1975, 1, 1),
            new(1976, 1, 1),
            new(1977, 1, 1),
            new(1978, 1, 1),
            new(1979, 1, 1),
            new(1980, 1, 1),
            new(1981, 7, 1),
            new(1982, 7, 1),
            new(1983, 7, 1),
            new(1985, 7, 1),
            new(1988, 1, 1),
            new(1990, 1, 1),
            new(1991, 1, 1),
            new(1992, 7, 1),
            new(1993, 7, 1),
            new(1994, 7, 1),
            new(1996, 1, 1),
            new(1997, 7, 1),
            new(1999, 1, 1),
            new(2006, 1, 1),
            new(2009, 1, 1),
            new(2012, 7, 1),
            new(2015, 7, 1),
            new(2017, 1, 1),
        ]);

    /// <summary>The table with one more leap second, inserted just before <paramref name="day"/> begins.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The day is not after the table's last.</exception>
    public LeapSecondTable WithLeapSecondBefore(DateOnly day)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(day, _days[^1]);
        return new LeapSecondTable([.. _days, day]);
    }

    /// <summary>TAI minus UTC at an instant, in seconds: 37 since 2017.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The instant is before 1972, when the difference was not a whole number.</exception>
    public int GetOffset(DateTimeOffset utc)
    {
        DateOnly day = DateOnly.FromDateTime(utc.UtcDateTime);
        return OffsetAt(Array.FindLastIndex(_days, start => start <= day), nameof(utc));
    }

    /// <summary>Converts the reading of a TAI clock. UTC stands still at the last tick of the day during a leap second.</summary>
    internal DateTimeOffset ToUtc(DateTime tai)
    {
        int index = _days.Length - 1;
        while (index >= 0 && tai < Start(index).AddSeconds(FirstOffset + index))
        {
            index--;
        }

        DateTime utc = tai.AddSeconds(-OffsetAt(index, nameof(tai)));
        bool inLeapSecond = index + 1 < _days.Length && utc >= Start(index + 1);
        return new DateTimeOffset(inLeapSecond ? Start(index + 1).AddTicks(-1) : utc, TimeSpan.Zero);
    }

    private static int OffsetAt(int index, string parameter) =>
        index >= 0
            ? FirstOffset + index
            : throw new ArgumentOutOfRangeException(parameter, "UTC has a whole number of seconds' difference from TAI only from 1972 on.");

    private DateTime Start(int index) => _days[index].ToDateTime(TimeOnly.MinValue);
}
