using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>Writes a real number with the fewest digits that read back as the same number, exactly as .NET does.</summary>
/// <remarks>For the sizes that measurements have, one exact multiplication finds the digits. All others are left to .NET.</remarks>
internal static class ShortestDecimal
{
    public const int MaxLength = 32;

    // Between these, .NET writes no exponent.
    private const double Smallest = 1e-4;
    private const double TooLarge = 1e15;

    private const int FractionBits = 52;
    private const int ExponentBias = 1023;
    private const double DecimalsPerBit = 0.3010299956639812;
    private const int MostDecimals = 20;

    private static readonly ulong[] PowersOfFive = MakePowersOfFive();

    /// <summary>Writes the text into room for <see cref="MaxLength"/> bytes, and gives its length.</summary>
    public static int Format(double value, Span<byte> utf8)
    {
        if (!TryFindDigits(Math.Abs(value), out ulong digits, out int decimals))
        {
            _ = value.TryFormat(utf8, out int length, default, CultureInfo.InvariantCulture);
            return length;
        }

        if (value > 0)
        {
            return WriteDigits(digits, decimals, utf8);
        }

        utf8[0] = (byte)'-';
        return 1 + WriteDigits(digits, decimals, utf8[1..]);
    }

    /// <summary>Does what <see cref="Utf8JsonWriter.WriteNumberValue(double)"/> does, in less time.</summary>
    public static void WriteReal(this Utf8JsonWriter json, double value)
    {
        // A raw value would be neither indented nor refused.
        if (json.Options.Indented || !double.IsFinite(value))
        {
            json.WriteNumberValue(value);
            return;
        }

        Span<byte> text = stackalloc byte[MaxLength];
        json.WriteRawValue(text[..Format(value, text)], skipInputValidation: true);
    }

    /// <summary>Finds the number as <paramref name="digits"/> divided by ten to the power of <paramref name="decimals"/>.</summary>
    private static bool TryFindDigits(double size, out ulong digits, out int decimals)
    {
        (digits, decimals) = (0, 0);
        if (size is not (>= Smallest and < TooLarge))
        {
            return false;
        }

        ulong bits = BitConverter.DoubleToUInt64Bits(size);
        ulong significand = (bits & ((1UL << FractionBits) - 1)) | (1UL << FractionBits);
        int binaryPlaces = ExponentBias + FractionBits - (int)(bits >> FractionBits);

        // With so many decimals, the gap to the next double is between one and ten units of the last digit.
        decimals = (int)(binaryPlaces * DecimalsPerBit) + 1;

        // A power of ten is one of five and a shift. The product and the gap count in parts of which one unit has 2^shift.
        int shift = binaryPlaces - decimals;
        ulong unit = 1UL << shift;
        ulong gap = PowersOfFive[decimals];
        ulong high = Math.BigMul(significand, gap, out ulong low);
        ulong units = (high << (64 - shift)) | (low >> shift);
        ulong parts = low & (unit - 1);

        // All within half a gap reads back as this number. At most one multiple of ten lies there, and it is shorter than the rest.
        (ulong tens, ulong lastDigit) = Math.DivRem(units, 10);
        ulong aboveTen = (lastDigit * unit) + parts;
        ulong belowNextTen = (10 * unit) - aboveTen;
        if (2 * Math.Min(aboveTen, belowNextTen) < gap)
        {
            digits = aboveTen < belowNextTen ? tens : tens + 1;
            decimals--;
            return true;
        }

        digits = 2 * parts < unit ? units : units + 1;
        bool isTie = 2 * parts == unit;
        return !isTie;
    }

    private static int WriteDigits(ulong digits, int decimals, Span<byte> utf8)
    {
        // Leading zeros fill all places, so that a small number finds those behind its point here too.
        const uint EightDigits = 100_000_000;
        Span<byte> padded = stackalloc byte[3 * sizeof(ulong)];
        (ulong upper, ulong last) = Math.DivRem(digits, EightDigits);
        (ulong first, ulong middle) = Math.DivRem(upper, EightDigits);
        WriteEightDigits(first, padded);
        WriteEightDigits(middle, padded[8..]);
        WriteEightDigits(last, padded[16..]);

        int point = padded.Length - decimals;
        int start = Math.Min(padded.IndexOfAnyExcept((byte)'0'), point - 1);
        int end = padded.LastIndexOfAnyExcept((byte)'0') + 1;
        int wholeLength = point - start;
        padded[start..point].CopyTo(utf8);
        if (end <= point)
        {
            return wholeLength;
        }

        utf8[wholeLength] = (byte)'.';
        padded[point..end].CopyTo(utf8[(wholeLength + 1)..]);
        return end - start + 1;
    }

    /// <summary>Halves the number into two lanes of one register, and those twice more, until each byte has a digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteEightDigits(ulong number, Span<byte> utf8)
    {
        const ulong Zeros = 0x3030_3030_3030_3030;
        (ulong upperFour, ulong lowerFour) = Math.DivRem(number, 10_000);
        ulong fours = upperFour | (lowerFour << 32);

        // For numbers this small, these products and shifts divide each lane exactly, by 100 and by 10.
        ulong upperTwos = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        ulong twos = upperTwos | ((fours - (100 * upperTwos)) << 16);
        ulong tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        ulong ones = twos - (10 * tens);
        BinaryPrimitives.WriteUInt64LittleEndian(utf8, tens | (ones << 8) | Zeros);
    }

    private static ulong[] MakePowersOfFive()
    {
        ulong[] powers = new ulong[MostDecimals + 1];
        powers[0] = 1;
        for (int exponent = 1; exponent < powers.Length; exponent++)
        {
            powers[exponent] = 5 * powers[exponent - 1];
        }

        return powers;
    }
}
