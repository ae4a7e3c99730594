using System.Buffers.Binary;

namespace Misb.Klv;

/// <summary>IEEE 754 numbers of 2, 4 or 8 bytes.</summary>
internal static class Ieee
{
    /// <summary>The quiet NaN with no sign and no payload; .NET's own has the sign set.</summary>
    private const long PlainNaN = 0x7FF8_0000_0000_0000;

    public static double Read(ReadOnlySpan<byte> bytes)
    {
        double value = bytes.Length switch
        {
            2 => (double)BinaryPrimitives.ReadHalfBigEndian(bytes),
            4 => BinaryPrimitives.ReadSingleBigEndian(bytes),
            _ => BinaryPrimitives.ReadDoubleBigEndian(bytes),
        };

        // A NaN from the wire could have the payload of a stand-in for a special value.
        return double.IsNaN(value) ? double.NaN : value;
    }

    public static void Write(Span<byte> destination, double value)
    {
        value = double.IsNaN(value) ? BitConverter.Int64BitsToDouble(PlainNaN) : value;
        switch (destination.Length)
        {
            case 2:
                BinaryPrimitives.WriteHalfBigEndian(destination, (Half)value);
                break;
            case 4:
                BinaryPrimitives.WriteSingleBigEndian(destination, (float)value);
                break;
            default:
                BinaryPrimitives.WriteDoubleBigEndian(destination, value);
                break;
        }
    }

    /// <summary>Four bytes where they lose nothing. Few readers know the 2-byte form, so it is never chosen.</summary>
    public static int ExactSize(double value) => (float)value == value || double.IsNaN(value) ? 4 : 8;

    public static bool Overflows(double value, int length) =>
        double.IsFinite(value)
        && length switch
        {
            2 => !Half.IsFinite((Half)value),
            4 => !float.IsFinite((float)value),
            _ => false,
        };
}
