using System.Buffers;
using System.Buffers.Binary;

namespace Misb.Carriage.Transport;

/// <summary>The header of a packetized elementary stream (PES) packet.</summary>
/// <param name="StreamId">What kind of data follows.</param>
/// <param name="Size">The size of the header.</param>
/// <param name="PayloadSize">How many bytes follow it; null when the length field is 0.</param>
/// <param name="IsAligned">The data alignment indicator.</param>
/// <param name="Pts">The presentation time stamp.</param>
/// <param name="Dts">The decoding time stamp.</param>
internal readonly record struct PesHeader(
    byte StreamId,
    int Size,
    int? PayloadSize,
    bool IsAligned = false,
    long? Pts = null,
    long? Dts = null
)
{
    public const byte PrivateStream1 = 0xBD;
    public const byte MetadataStream = 0xFC;
    public const int MaxSize = FlagsEnd + byte.MaxValue;
    public const int MaxWrittenSize = FlagsEnd + TimeSize;

    /// <summary>The most payload that fits behind a header from <see cref="Write"/>.</summary>
    public const int MaxPayloadSize = ushort.MaxValue - (MaxWrittenSize - LengthEnd);

    private const int LengthEnd = 6;
    private const int FlagsEnd = 9;
    private const int TimeSize = 5;

    public static ReadOnlySpan<byte> StartCode => [0, 0, 1];

    public bool IsVideo => StreamId is >= 0xE0 and <= 0xEF;

    /// <summary>Whether it is neither audio, video nor padding, and so may hold KLV.</summary>
    public bool IsData => StreamId is not (0xBE or (>= 0xC0 and <= 0xEF));

    public static OperationStatus Read(ReadOnlySpan<byte> bytes, out PesHeader header)
    {
        header = default;
        if (bytes.Length < LengthEnd)
        {
            return StartCode.StartsWith(bytes[..Math.Min(bytes.Length, StartCode.Length)])
                ? OperationStatus.NeedMoreData
                : OperationStatus.InvalidData;
        }

        if (!bytes.StartsWith(StartCode) || bytes[3] < 0xBC)
        {
            return OperationStatus.InvalidData;
        }

        int length = BinaryPrimitives.ReadUInt16BigEndian(bytes[4..]);
        bool hasFlags = bytes[3] is not (0xBC or 0xBE or 0xBF or 0xF0 or 0xF1 or 0xF2 or 0xF8 or 0xFF);
        if (!hasFlags)
        {
            header = new PesHeader(bytes[3], LengthEnd, length);
            return OperationStatus.Done;
        }

        if (bytes.Length < FlagsEnd || bytes.Length < FlagsEnd + bytes[8])
        {
            return OperationStatus.NeedMoreData;
        }

        if ((bytes[6] & 0xC0) != 0x80)
        {
            return OperationStatus.InvalidData;
        }

        ReadOnlySpan<byte> fields = bytes.Slice(FlagsEnd, bytes[8]);
        int size = FlagsEnd + fields.Length;
        header = new PesHeader(
            bytes[3],
            size,
            length == 0 ? null : Math.Max(0, LengthEnd + length - size),
            IsAligned: (bytes[6] & 0x04) != 0,
            Pts: bytes[7] >= 0x80 && fields.Length >= TimeSize ? ReadTime(fields) : null,
            Dts: bytes[7] >= 0xC0 && fields.Length >= 2 * TimeSize ? ReadTime(fields[TimeSize..]) : null
        );
        return OperationStatus.Done;
    }

    /// <summary>Writes a header with no optional field but the PTS, and returns its size.</summary>
    public static int Write(Span<byte> destination, byte streamId, int payloadSize, bool isAligned, long? pts)
    {
        int size = pts is null ? FlagsEnd : MaxWrittenSize;
        StartCode.CopyTo(destination);
        destination[3] = streamId;
        BinaryPrimitives.WriteUInt16BigEndian(destination[4..], checked((ushort)(size - LengthEnd + payloadSize)));
        destination[6] = (byte)(isAligned ? 0x84 : 0x80);
        destination[7] = (byte)(pts is null ? 0 : 0x80);
        destination[8] = (byte)(size - FlagsEnd);
        if (pts is { } time)
        {
            destination[9] = (byte)(0x21 | ((time >> 29) & 0x0E));
            BinaryPrimitives.WriteUInt16BigEndian(destination[10..], (ushort)((time >> 14) | 1));
            BinaryPrimitives.WriteUInt16BigEndian(destination[12..], (ushort)((time << 1) | 1));
        }

        return size;
    }

    private static long ReadTime(ReadOnlySpan<byte> bytes) =>
        ((long)(bytes[0] & 0x0E) << 29)
        | ((long)(BinaryPrimitives.ReadUInt16BigEndian(bytes[1..]) >> 1) << 15)
        | (long)(uint)(BinaryPrimitives.ReadUInt16BigEndian(bytes[3..]) >> 1);
}
