using System.Buffers.Binary;

namespace Misb.Carriage.Rtp;

/// <summary>What the header of an RTP packet says (RFC 3550 5.1), and where its payload lies in the input.</summary>
internal readonly record struct RtpPacket(ushort Sequence, uint Timestamp, uint Ssrc, byte PayloadType, bool HasMarker, long PayloadOffset)
{
    public const int HeaderSize = 12;

    private const int Version2 = 0x80;

    /// <summary>Whether a datagram is RTCP, which may share the port (RFC 5761 4).</summary>
    public static bool IsControl(ReadOnlySpan<byte> datagram) => datagram is [>= 0x80 and < 0xC0, >= 192 and <= 223, ..];

    public static bool TryRead(ReadOnlySpan<byte> datagram, long offset, out RtpPacket packet, out ReadOnlySpan<byte> payload)
    {
        packet = default;
        payload = default;
        if (datagram.Length < HeaderSize || (datagram[0] & 0xC0) != Version2 || IsControl(datagram))
        {
            return false;
        }

        int start = HeaderSize + (4 * (datagram[0] & 0x0F));
        if ((datagram[0] & 0x10) != 0)
        {
            start += 4 + (datagram.Length < start + 4 ? 0 : 4 * BinaryPrimitives.ReadUInt16BigEndian(datagram[(start + 2)..]));
        }

        int end = datagram.Length - ((datagram[0] & 0x20) != 0 ? datagram[^1] : 0);
        if (start > end)
        {
            return false;
        }

        payload = datagram[start..end];
        packet = new RtpPacket(
            BinaryPrimitives.ReadUInt16BigEndian(datagram[2..]),
            BinaryPrimitives.ReadUInt32BigEndian(datagram[4..]),
            BinaryPrimitives.ReadUInt32BigEndian(datagram[8..]),
            (byte)(datagram[1] & 0x7F),
            datagram[1] >= 0x80,
            offset + start
        );
        return true;
    }

    public void WriteHeader(Span<byte> destination)
    {
        destination[0] = Version2;
        destination[1] = (byte)(PayloadType | (HasMarker ? 0x80 : 0));
        BinaryPrimitives.WriteUInt16BigEndian(destination[2..], Sequence);
        BinaryPrimitives.WriteUInt32BigEndian(destination[4..], Timestamp);
        BinaryPrimitives.WriteUInt32BigEndian(destination[8..], Ssrc);
    }
}
