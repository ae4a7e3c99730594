using System.Buffers;
using System.Numerics;

namespace Misb.Klv;

/// <summary>The two BER forms of SMPTE 336: lengths, and the BER-OID numbers used for tags.</summary>
public static class Ber
{
    /// <summary>In the first byte of a length, marks the long form; the other bits then count the bytes that follow.</summary>
    private const int LongForm = 0x80;

    /// <summary>Set in every byte of a BER-OID number but the last.</summary>
    private const int MoreFollows = 0x80;

    private const int OidBitsPerByte = 7;
    private const uint OidBits = 0x7F;
    private const int MaxOidSize = 10;

    /// <summary>Reads a length in the short or long form, padded or not.</summary>
    /// <returns>
    /// <see cref="OperationStatus.InvalidData"/> for the indefinite form and for lengths past <see cref="long.MaxValue"/>.
    /// </returns>
    public static OperationStatus ReadLength(ReadOnlySpan<byte> source, out long length, out int consumed)
    {
        length = 0;
        consumed = 0;
        if (source.IsEmpty)
        {
            return OperationStatus.NeedMoreData;
        }

        if (source[0] < LongForm)
        {
            length = source[0];
            consumed = 1;
            return OperationStatus.Done;
        }

        int count = source[0] & (LongForm - 1);
        if (count is 0 or > sizeof(long))
        {
            return OperationStatus.InvalidData;
        }

        if (source.Length <= count)
        {
            return OperationStatus.NeedMoreData;
        }

        ulong value = BigEndian.Read(source.Slice(1, count));
        if (value > long.MaxValue)
        {
            return OperationStatus.InvalidData;
        }

        length = (long)value;
        consumed = count + 1;
        return OperationStatus.Done;
    }

    /// <summary>The size of the shortest form of a length.</summary>
    public static int GetLengthSize(long length) => length < LongForm ? 1 : 1 + BigEndian.UnsignedSize((ulong)length);

    /// <summary>Writes a length in its shortest form and returns its size.</summary>
    public static int WriteLength(Span<byte> destination, long length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        int size = GetLengthSize(length);
        destination[0] = (byte)(size == 1 ? length : LongForm + (size - 1));
        BigEndian.Write(destination[1..size], (ulong)length);
        return size;
    }

    /// <summary>Reads a BER-OID number: seven bits a byte, the top bit set on all but the last.</summary>
    /// <returns><see cref="OperationStatus.InvalidData"/> when it does not fit 64 bits.</returns>
    public static OperationStatus ReadOid(ReadOnlySpan<byte> source, out ulong value, out int consumed)
    {
        value = 0;
        consumed = 0;
        for (int i = 0; i < source.Length; i++)
        {
            if (value >> (64 - OidBitsPerByte) != 0 || i == MaxOidSize)
            {
                return OperationStatus.InvalidData;
            }

            value = (value << OidBitsPerByte) | (source[i] & OidBits);
            if (source[i] < MoreFollows)
            {
                consumed = i + 1;
                return OperationStatus.Done;
            }
        }

        return OperationStatus.NeedMoreData;
    }

    /// <summary>The size of a number as BER-OID.</summary>
    public static int GetOidSize(ulong value) => (BitOperations.Log2(value) / OidBitsPerByte) + 1;

    /// <summary>Writes a BER-OID number and returns its size.</summary>
    public static int WriteOid(Span<byte> destination, ulong value)
    {
        int size = GetOidSize(value);
        destination[size - 1] = (byte)(value & OidBits);
        for (int i = size - 2; i >= 0; i--)
        {
            value >>= OidBitsPerByte;
            destination[i] = (byte)(value | MoreFollows);
        }

        return size;
    }
}
