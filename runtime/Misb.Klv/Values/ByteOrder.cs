using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>Turns the bytes of a number between its item's order and big-endian, in which all arithmetic is done.</summary>
internal static class ByteOrder
{
    /// <summary>An unsigned integer of up to eight bytes.</summary>
    public static ulong Read(KlvItemDescriptor item, ReadOnlySpan<byte> bytes)
    {
        if (!item.Declared.IsLittleEndian)
        {
            return BigEndian.Read(bytes);
        }

        ulong value = 0;
        for (int i = bytes.Length - 1; i >= 0; i--)
        {
            value = (value << 8) | bytes[i];
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(KlvItemDescriptor item, Span<byte> destination, ulong value)
    {
        BigEndian.Write(destination, value);
        Arrange(item, destination);
    }

    public static double ReadIeee(KlvItemDescriptor item, ReadOnlySpan<byte> bytes) =>
        item.Declared.IsLittleEndian ? ReadReversedIeee(bytes) : Ieee.Read(bytes);

    public static void WriteIeee(KlvItemDescriptor item, Span<byte> destination, double value)
    {
        Ieee.Write(destination, value);
        Arrange(item, destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Arrange(KlvItemDescriptor item, Span<byte> bigEndian)
    {
        if (item.Declared.IsLittleEndian)
        {
            bigEndian.Reverse();
        }
    }

    private static double ReadReversedIeee(ReadOnlySpan<byte> bytes)
    {
        Span<byte> reversed = (stackalloc byte[sizeof(double)])[..bytes.Length];
        bytes.CopyTo(reversed);
        reversed.Reverse();
        return Ieee.Read(reversed);
    }
}
