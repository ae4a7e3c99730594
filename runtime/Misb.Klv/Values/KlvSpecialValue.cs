namespace Misb.Klv;

/// <summary>
/// Stand-ins to assign to an encoder's <see cref="double"/> member in order to send a special value. Each is a NaN of its own.
/// </summary>
public static class KlvSpecialValue
{
    /// <summary>A quiet NaN whose payload spells "KLV". Its last byte takes the <see cref="KlvSpecial"/>.</summary>
    private const long Marker = 0x7FF8_4B4C_5600_0000;

    /// <summary>The value has left the item's range.</summary>
    public static double OutOfRange => Of(KlvSpecial.OutOfRange);

    /// <summary>The line of sight does not meet the earth.</summary>
    public static double OffEarth => Of(KlvSpecial.OffEarth);

    /// <summary>The stand-in for any special value.</summary>
    public static double Of(KlvSpecial special) =>
        special switch
        {
            KlvSpecial.PositiveInfinity => double.PositiveInfinity,
            KlvSpecial.NegativeInfinity => double.NegativeInfinity,
            KlvSpecial.None => throw new ArgumentOutOfRangeException(nameof(special)),
            _ => BitConverter.Int64BitsToDouble(Marker | (byte)special),
        };

    /// <summary>What a stand-in stands for; <see cref="KlvSpecial.None"/> for a number.</summary>
    public static KlvSpecial KindOf(double value)
    {
        if (double.IsFinite(value))
        {
            return KlvSpecial.None;
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? KlvSpecial.PositiveInfinity : KlvSpecial.NegativeInfinity;
        }

        long payload = BitConverter.DoubleToInt64Bits(value) - Marker;
        return payload is > 0 and <= (long)KlvSpecial.UserDefined ? (KlvSpecial)payload : KlvSpecial.NotANumber;
    }
}
