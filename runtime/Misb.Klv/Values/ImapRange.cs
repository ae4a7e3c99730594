namespace Misb.Klv;

/// <summary>The ST 1201 mapping (IMAPB) of a range onto one to eight bytes.</summary>
public readonly struct ImapRange
{
    private readonly int _rangeBits;

    /// <summary>Creates the mapping of a range.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is empty, or wider than 1e200 or narrower than 1e-200.</exception>
    public ImapRange(double minimum, double maximum)
    {
        if (!IsUsable(minimum, maximum))
        {
            throw new ArgumentOutOfRangeException(nameof(maximum), maximum, "The maximum must be above the minimum.");
        }

        (Minimum, Maximum) = (minimum, maximum);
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

    /// <summary>Reads a number, or the <see cref="KlvSpecialValue"/> stand-in of a special code. A code past the range reads as reserved.</summary>
    /// <param name="bytes">One to eight bytes; their count sets the scale.</param>
    public double Decode(ReadOnlySpan<byte> bytes)
    {
        CheckLength(bytes.Length);
        double scale = Scale(bytes.Length);
        double value = ValueOf(BigEndian.Read(bytes), scale);

        // Senders that round to nearest can overshoot the maximum by a step.
        return bytes[0] <= 0x80 && value <= Maximum + (1 / scale)
            ? Math.Min(value, Maximum)
            : KlvSpecialValue.Of(
                bytes[0] switch
                {
                    >= 0xC0 and <= 0xC7 => KlvSpecial.UserDefined,
                    >= 0xC8 and <= 0xCF => KlvSpecial.PositiveInfinity,
                    >= 0xE8 and <= 0xEF => KlvSpecial.NegativeInfinity,
                    (>= 0xD0 and <= 0xDF) or >= 0xF0 => KlvSpecial.NotANumber,
                    0xE0 => KlvSpecial.BelowMinimum,
                    0xE1 => KlvSpecial.AboveMaximum,
                    _ => KlvSpecial.Reserved,
                }
            );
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
            KlvSpecial.None => (byte)(value < Minimum ? 0xE0 : 0xE1),
            KlvSpecial.BelowMinimum => 0xE0,
            KlvSpecial.AboveMaximum => 0xE1,
            KlvSpecial.PositiveInfinity => 0xC8,
            KlvSpecial.NegativeInfinity => 0xE8,
            KlvSpecial.UserDefined => 0xC0,
            KlvSpecial.Invalid => 0xC1,
            _ => 0xD0,
        };
    }

    /// <summary>Whether a number has a code. Code 0 can lie just under the minimum, so that zero has a code of its own.</summary>
    internal bool Holds(double value, int length) => value <= Maximum && (value >= Minimum || value == ValueOf(0, Scale(length)));

    private static void CheckLength(int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, 8);
    }

    private double Scale(int length) => BitConverter.Int64BitsToDouble((1023L + (8 * length) - 1 - _rangeBits) << 52);

    private double ZeroOffset(double scale) => Minimum < 0 && Maximum > 0 ? (scale * Minimum) - Math.Floor(scale * Minimum) : 0;

    private double ValueOf(ulong code, double scale) => ((code - ZeroOffset(scale)) / scale) + Minimum;
}
