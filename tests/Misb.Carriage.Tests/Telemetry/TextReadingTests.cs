using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Tests.Telemetry;

public partial class TextReadingTests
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
    public void AMistypedTimeIsReadOnlyIfItFitsTheGrammar()
    {
        var random = new Random(1906);
        string[] times = ["2025-03-04T10:20:30.123+01:00", "20250304T102030,5 UTC-0130", "2024/2/29  9:00:00 gmt+130"];
        for (int round = 0; round < 30_000; round++)
        {
            string text = times[round % times.Length];
            for (int slips = random.Next(1, 4); slips > 0; slips--)
            {
                int place = random.Next(text.Length);
                string typed = new(random.GetItems<char>("0123456789-+/.:, TtZz", random.Next(2)));
                text = text.Remove(place, random.Next(2)).Insert(place, typed);
            }

            Assert.True(ReadByGrammar(text) == TimeText.Parse(text), text);
        }
    }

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

    private static (DateTime Clock, TimeSpan? Offset)? ReadByGrammar(string text)
    {
        if (TimeGrammar().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string ticks = parts["fraction"].Value.PadRight(7, '0')[..7];
        string iso = $"{Part("year"):D4}-{Part("month"):D2}-{Part("day"):D2}T{Part("hour"):D2}:{parts["minute"]}:{parts["second"]}.{ticks}";
        if (!DateTime.TryParseExact(iso, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime clock))
        {
            return null;
        }

        TimeSpan offset = new TimeSpan(Part("hours"), Part("minutes"), seconds: 0) * (parts["sign"].Value == "-" ? -1 : 1);
        return (clock, parts["zone"].Length > 0 ? offset : null);

        int Part(string name) => parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        """
            ^(?: (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2}) (?:T|[\ ]+)
                 (?<hour>[0-9]{1,2}) : (?<minute>[0-5][0-9]) : (?<second>[0-5][0-9])
               | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2}) T (?<hour>[0-9]{2}) (?<minute>[0-5][0-9]) (?<second>[0-5][0-9]) )
             (?: [.,] (?<fraction>[0-9]*) )? [\ ]?
             (?<zone> (?:Z|UTC|GMT)? (?: (?<sign>[-+]) (?<hours>0?[0-9]|1[0-4]) (?: :? (?<minutes>[0-5][0-9]) )? )? ) \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeGrammar();
}
