using System.Globalization;
using System.Text;

namespace Misb.Klv;

internal enum ScalarKind : byte
{
    None,
    Signed,
    Unsigned,
    Real,
    Boolean,
    Time,
}

/// <summary>A value that is shown as one number, truth value or time. Its text needs no escape, in JSON or in CSV.</summary>
/// <param name="Kind">How to read the bits.</param>
/// <param name="Bits">The value. A real number is finite.</param>
internal readonly record struct ScalarValue(ScalarKind Kind, ulong Bits)
{
    /// <summary>Room for any text.</summary>
    public const int MaxLength = ShortestDecimal.MaxLength;

    public double Real => BitConverter.UInt64BitsToDouble(Bits);

    /// <summary>An item's value, if it is shown as one of these.</summary>
    /// <param name="item">The item.</param>
    /// <param name="isNumeric">Whether enums, flags, truth values and times are shown as whole numbers.</param>
    public static ScalarValue Of(scoped in KlvItem item, bool isNumeric)
    {
        if (item.Descriptor is not { } known)
        {
            return default;
        }

        if (known.IsNumber)
        {
            return item.AsDouble() is { } number ? new ScalarValue(ScalarKind.Real, BitConverter.DoubleToUInt64Bits(number)) : default;
        }

        return item.AsBits() is { } bits ? new ScalarValue(KindOfWhole(known, bits, isNumeric), bits) : default;
    }

    /// <summary>Whether a whole number is shown as its bit fields, unless all is numeric.</summary>
    public static bool HasFields(KlvItemDescriptor item, ulong value) =>
        item.Declared.Bits.Length > 0 && NumberRules.IsDefined(item, value);

    /// <summary>Writes its text, without quotes, and gives the length.</summary>
    public int Format(Span<byte> utf8)
    {
        int length;
        switch (Kind)
        {
            case ScalarKind.Real:
                return ShortestDecimal.Format(Real, utf8);
            case ScalarKind.Signed:
                _ = ((long)Bits).TryFormat(utf8, out length, default, CultureInfo.InvariantCulture);
                return length;
            case ScalarKind.Boolean:
                ReadOnlySpan<byte> word = Bits != 0 ? "true"u8 : "false"u8;
                word.CopyTo(utf8);
                return word.Length;
            case ScalarKind.Time when new MispTime(Bits) is { HasCalendarForm: true } time:
                return time.FormatCalendar(utf8);
            default:
                _ = Bits.TryFormat(utf8, out length, default, CultureInfo.InvariantCulture);
                return length;
        }
    }

    /// <summary>As <see cref="Format"/>, with the quotes that a time has in JSON.</summary>
    public int FormatJson(Span<byte> utf8)
    {
        if (Kind != ScalarKind.Time)
        {
            return Format(utf8);
        }

        int end = 1 + Format(utf8[1..]);
        utf8[0] = utf8[end] = (byte)'"';
        return end + 1;
    }

    public override string ToString()
    {
        Span<byte> text = stackalloc byte[MaxLength];
        return Encoding.UTF8.GetString(text[..Format(text)]);
    }

    private static ScalarKind KindOfWhole(KlvItemDescriptor item, ulong value, bool isNumeric)
    {
        bool isNamed = !isNumeric && item.Enum?.Defines(value) == true;
        return item.Type switch
        {
            KlvType.SignedInteger when !isNamed => ScalarKind.Signed,
            _ when isNumeric => ScalarKind.Unsigned,
            KlvType.Boolean => ScalarKind.Boolean,
            KlvType.Time when new MispTime(value).HasCalendarForm => ScalarKind.Time,
            _ when isNamed || HasFields(item, value) => ScalarKind.None,
            _ => ScalarKind.Unsigned,
        };
    }
}
