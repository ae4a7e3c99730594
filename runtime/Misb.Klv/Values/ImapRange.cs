using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>The ST 1201 mapping (IMAPB) of a range onto one to eight bytes.</summary>
public readonly struct ImapRange
{
    // The first bytes of special values. All but those for leaving the range start a run of codes that mean the same.
    internal const byte InvalidCode = UserDefinedCode | 1;
    private const byte UserDefinedCode = 0xC0;
    private const byte PositiveInfinityCode = 0xC8;
    private const byte PositiveNaNCode = 0xD0;
    private const byte BelowMinimumCode = 0xE0;
    private const byte AboveMaximumCode = 0xE1;
    private const byte NegativeInfinityCode = 0xE8;
    private const byte NegativeNaNCode = 0xF0;

    /// <summary>The first byte of the highest code of a number.</summary>
    private const byte LastNumberCode = 0x80;

    // How a double holds its exponent.
    private const long ExponentBias = 1023;
    private const int FractionBits = 52;

    /// <summary>The bPow of ST 1201: the exponent of the least power of two that spans the range.</summary>
    private readonly int _rangeBits;

    /// <summary>Creates the mapping of a range.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is empty, or wider than 1e200 or narrower than 1e-200.</exception>
    public ImapRange(double minimum, double maximum)
    {
        if (!IsUsable(minimum, maximum))
        {
            throw new ArgumentOutOfRangeException(nameof(maximum), maximum, "The maximum must be above the minimum.");
        }

        Minimum = minimum;
        Maximum = maximum;
        _rangeBits = Math.ILogB(maximum - minimum) + (double.IsPow2(maximum - minimum) ? 0 : 1);
    }

    /// <summary>The lowest value.</summary>
    public double Minimum { get; }

    /// <summary>The highest value.</summary>
    public double Maximum { get; }

    /// <summary>Whether two bounds make a range, as bounds read from a stream may not.</summary>
    public static bool IsUsable(double minimum, double maximum) => maximum - minimum is >= 1e-200 and <= 1e200;

    /// <summary>The bytes needed for a precision (IMAPA).</summary>
    public int GetLength(double precision) => (_rangeBits - Math.ILogB(precision) + 8) / 8;

    /// <summary>
    /// Reads a number, or the <see cref="KlvSpecialValue"/> stand-in of a special code. A code past the range reads as reserved.
    /// </summary>
    /// <param name="bytes">One to eight bytes; their count sets the scale.</param>
    public double Decode(ReadOnlySpan<byte> bytes)
    {
        CheckLength(bytes.Length);
        double scale = Scale(bytes.Length);
        double value = ValueOf(BigEndian.Read(bytes), scale);

        // Senders that round to nearest can overshoot the maximum by a step.
        bool isNumber = bytes[0] <= LastNumberCode && value <= Maximum + (1 / scale);
        return isNumber ? Math.Min(value, Maximum) : KlvSpecialValue.Of(SpecialOf(bytes[0]));
    }

    /// <summary>Writes a number or a stand-in. A number outside the range becomes the code for below or above it.</summary>
    /// <param name="value">What to write.</param>
    /// <param name="destination">One to eight bytes; their count sets the scale.</param>
    public void Encode(double value, Span<byte> destination)
    {
        CheckLength(destination.Length);
        double scale = Scale(destination.Length);
        if (Holds(value, destination.Length))
        {
            ulong code = (ulong)Math.Max(0, (scale * (value - Minimum)) + ZeroOffset(scale));

            // Rounding must not make a decoded value fall to the code below its own.
            BigEndian.Write(destination, ValueOf(code, scale) < value && ValueOf(code + 1, scale) <= value ? code + 1 : code);
            return;
        }

        destination.Clear();
        destination[0] = KlvSpecialValue.KindOf(value) switch
        {
            KlvSpecial.None => value < Minimum ? BelowMinimumCode : AboveMaximumCode,
            KlvSpecial.BelowMinimum => BelowMinimumCode,
            KlvSpecial.AboveMaximum => AboveMaximumCode,
            KlvSpecial.PositiveInfinity => PositiveInfinityCode,
            KlvSpecial.NegativeInfinity => NegativeInfinityCode,
            KlvSpecial.UserDefined => UserDefinedCode,
            KlvSpecial.Invalid => InvalidCode,
            _ => PositiveNaNCode,
        };
    }

    /// <summary>Whether a number has a code. Code 0 can lie just under the minimum, so that zero has a code of its own.</summary>
    internal bool Holds(double value, int length) => value <= Maximum && (value >= Minimum || value == ValueOf(0, Scale(length)));

    private static void CheckLength(int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, 8);
    }

    private static KlvSpecial SpecialOf(byte first) =>
        first switch
        {
            >= UserDefinedCode and < PositiveInfinityCode => KlvSpecial.UserDefined,
            >= PositiveInfinityCode and < PositiveNaNCode => KlvSpecial.PositiveInfinity,
            >= PositiveNaNCode and < BelowMinimumCode => KlvSpecial.NotANumber,
            BelowMinimumCode => KlvSpecial.BelowMinimum,
            AboveMaximumCode => KlvSpecial.AboveMaximum,
            >= NegativeInfinityCode and < NegativeNaNCode => KlvSpecial.NegativeInfinity,
            >= NegativeNaNCode => KlvSpecial.NotANumber,
            _ => KlvSpecial.Reserved,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((ExponentBias + exponent) << FractionBits);

    /// <summary>The codes in one unit, sF in ST 1201. The top bit of a code is kept for the maximum and for special values.</summary>
    private double Scale(int length) => PowerOfTwo((8 * length) - 1 - _rangeBits);

    /// <summary>The fraction of a code by which a range across zero is shifted, so that zero maps exactly.</summary>
    private double ZeroOffset(double scale) => Minimum < 0 && Maximum > 0 ? (scale * Minimum) - Math.Floor(scale * Minimum) : 0;

    private double ValueOf(ulong code, double scale) => ((code - ZeroOffset(scale)) / scale) + Minimum;
}
