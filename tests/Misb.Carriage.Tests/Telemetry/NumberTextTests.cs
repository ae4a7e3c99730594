using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Tests.Telemetry;

public class NumberTextTests
{
    [Theory]
    [InlineData("-0")]
    [InlineData("-0.000")]
    [InlineData("9007199254740993")]
    [InlineData("9007199254740995")]
    [InlineData("4503599627370496.5")]
    [InlineData("2251799813685248.25")]
    [InlineData("999999999999999999")]
    [InlineData("18446744073709551616")]
    [InlineData("0.033570360423596915")]
    [InlineData("1e999")]
    [InlineData("NaN")]
    public void AHardCaseReadsAsInTheLibrary(string text) => AssertAsInLibrary(text);

    [Fact]
    public void AnyDecimalReadsAsInTheLibrary()
    {
        var random = new Random(1904);
        for (int round = 0; round < 300_000; round++)
        {
            string digits = new(random.GetItems<char>("0123456789", random.Next(1, 21)));
            AssertAsInLibrary((random.Next(2) == 0 ? "-" : "") + digits.Insert(random.Next(digits.Length + 1), "."));
            AssertAsInLibrary(NumberText.Format(Math.ScaleB(random.NextDouble(), random.Next(-8, 60))));
        }
    }

    [Fact]
    public void AnyOtherTextReadsAsInTheLibrary()
    {
        var random = new Random(1905);
        for (int round = 0; round < 50_000; round++)
        {
            AssertAsInLibrary(new string(random.GetItems<char>("0019.-+e ,", random.Next(6))));
        }
    }

    private static void AssertAsInLibrary(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        long? expected = isNumber && double.IsFinite(number) ? BitConverter.DoubleToInt64Bits(number) : null;
        long? actual = NumberText.Parse(text) is { } read ? BitConverter.DoubleToInt64Bits(read) : null;
        Assert.True(expected == actual, text);
    }
}
