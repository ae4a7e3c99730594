using static Misb.Carriage.Tests.Telemetry.LogReading;

namespace Misb.Carriage.Tests.Telemetry;

public class CutTableTests
{
    private const string Table = "PrecisionTimeStamp,3,13,14\n1,a,10,20\n";

    [Theory]
    [InlineData("2,a,1")]
    [InlineData("2")]
    [InlineData("2,\"a, b")]
    public void A_last_row_that_is_cut_short_is_left_out(string cut)
    {
        var log = new LogReading(Table + cut);

        Assert.Single(log.Packets);
        Assert.Equal((2, 1), (log.Account.RowsRead, log.Account.RowsEncoded));
        Assert.Contains("row 3, which is cut short", $"{log.Account}");
    }

    [Fact]
    public void A_whole_last_row_needs_no_line_end() => new LogReading(Table + "2,a,11,21").Has("SensorLongitude", 21, packet: 1);

    [Theory]
    [InlineData(Table + "2,a,1\n")]
    [InlineData(Table + "2,a,1\r\n")]
    [InlineData(Table + "2,a,1\n3,a,10,20")]
    [InlineData(Table + "2,\"a,10,20\n3,a,10,20")]
    [InlineData(Table + "2,SECRET")]
    [InlineData("PrecisionTimeStamp,3,13\n\n2,a")]
    [InlineData("PrecisionTimeStamp,3,48\n1,a,\n2,a")]
    [InlineData("PrecisionTimeStamp,3,Security.Classification\n1,a,\n2,\"a")]
    [InlineData("set,PrecisionTimeStamp,3\n,1,a\n,2")]
    public void Any_other_short_row_is_refused_as_is_one_that_may_hide_a_marking(string text) => Assert.StartsWith("Row 3", Refusal(text));
}
