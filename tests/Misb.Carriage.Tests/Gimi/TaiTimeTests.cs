using System.Globalization;
using CsCheck;
using Misb.Carriage.Gimi;
using Misb.Klv;

namespace Misb.Carriage.Tests.Gimi;

public class TaiTimeTests
{
    [Fact]
    public void Epochs_are_those_of_appendix_E()
    {
        Assert.Equal(694_656_019_000_000_000UL, TaiTime.FromGps(0).Nanoseconds);
        Assert.Equal("1980-01-06T00:00:19.000000000 TAI", TaiTime.FromGps(0).ToString());
        Assert.Equal(TaiTime.FromGps(0), TaiTime.FromUtc(Utc("1980-01-06T00:00:00Z")));
        Assert.Equal("1970-01-01T00:00:00.000000000 TAI", TaiTime.FromPtp(0).ToString());
        Assert.Equal("1970-01-01T00:00:08.000082000 TAI", TaiTime.FromMisp(new MispTime(0)).ToString());
        Assert.Equal(1_610_489_310_000_082_000UL, TaiTime.FromMisp(new MispTime(1_231_798_102_000_000)).Nanoseconds);
    }

    // NTP seconds and offsets from the IERS list of leap seconds.
    [Theory]
    [InlineData(2272060800, "1972-01-01T00:00:10")]
    [InlineData(2287785600, "1972-07-01T00:00:11")]
    [InlineData(2776982400, "1988-01-01T00:00:24")]
    [InlineData(3124137600, "1999-01-01T00:00:32")]
    [InlineData(3692217599, "2017-01-01T00:00:35")]
    [InlineData(3692217600, "2017-01-01T00:00:37")]
    public void Ntp_time_gains_the_leap_seconds_of_its_day(ulong seconds, string reading)
    {
        TaiTime time = TaiTime.FromNtp((seconds * 1_000_000_000) + 7);

        Assert.Equal(reading + ".000000007 TAI", time.ToString());
        Assert.Equal((seconds * 1_000_000_000) + 7, time.ToNtp());
    }

    [Fact]
    public void Utc_stands_still_through_a_leap_second()
    {
        ulong before = TaiTime.FromUtc(Utc("2016-12-31T23:59:59Z")).Nanoseconds;

        Assert.Equal(Utc("2016-12-31T23:59:59.5Z"), new TaiTime(before + 500_000_000).ToUtc());
        Assert.Equal(Utc("2016-12-31T23:59:59.9999999Z"), new TaiTime(before + 1_500_000_000).ToUtc());
        Assert.Equal(Utc("2017-01-01T00:00:00Z"), new TaiTime(before + 2_000_000_000).ToUtc());
    }

    [Fact]
    public void The_table_takes_later_leap_seconds_and_any_time_zone()
    {
        LeapSecondTable table = LeapSecondTable.Default.WithLeapSecondBefore(new DateOnly(2031, 7, 1));

        Assert.Equal(37, table.GetOffset(Utc("2031-07-01T01:00:00+02:00")));
        Assert.Equal("2031-07-01T00:00:38.000000000 TAI", TaiTime.FromUtc(Utc("2031-07-01T02:00:00+02:00"), table).ToString());
        Assert.Throws<ArgumentOutOfRangeException>(() => table.WithLeapSecondBefore(new DateOnly(2020, 1, 1)));
    }

    [Fact]
    public void A_time_that_a_scale_cannot_hold_is_refused()
    {
        Assert.Throws<OverflowException>(() => TaiTime.FromMisp(new MispTime(ulong.MaxValue)));
        Assert.Throws<OverflowException>(() => new TaiTime(0).ToGps());
        Assert.Throws<ArgumentOutOfRangeException>(() => TaiTime.FromUtc(Utc("1971-12-31T23:59:59Z")));
        Assert.Throws<ArgumentOutOfRangeException>(() => new TaiTime(0).ToUtc());
    }

    [Fact]
    public void Conversions_come_back() =>
        Gen.Long[400_000_000_000_000, 4_000_000_000_000_000]
            .SampleSeeded(
                microseconds =>
                {
                    DateTimeOffset utc = DateTimeOffset.UnixEpoch.AddTicks(microseconds * 10);
                    TaiTime time = TaiTime.FromMisp(new MispTime((ulong)microseconds));
                    Assert.Equal(utc, TaiTime.FromUtc(utc).ToUtc());
                    Assert.Equal((ulong)microseconds, time.ToMisp().Microseconds);
                    Assert.Equal(time, TaiTime.FromGps(time.ToGps()));
                    Assert.Equal(time, TaiTime.FromPtp(time.ToPtp()));
                },
                count: 500
            );

    private static DateTimeOffset Utc(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
}
