using System.Buffers.Binary;

namespace Misb.Carriage.Transport;

/// <summary>A view of the 188 bytes of a transport packet (ISO/IEC 13818-1 2.4.3.2).</summary>
internal readonly ref struct TransportPacket(ReadOnlySpan<byte> bytes)
{
    public const int Size = 188;
    public const int HeaderSize = 4;
    public const int MaxPayloadSize = Size - HeaderSize;
    public const byte SyncByte = 0x47;
    public const byte Stuffing = 0xFF;
    public const int PidMask = 0x1FFF;
    public const int NullPid = 0x1FFF;
    public const int PidCount = 0x2000;
    public const int CounterMask = 0x0F;

    // The header, as a big-endian number.
    private const int SyncByteShift = 24;
    private const uint TransportErrorIndicator = 0x80_0000;
    private const uint PayloadUnitStartIndicator = 0x40_0000;
    private const int PidShift = 8;
    private const uint ScramblingControl = 0xC0;
    private const uint AdaptationFieldPresent = 0x20;
    private const uint PayloadPresent = 0x10;
    private const uint NotPlain = TransportErrorIndicator | PayloadUnitStartIndicator | ScramblingControl | AdaptationFieldPresent;

    // The adaptation field: its length, its flags, and the program clock reference (PCR) if it has one.
    private const int AdaptationLengthAt = HeaderSize;
    private const int AdaptationFlagsAt = HeaderSize + 1;
    private const int PcrAt = HeaderSize + 2;
    private const int PcrSize = 6;
    private const byte DiscontinuityIndicator = 0x80;
    private const byte PcrFlag = 0x10;

    // The PCR is 33 bits of 90 kHz ticks, 6 reserved bits and 9 bits of 27 MHz ticks.
    private const int PcrBaseShift = 15;
    private const long PcrReservedBits = 0x7E00;
    private const long PcrExtensionMask = 0x1FF;

    private readonly uint _header = BinaryPrimitives.ReadUInt32BigEndian(bytes);

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    /// <summary>Whether it is payload alone, from the middle of a unit, with no flag that needs a look. Most packets are.</summary>
    public bool IsPlain => (_header & (NotPlain | PayloadPresent)) == PayloadPresent;

    public int Pid => (int)(_header >> PidShift) & PidMask;

    public bool StartsUnit => (_header & PayloadUnitStartIndicator) != 0;

    public bool IsScrambled => (_header & ScramblingControl) != 0;

    public bool HasPayload => (_header & PayloadPresent) != 0;

    public bool HasAdaptation => (_header & AdaptationFieldPresent) != 0;

    public int Counter => (int)_header & CounterMask;

    /// <summary>Marked as damaged on its way, or with an adaptation field longer than the packet.</summary>
    public bool IsDamaged => (_header & TransportErrorIndicator) != 0 || PayloadStart > Size;

    public bool IsDiscontinuous => (AdaptationFlags & DiscontinuityIndicator) != 0;

    public int PayloadStart => HasAdaptation ? AdaptationFlagsAt + Bytes[AdaptationLengthAt] : HeaderSize;

    public ReadOnlySpan<byte> Payload => HasPayload ? Bytes[PayloadStart..] : default;

    /// <summary>The 90 kHz part of the program clock reference.</summary>
    public long? Pcr => HasPcr ? PcrField >> PcrBaseShift : null;

    /// <summary>All 48 bits of the program clock reference, in a packet that has one.</summary>
    public long PcrField => (long)(BinaryPrimitives.ReadUInt64BigEndian(Bytes[PcrAt..]) >> (64 - (8 * PcrSize)));

    /// <summary>The whole program clock reference, in ticks of 27 MHz.</summary>
    public long? FinePcr => HasPcr ? ((PcrField >> PcrBaseShift) * PtsClock.FineTicksPerTick) + (PcrField & PcrExtensionMask) : null;

    private bool HasPcr => (AdaptationFlags & PcrFlag) != 0 && PayloadStart >= PcrAt + PcrSize;

    private int AdaptationFlags => HasAdaptation && Bytes[AdaptationLengthAt] > 0 ? Bytes[AdaptationFlagsAt] : 0;

    /// <summary>The <see cref="PcrField"/> for a time in 90 kHz ticks.</summary>
    public static long PcrFieldOf(long ticks) => (PtsClock.Wrap(ticks) << PcrBaseShift) | PcrReservedBits;

    /// <summary>Fills a packet with a header and stuffing, for a payload that is to take its last bytes.</summary>
    public static void WriteEmpty(Span<byte> packet, int pid, bool startsUnit, int counter, int payloadSize)
    {
        int adaptationSize = MaxPayloadSize - payloadSize;
        uint header = (uint)((SyncByte << SyncByteShift) | (pid << PidShift) | (counter & CounterMask));
        header |= startsUnit ? PayloadUnitStartIndicator : 0;
        header |= adaptationSize > 0 ? AdaptationFieldPresent : 0;
        header |= payloadSize > 0 ? PayloadPresent : 0;
        packet.Fill(Stuffing);
        BinaryPrimitives.WriteUInt32BigEndian(packet, header);
        if (adaptationSize > 0)
        {
            packet[AdaptationLengthAt] = (byte)(adaptationSize - 1);
        }

        if (adaptationSize > 1)
        {
            packet[AdaptationFlagsAt] = 0;
        }
    }

    public static void FlagAsDamaged(Span<byte> packet) =>
        BinaryPrimitives.WriteUInt32BigEndian(packet, BinaryPrimitives.ReadUInt32BigEndian(packet) | TransportErrorIndicator);

    public static void SetCounter(Span<byte> packet, int counter) =>
        packet[HeaderSize - 1] = (byte)((packet[HeaderSize - 1] & ~CounterMask) | counter);

    /// <summary>Sets the <see cref="FinePcr"/> of a packet that has one.</summary>
    public static void SetFinePcr(Span<byte> packet, long fineTicks)
    {
        (long ticks, long extension) = Math.DivRem(fineTicks, PtsClock.FineTicksPerTick);
        SetPcrField(packet, PcrFieldOf(ticks) | extension);
    }

    /// <summary>Puts a <see cref="PcrField"/> into a packet without payload from <see cref="WriteEmpty"/>.</summary>
    public static void WritePcr(Span<byte> packet, long pcrField, bool isDiscontinuous)
    {
        packet[AdaptationFlagsAt] = (byte)(PcrFlag | (isDiscontinuous ? DiscontinuityIndicator : 0));
        SetPcrField(packet, pcrField);
    }

    private static void SetPcrField(Span<byte> packet, long pcrField)
    {
        BinaryPrimitives.WriteUInt16BigEndian(packet[PcrAt..], (ushort)(pcrField >> 32));
        BinaryPrimitives.WriteUInt32BigEndian(packet[(PcrAt + 2)..], (uint)pcrField);
    }
}
