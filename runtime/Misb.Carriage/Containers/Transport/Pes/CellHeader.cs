using System.Buffers.Binary;

namespace Misb.Carriage.Transport;

/// <summary>The header of a metadata access unit cell (ISO/IEC 13818-1 2.12.4).</summary>
internal readonly record struct CellHeader(byte ServiceId, byte Sequence, bool StartsUnit, bool EndsUnit, int DataSize)
{
    public const int Size = 5;

    public static CellHeader Read(ReadOnlySpan<byte> bytes) =>
        new(bytes[0], bytes[1], (bytes[2] & 0x80) != 0, (bytes[2] & 0x40) != 0, BinaryPrimitives.ReadUInt16BigEndian(bytes[3..]));

    /// <summary>Whether the bytes start with a header's reserved bits and a length that fits the payload.</summary>
    public static bool IsPlausible(ReadOnlySpan<byte> bytes, int? payloadSize) =>
        bytes.Length >= Size && (bytes[2] & 0x0F) == 0x0F && Size + Read(bytes).DataSize <= (payloadSize ?? int.MaxValue);

    public void Write(Span<byte> destination)
    {
        // A reader can start at any whole KLV packet, so a first cell is marked for random access.
        destination[0] = ServiceId;
        destination[1] = Sequence;
        destination[2] = (byte)((StartsUnit ? 0x90 : 0) | (EndsUnit ? 0x40 : 0) | 0x0F);
        BinaryPrimitives.WriteUInt16BigEndian(destination[3..], checked((ushort)DataSize));
    }
}
