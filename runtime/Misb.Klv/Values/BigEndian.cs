using System.Numerics;

namespace Misb.Klv;

/// <summary>Integers of one to eight bytes.</summary>
internal static class BigEndian
{
    public static ulong Read(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        foreach (byte next in bytes)
        {
            value = (value << 8) | next;
        }

        return value;
    }

    public static long ReadSigned(ReadOnlySpan<byte> bytes) => ExtendSign(Read(bytes), bytes.Length);

    /// <summary>The number whose two's complement fills so many bytes.</summary>
    public static long ExtendSign(ulong code, int size)
    {
        int unused = 64 - (8 * size);
        return (long)(code << unused) >> unused;
    }

    public static void Write(Span<byte> destination, ulong value)
    {
        for (int i = destination.Length - 1; i >= 0; i--)
        {
            destination[i] = (byte)value;
            value >>= 8;
        }
    }

    public static int UnsignedSize(ulong value) => (BitOperations.Log2(value) / 8) + 1;

    public static int SignedSize(long value) => UnsignedSize((ulong)(value < 0 ? ~value : value) << 1);
}
