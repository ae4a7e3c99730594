using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>The linear mapping of an integer. The generator folds these constants; the run-time paths use the same ones.</summary>
/// <remarks>A code stands for <c>(code * Step + Base) / Divisor</c>.</remarks>
internal readonly struct LinearMap
{
    /// <summary>Up to here, a double holds every whole number.</summary>
    private const double LargestExact = 1L << 53;

    private const double LargestDivisor = 1e15;

    /// <summary>The value of code 0.</summary>
    public double Origin { get; private init; }

    public double CodesPerUnit { get; private init; }

    public double Step { get; private init; }

    public double Base { get; private init; }

    public double Divisor { get; private init; }

    /// <summary>Whether the lowest code of a signed integer is kept for a special value.</summary>
    public bool ReservesLowestCode { get; private init; }

    public static LinearMap Of(KlvItemAttribute item)
    {
        bool isSigned = item.Type == KlvType.SignedInteger;
        return item.Scale == 0
            ? Spread(item.Map[0], item.Map[1], item.Length, isSigned)
            : Scaled(item.Scale, item.Offset, item.Length, reservesLowestCode: item.Specials.Length > 0);
    }

    /// <summary>The mapping of ST 0601. A signed item gives up its lowest code, so that zero maps to the middle of the range.</summary>
    public static LinearMap Spread(double min, double max, int length, bool isSigned)
    {
        double largest = LargestCode(length, isSigned);
        double origin = isSigned ? (min + max) / 2 : min;
        double reach = isSigned ? Math.Min(max - origin, origin - min) : max - min;
        double step = reach / largest;

        // The outermost codes must not decode to just outside the range, or they could not be written again.
        for (int tries = 0; tries < 4 && (origin + (largest * step) > max || (isSigned && origin - (largest * step) < min)); tries++)
        {
            step = NextBelow(step);
        }

        return new LinearMap
        {
            Origin = origin,
            CodesPerUnit = largest / reach,
            Step = step,
            Base = origin,
            Divisor = 1,
            ReservesLowestCode = isSigned,
        };
    }

    /// <summary><c>code * scale + offset</c>, worked out in whole numbers where it can be, so that 3 steps of 0.1 are 0.3.</summary>
    public static LinearMap Scaled(double scale, double offset, int length, bool reservesLowestCode)
    {
        double divisor = CommonDivisor(scale, offset, LargestCode(length, isSigned: false)) ?? 1;
        double step = divisor == 1 ? scale : Math.Round(scale * divisor);
        return new LinearMap
        {
            Origin = offset,
            CodesPerUnit = divisor / step,
            Step = step,
            Base = divisor == 1 ? offset : Math.Round(offset * divisor),
            Divisor = divisor,
            ReservesLowestCode = reservesLowestCode,
        };
    }

    public static long LargestCode(int length, bool isSigned) => (1L << ((8 * length) - (isSigned ? 1 : 0))) - 1;

    public double Decode(long code)
    {
        double value = (code * Step) + Base;
        return Divisor == 1 ? value : value / Divisor;
    }

    /// <summary>The power of ten that makes both numbers whole, if every result is then still exact.</summary>
    private static double? CommonDivisor(double scale, double offset, long largestCode)
    {
        for (double divisor = 1; divisor <= LargestDivisor; divisor *= 10)
        {
            if (Math.Round(scale * divisor) / divisor == scale && Math.Round(offset * divisor) / divisor == offset)
            {
                return ((Math.Abs(scale) * largestCode) + Math.Abs(offset)) * divisor < LargestExact ? divisor : null;
            }
        }

        return null;
    }

    // Math.BitDecrement, which netstandard2.0 lacks.
    private static double NextBelow(double positive) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(positive) - 1);
}
