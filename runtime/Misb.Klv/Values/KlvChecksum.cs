using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Misb.Klv;

/// <summary>The checksums that MISB sets use. As a rule, a packet's covers its key through the checksum item's length.</summary>
public static class KlvChecksum
{
    // The shorter CRCs run in the top of the register, so that one loop serves all.
    private const int Crc8Shift = 24;
    private const int Crc16Shift = 16;
    private const uint Crc16Start = 0x1D0F;

    private static readonly uint[] Crc8Table = CrcTable(polynomial: 0x07 << Crc8Shift);
    private static readonly uint[] Crc16Table = CrcTable(polynomial: 0x1021 << Crc16Shift);
    private static readonly uint[] Crc32Table = CrcTable(polynomial: 0x04C1_1DB7);

    /// <summary>The sum of big-endian 16-bit words, an odd last byte being a high byte (ST 0601).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ushort Sum16(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<ushort> words = MemoryMarshal.Cast<byte, ushort>(bytes);
        uint sum =
            Vector256.IsHardwareAccelerated && words.Length >= Vector256<ushort>.Count ? Sum256(words)
            : Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian && words.Length >= Vector128<ushort>.Count ? Sum128(words)
            : SumPortable(bytes);
        return (ushort)(bytes.Length % 2 == 0 ? sum : sum + ((uint)bytes[^1] << 8));
    }

    /// <summary>CRC-8/SMBUS: polynomial 07, starting from 00.</summary>
    public static byte Crc8(ReadOnlySpan<byte> bytes) => (byte)(Crc(Crc8Table, 0, bytes) >> Crc8Shift);

    /// <summary>CRC-16/AUG-CCITT: polynomial 1021, starting from 1D0F.</summary>
    public static ushort Crc16(ReadOnlySpan<byte> bytes) => (ushort)(Crc(Crc16Table, Crc16Start << Crc16Shift, bytes) >> Crc16Shift);

    /// <summary>CRC-32/MPEG-2: polynomial 04C11DB7, starting from FFFFFFFF.</summary>
    public static uint Crc32(ReadOnlySpan<byte> bytes) => Crc(Crc32Table, uint.MaxValue, bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint Compute(KlvChecksumKind kind, ReadOnlySpan<byte> bytes) =>
        kind == KlvChecksumKind.Sum16 ? Sum16(bytes)
        : kind == KlvChecksumKind.Crc16 ? Crc16(bytes)
        : kind == KlvChecksumKind.Crc8 ? Crc8(bytes)
        : Crc32(bytes);

    /// <summary>Whether the last two bytes are the <see cref="Sum16"/> of all before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool EndsWithSum16(ReadOnlySpan<byte> bytes) =>
        Sum16(bytes[..^sizeof(ushort)]) == BinaryPrimitives.ReadUInt16BigEndian(bytes[^sizeof(ushort)..]);

    /// <summary>The checksum of a key and some bytes, as if they lay side by side.</summary>
    internal static uint Compute(KlvChecksumKind kind, ReadOnlySpan<byte> key, ReadOnlySpan<byte> bytes)
    {
        uint ofKey = Compute(kind, key);
        return kind switch
        {
            // A key is a whole number of words.
            KlvChecksumKind.Sum16 => (ushort)(ofKey + Sum16(bytes)),
            KlvChecksumKind.Crc8 => Crc(Crc8Table, ofKey << Crc8Shift, bytes) >> Crc8Shift,
            KlvChecksumKind.Crc16 => Crc(Crc16Table, ofKey << Crc16Shift, bytes) >> Crc16Shift,
            _ => Crc(Crc32Table, ofKey, bytes),
        };
    }

    /// <summary>The sum of the whole words, without vectors.</summary>
    internal static uint SumPortable(ReadOnlySpan<byte> bytes)
    {
        // As in the vectors below, but in the lanes of a word. A block is short enough that no lane carries into the next.
        const int BlockSize = 1024;
        const ulong EvenBytes = 0x00FF_00FF_00FF_00FF;
        uint sum = 0;
        while (bytes.Length >= sizeof(ulong) && BitConverter.IsLittleEndian)
        {
            ReadOnlySpan<byte> block = bytes[..Math.Min(bytes.Length & -sizeof(ulong), BlockSize)];
            ulong high = 0;
            ulong low = 0;
            for (int i = 0; i < block.Length; i += sizeof(ulong))
            {
                ulong next = Unsafe.ReadUnaligned<ulong>(in block[i]);
                high += next & EvenBytes;
                low += (next >> 8) & EvenBytes;
            }

            sum += (SumOfLanes(high) << 8) + SumOfLanes(low);
            bytes = bytes[block.Length..];
        }

        for (int i = 1; i < bytes.Length; i += 2)
        {
            sum += (uint)((bytes[i - 1] << 8) | bytes[i]);
        }

        return sum;

        static uint SumOfLanes(ulong lanes) =>
            (uint)((ushort)lanes + (ushort)(lanes >> 16) + (ushort)(lanes >> 32) + (ushort)(lanes >> 48));
    }

    // Words are loaded little-endian, and never swapped. The low byte of their sum is the sum of the wire's high bytes, which is all
    // of that sum that counts; `low` adds up the wire's low bytes, with their carries.
    // Both widths start with the vector that ends at the last word, less the lanes that the loop will cover.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Sum256(ReadOnlySpan<ushort> words)
    {
        ref ushort first = ref MemoryMarshal.GetReference(words);
        nuint last = (nuint)(words.Length - Vector256<ushort>.Count);
        Vector256<short> lanes = Vector256.Create((short)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        Vector256<ushort> covered = Vector256.LessThan(lanes, Vector256.Create((short)(-words.Length & 15))).AsUInt16();
        Vector256<ushort> all = Vector256.AndNot(Vector256.LoadUnsafe(ref first, last), covered);
        Vector256<ushort> low = all >> 8;
        for (nuint i = 0; i < last; i += (nuint)Vector256<ushort>.Count)
        {
            Vector256<ushort> next = Vector256.LoadUnsafe(ref first, i);
            all += next;
            low += next >> 8;
        }

        Vector256<ushort> sums = (all << 8) + low;
        return Vector128.Sum(sums.GetLower() + sums.GetUpper());
    }

    private static uint Sum128(ReadOnlySpan<ushort> words)
    {
        ref ushort first = ref MemoryMarshal.GetReference(words);
        nuint last = (nuint)(words.Length - Vector128<ushort>.Count);
        Vector128<ushort> covered = Vector128
            .LessThan(Vector128.Create((short)0, 1, 2, 3, 4, 5, 6, 7), Vector128.Create((short)(-words.Length & 7)))
            .AsUInt16();
        Vector128<ushort> all = Vector128.AndNot(Vector128.LoadUnsafe(ref first, last), covered);
        Vector128<ushort> low = all >> 8;
        for (nuint i = 0; i < last; i += (nuint)Vector128<ushort>.Count)
        {
            Vector128<ushort> next = Vector128.LoadUnsafe(ref first, i);
            all += next;
            low += next >> 8;
        }

        return Vector128.Sum((all << 8) + low);
    }

    private static uint Crc(uint[] table, uint register, ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes)
        {
            register = (register << 8) ^ table[(register >> 24) ^ next];
        }

        return register;
    }

    private static uint[] CrcTable(uint polynomial)
    {
        uint[] table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = i << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                table[i] = (table[i] << 1) ^ ((table[i] >> 31) * polynomial);
            }
        }

        return table;
    }
}
