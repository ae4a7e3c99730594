using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Misb.Klv.Tests;

/// <summary>The digits are those of .NET. MISB_MUTATIONS multiplies the rounds for a longer run.</summary>
public class ShortestDecimalTests
{
    private static readonly int Factor = int.TryParse(Environment.GetEnvironmentVariable("MISB_MUTATIONS"), out int given) ? given : 1;

    [Fact]
    public void Powers_and_their_neighbours_have_the_digits_of_dotnet()
    {
        IEnumerable<double> ofTwo = Enumerable.Range(-30, 100).Select(exponent => Math.ScaleB(1, exponent));
        IEnumerable<double> ofTen = Enumerable
            .Range(-8, 32)
            .Select(exponent => double.Parse($"1e{exponent}", CultureInfo.InvariantCulture));
        foreach (double power in ofTwo.Concat(ofTen).Concat([0, double.Epsilon, double.MaxValue]))
        {
            AssertWithNeighbours(power);
        }
    }

    [Fact]
    public void Numbers_of_every_size_and_length_have_the_digits_of_dotnet()
    {
        var random = new Random(754);
        for (long round = 0; round < 30_000L * Factor; round++)
        {
            double any = Math.ScaleB(1 + random.NextDouble(), random.Next(-16, 53));
            double fewDigits = random.NextInt64(1L << random.Next(1, 53)) / Math.Pow(10, random.Next(20));

            // Such a number can lie halfway between two texts of the same length.
            double fewBits = Math.ScaleB(random.NextInt64(1L << random.Next(1, 54)), -random.Next(30));
            AssertWithNeighbours(any);
            AssertWithNeighbours(fewDigits);
            AssertWithNeighbours(fewBits);
        }
    }

    [Theory]
    [InlineData(false, "[0.5,-1E-07]")]
    [InlineData(true, "[\n  0.5,\n  -1E-07\n]")]
    public void A_writer_keeps_its_commas_and_its_indent(bool isIndented, string expected)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new() { Indented = isIndented }))
        {
            json.WriteStartArray();
            json.WriteReal(0.5);
            json.WriteReal(-1e-7);
            json.WriteEndArray();
        }

        Assert.Equal(expected, Encoding.UTF8.GetString(text.WrittenSpan).ReplaceLineEndings("\n"));
    }

    private static void AssertWithNeighbours(double value)
    {
        Span<byte> text = stackalloc byte[ShortestDecimal.MaxLength];
        foreach (double number in (ReadOnlySpan<double>)[value, -value, Math.BitIncrement(value), Math.BitDecrement(value)])
        {
            string expected = number.ToString(CultureInfo.InvariantCulture);
            if (!Ascii.Equals(text[..ShortestDecimal.Format(number, text)], expected))
            {
                Assert.Fail($"{expected} is written as {Encoding.UTF8.GetString(text)}.");
            }
        }
    }
}
