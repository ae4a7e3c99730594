using System.Buffers;
using System.Runtime.CompilerServices;

namespace Misb.Klv;

/// <summary>The key and BER length that start a packet.</summary>
/// <param name="Size">The bytes of the key and the length together, which is where the value starts.</param>
/// <param name="ValueLength">What the length claims. It may be far more than the bytes present.</param>
internal readonly record struct PacketHeader(int Size, long ValueLength)
{
    /// <summary>The first byte of a length that has one more byte.</summary>
    private const byte OneByteFollows = 0x81;

    /// <summary>The first byte of the indefinite form, which KLV does not use. Anything below it is a whole length.</summary>
    private const byte Indefinite = 0x80;

    /// <summary>The size that the whole packet claims, or <see cref="long.MaxValue"/> if that is past counting.</summary>
    public long PacketSize => Math.Min(ValueLength, long.MaxValue - Size) + Size;

    /// <summary>Whether the length takes more bytes than it needs.</summary>
    public bool IsPadded => ValueLength <= int.MaxValue && Size - KlvKey.Size > Ber.GetLengthSize((int)ValueLength);

    /// <summary>Reads the header that the bytes start with. The key is not looked at, and the value need not be there.</summary>
    /// <returns><see cref="OperationStatus.InvalidData"/> for a length that is indefinite or too large.</returns>
    public static OperationStatus Read(ReadOnlySpan<byte> bytes, out PacketHeader header)
    {
        ReadOnlySpan<byte> behindKey = bytes[Math.Min(KlvKey.Size, bytes.Length)..];
        OperationStatus status = Ber.ReadLength(behindKey, out long length, out int lengthSize);
        header = new PacketHeader(KlvKey.Size + lengthSize, length);
        return status;
    }

    /// <summary>Whether the bytes start with the usual header, whose length is under 256. If not, ask <see cref="Read"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsShort(ReadOnlySpan<byte> bytes) =>
        bytes.Length > KlvKey.Size + 1 && bytes[KlvKey.Size] <= OneByteFollows && bytes[KlvKey.Size] != Indefinite;

    /// <summary>The quick way to read a header that <see cref="IsShort"/>. In both its forms, the last byte is the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PacketHeader OfShort(ReadOnlySpan<byte> bytes)
    {
        int size = bytes[KlvKey.Size] < Indefinite ? KlvKey.Size + 1 : KlvKey.Size + 2;
        return new PacketHeader(size, ValueLength: bytes[size - 1]);
    }

    /// <summary>The header of a packet that has been framed already.</summary>
    public static PacketHeader Of(ReadOnlySpan<byte> packet)
    {
        _ = Read(packet, out PacketHeader header);
        return header;
    }
}
