using System.Buffers.Binary;

namespace Misb.Carriage.Transport;

/// <summary>A view of the 188 bytes of a transport packet.</summary>
internal readonly ref struct TransportPacket(ReadOnlySpan<byte> bytes)
{
    public const int Size = 188;
    public const int HeaderSize = 4;
    public const int MaxPayloadSize = Size - HeaderSize;
    public const byte SyncByte = 0x47;
    public const int NullPid = 0x1FFF;
    public const int PidCount = 0x2000;

    private readonly uint _header = BinaryPrimitives.ReadUInt32BigEndian(bytes);

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    /// <summary>Whether it is payload alone, from the middle of a unit, with no flag that needs a look. Most packets are.</summary>
    public bool IsPlain => (_header & 0xC000F0) == 0x10;

    public int Pid => (int)(_header >> 8) & 0x1FFF;

    public bool StartsUnit => (_header & 0x400000) != 0;

    public bool IsScrambled => (_header & 0xC0) != 0;

    public bool HasPayload => (_header & 0x10) != 0;

    public int Counter => (int)_header & 0x0F;

    /// <summary>Marked as damaged on its way, or with an adaptation field longer than the packet.</summary>
    public bool IsDamaged => (_header & 0x800000) != 0 || PayloadStart > Size;

    public bool IsDiscontinuous => (AdaptationFlags & 0x80) != 0;

    public int PayloadStart => HasAdaptation ? HeaderSize + 1 + Bytes[4] : HeaderSize;

    public ReadOnlySpan<byte> Payload => HasPayload ? Bytes[PayloadStart..] : default;

    /// <summary>The 90 kHz part of the program clock reference.</summary>
    public long? Pcr =>
        (AdaptationFlags & 0x10) != 0 && Bytes[4] >= 7
            ? ((long)BinaryPrimitives.ReadUInt32BigEndian(Bytes[6..]) << 1) | (uint)(Bytes[10] >> 7)
            : null;

    private bool HasAdaptation => (_header & 0x20) != 0;

    private int AdaptationFlags => HasAdaptation && Bytes[4] > 0 ? Bytes[5] : 0;
}
