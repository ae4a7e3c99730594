using System.Buffers.Binary;
using System.Buffers.Text;
using Misb.Klv;
using Misb.Testing;

namespace Misb.Benchmarks.Soak;

/// <summary>A constant 20 Mbit/s of H.264 headers with no pictures. Each video packet ends with its place in the stream.</summary>
internal static class SoakVideo
{
    public const int PacketSize = 188;
    public const int PacketsPerSecond = PacketsPerFrame * FramesPerSecond;
    public const int VideoPid = 0x100;
    public const int KlvPid = 0x101;

    private const int FramesPerSecond = 25;
    private const int TicksPerFrame = 90_000 / FramesPerSecond;
    private const int PacketsPerFrame = 532;
    private const int TablePackets = 2;
    private const int NullPackets = 4;
    private const int VideoPackets = PacketsPerFrame - TablePackets - NullPackets;
    private const int PmtPid = 0x20;
    private const int NullPid = 0x1FFF;
    private const int Digits = 12;

    // The clock wraps after 20 seconds.
    private const long Wrap = 1L << 33;
    private const long FirstPcr = Wrap - (20 * 90_000);
    private const long DecoderDelay = 5 * TicksPerFrame;

    private static readonly byte[] Pat = Section("00B00D 0001 C10000 0001E020");
    private static readonly byte[] Pmt = Section("02B012 0001 C10000 E100F000 1BE100F000");
    private static readonly byte[] PesStart = Hex.Bytes("000001E0 0000 808005");
    private static readonly byte[] DelimiterAndSlice = Hex.Bytes("0000000109F0 0000000165 8884");

    public static int PidOf(ReadOnlySpan<byte> packet) => BinaryPrimitives.ReadUInt16BigEndian(packet[1..]) & NullPid;

    /// <summary>The number that a video packet ends with; null if it is one that the command made.</summary>
    public static long? NumberOf(ReadOnlySpan<byte> packet) =>
        Utf8Parser.TryParse(packet[^Digits..], out long number, out int size) && size == Digits ? number : null;

    /// <summary>Writes a packet, and tells whether it is video.</summary>
    public static bool Write(Span<byte> packet, long number)
    {
        (long frame, long place) = Math.DivRem(number, PacketsPerFrame);
        packet.Fill(0xFF);
        if (place < TablePackets)
        {
            WriteHeader(packet, place == 0 ? 0 : PmtPid, counter: frame, startsUnit: true);
            (place == 0 ? Pat : Pmt).CopyTo(packet[4..]);
            return false;
        }

        long inFrame = place - TablePackets;
        if (inFrame >= VideoPackets)
        {
            WriteHeader(packet, NullPid, counter: 0, startsUnit: false);
            return false;
        }

        WriteHeader(packet, VideoPid, counter: (frame * VideoPackets) + inFrame, startsUnit: inFrame == 0);
        if (inFrame == 0)
        {
            WriteFrameStart(packet, FirstPcr + (frame * TicksPerFrame));
        }

        _ = Utf8Formatter.TryFormat(number, packet[^Digits..], out _, new System.Buffers.StandardFormat('D', Digits));
        return true;
    }

    private static byte[] Section(string hex)
    {
        byte[] section = Hex.Bytes(hex);
        var crc = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(crc, KlvChecksum.Crc32(section));
        return [0, .. section, .. crc];
    }

    private static void WriteHeader(Span<byte> packet, int pid, long counter, bool startsUnit)
    {
        packet[0] = 0x47;
        BinaryPrimitives.WriteUInt16BigEndian(packet[1..], (ushort)(pid | (startsUnit ? 0x4000 : 0)));
        packet[3] = (byte)(0x10 | (counter & 0x0F));
    }

    private static void WriteFrameStart(Span<byte> packet, long clock)
    {
        // An adaptation field of seven bytes: the flag of a PCR, its 33 bits, and no fraction.
        packet[3] |= 0x20;
        BinaryPrimitives.WriteInt64BigEndian(packet[4..], (0x0710L << 48) | ((clock % Wrap) << 15) | 0x7E00);

        // A PTS is three groups of bits, each with a marker behind it.
        long pts = (clock + DecoderDelay) % Wrap;
        Span<byte> field = stackalloc byte[5];
        field[0] = (byte)(0x21 | ((pts >> 30) << 1));
        BinaryPrimitives.WriteUInt16BigEndian(field[1..], (ushort)(((pts >> 15) << 1) | 1));
        BinaryPrimitives.WriteUInt16BigEndian(field[3..], (ushort)((pts << 1) | 1));
        ReadOnlySpan<byte> payload = [.. PesStart, .. field, .. DelimiterAndSlice];
        payload.CopyTo(packet[12..]);
    }
}
