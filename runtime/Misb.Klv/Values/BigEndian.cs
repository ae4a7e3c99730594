using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>Integers of one to eight bytes.</summary>
internal static class BigEndian
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Read(ReadOnlySpan<byte> bytes) =>
        bytes.Length switch
        {
            sizeof(ushort) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
            sizeof(uint) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
            sizeof(ulong) => BinaryPrimitives.ReadUInt64BigEndian(bytes),
            _ => ReadAnyWidth(bytes),
        };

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ReadAnyWidth(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        foreach (byte next in bytes)
        {
            value = (value << 8) | next;
        }

        return value;
    }
}
