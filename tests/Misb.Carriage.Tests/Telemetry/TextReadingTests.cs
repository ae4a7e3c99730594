using System.Text;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Tests.Telemetry;

public class TextReadingTests
{
    [Theory]
    [InlineData("2025-03-04T10:20:30", 0, null)]
    [InlineData("2025/3/4  10:20:30,5", 5_000_000, null)]
    [InlineData("2025.03.04 10:20:30.", 0, null)]
    [InlineData("20250304t102030.123456789z", 1_234_567, 0)]
    [InlineData("2025-03-04 10:20:30 utc", 0, 0)]
    [InlineData("2025-03-04 10:20:30 GMT+2", 0, 120)]
    [InlineData("2025-03-04T10:20:30+14", 0, 840)]
    [InlineData("2025-03-04T10:20:30+130", 0, 90)]
    [InlineData("2025-03-04T10:20:30-0330", 0, -210)]
    [InlineData("2025-03-04T10:20:30+5:45", 0, 345)]
    public void ATimeThatStartsWithTheYearIsRead(string text, int ticks, int? minutesAhead)
    {
        DateTime clock = new DateTime(2025, 3, 4, 10, 20, 30, DateTimeKind.Unspecified).AddTicks(ticks);
        TimeSpan? offset = minutesAhead is { } minutes ? TimeSpan.FromMinutes(minutes) : null;

        Assert.Equal((clock, offset), TimeText.Parse(text));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1741082400000000")]
    [InlineData("04.03.2025 10:20:30")]
    [InlineData("2025-02-29T10:20:30")]
    [InlineData("0000-03-04T10:20:30")]
    [InlineData("2025-03-04T24:00:00")]
    [InlineData("2025-03-04T10:20:60")]
    [InlineData("2025-03-04T10:20")]
    [InlineData("2025-03-0410:20:30")]
    [InlineData("20250304 102030")]
    [InlineData("2025-03-04T10:20:30+15")]
    [InlineData("2025-03-04T10:20:30+1:")]
    [InlineData("2025-03-04T10:20:30+1:5")]
    [InlineData("2025-03-04T10:20:30 CET")]
    public void OtherTextIsNoTime(string text) => Assert.Null(TimeText.Parse(text));

    [Fact]
    public void LinesReadTheSameHoweverTheirBytesArrive()
    {
        var random = new Random(1903);
        string[] parts = ["a", "ø", "😀", "\r", "\n", "\r\n", "\uFEFF", "\u001A"];
        for (int round = 0; round < 300; round++)
        {
            string text = string.Concat(random.GetItems(parts, random.Next(30)));
            string expected = string.Concat(text.ReplaceLineEndings("\n").Where(character => character is not ('\uFEFF' or '\u001A')));
            using var decoded = new DecodedText(new TrickleStream(Encoding.UTF8.GetBytes(text), random.Next(1, 9)), Encoding.UTF8);
            using var lines = new TextLines(decoded);

            _ = lines.PeekContent();

            Assert.Equal(expected, lines.ReadToEnd());
            Assert.Equal(1 + expected.Count(character => character == '\n'), lines.Line);
            Assert.Equal(expected is [.., not '\n'], lines.EndsWithinLine);
        }
    }

    [Fact]
    public void TheLastRowOfAFullBufferDoesNotWaitForMore()
    {
        // So many bytes are a whole number of buffers of any likely size.
        const int Size = 1 << 16;
        const string Row = "{\"PrecisionTimeStamp\":1741082400000000}\n";
        using var feed = new MemoryStream(Encoding.UTF8.GetBytes(Row.PadLeft(Size) + Row.PadLeft(Size)));
        using var lines = new TextLines(new DecodedText(feed, Encoding.UTF8));

        _ = lines.ReadLine();

        Assert.Equal(Size, feed.Position);
    }
}
