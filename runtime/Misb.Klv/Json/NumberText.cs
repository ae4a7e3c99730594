using System.Globalization;

namespace Misb.Klv;

/// <summary>Real numbers as text, in the invariant culture.</summary>
internal static class NumberText
{
    /// <summary>So many digits always fit into 63 bits.</summary>
    private const int MaxDigits = 18;

    /// <summary>Far more than the relative error of a correction, and so little that it seldom changes the rounding.</summary>
    private const double Doubt = 1e-9;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    public static string Format(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Null unless the text is a finite number.</summary>
    public static double? Parse(ReadOnlySpan<char> text)
    {
        bool isNumber =
            TryParsePlain(text, out double number) || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>Reads digits with a minus and a point to the same bits as the library, in a third of its time. It only accepts.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double number)
    {
        number = 0;
        bool isNegative = text is ['-', ..];
        ReadOnlySpan<char> unsigned = isNegative ? text[1..] : text;
        long digits = 0;
        int wholeCount = AppendDigits(unsigned, ref digits);
        ReadOnlySpan<char> rest = unsigned[wholeCount..];
        int fractionCount = rest is ['.', .. var fraction] ? AppendDigits(fraction, ref digits) : 0;
        bool isPlain = wholeCount > 0 && rest.Length == (fractionCount > 0 ? 1 + fractionCount : 0);
        if (!isPlain || wholeCount + fractionCount > MaxDigits || !TryDivide(digits, PowersOfTen[fractionCount], out number))
        {
            return false;
        }

        number = isNegative ? -number : number;
        return true;
    }

    /// <summary>Gives the number of digits that the text starts with.</summary>
    private static int AppendDigits(ReadOnlySpan<char> text, ref long digits)
    {
        int count = 0;
        long all = digits;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
        {
            all = unchecked((10 * all) + (text[count++] - '0'));
        }

        digits = all;
        return count;
    }

    /// <summary>Gives the nearest double to a quotient. False if that lies too near the middle between two to tell.</summary>
    private static bool TryDivide(long dividend, double divisor, out double quotient)
    {
        // A double holds only the first 53 bits of the dividend. The others, and what the division leaves, correct the estimate.
        double rounded = dividend;
        double estimate = rounded / divisor;
        double remainder = Math.FusedMultiplyAdd(-estimate, divisor, rounded) + (dividend - (long)rounded);
        double correction = remainder / divisor;
        quotient = estimate + (correction * (1 + Doubt));
        return quotient == estimate + (correction * (1 - Doubt));
    }
}
