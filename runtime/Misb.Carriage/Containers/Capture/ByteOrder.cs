using System.Buffers.Binary;

namespace Misb.Carriage.Capture;

/// <summary>A capture's own fields are in the byte order of the machine that wrote it.</summary>
internal readonly record struct ByteOrder(bool IsBigEndian)
{
    /// <summary>The order in which the bytes start with a magic number; null if they do not.</summary>
    public static ByteOrder? Find(ReadOnlySpan<byte> bytes, uint magic)
    {
        if (!BinaryPrimitives.TryReadUInt32BigEndian(bytes, out uint value))
        {
            return null;
        }

        bool isBigEndian = value == magic;
        return isBigEndian || BinaryPrimitives.ReverseEndianness(value) == magic ? new ByteOrder(isBigEndian) : null;
    }

    public ushort Read16(ReadOnlySpan<byte> bytes) =>
        IsBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    public uint Read32(ReadOnlySpan<byte> bytes) =>
        IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
}
