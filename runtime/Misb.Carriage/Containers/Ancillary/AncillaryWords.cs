using System.Numerics;

namespace Misb.Carriage.Ancillary;

/// <summary>The 10-bit words of a SMPTE 291 packet: flag, DID, SDID, data count, user data, checksum.</summary>
internal static class AncillaryWords
{
    public const byte KlvDid = 0x44;
    public const byte VerticalSdid = 0x04;
    public const byte HorizontalSdid = 0x14;

    public const int DataCountAt = 2;

    /// <summary>DID, SDID and data count.</summary>
    public const int HeaderSize = 3;

    /// <summary>The message id and the two words of the sequence count, with which RP 214 starts the user data.</summary>
    public const int MessageHeaderSize = 3;

    public const int MaxUserWords = 255;

    private const int Bit8 = 0x100;
    private const int Bit9 = 0x200;
    private const int NineBits = 0x1FF;

    public static ReadOnlySpan<ushort> Flag => [0x000, 0x3FF, 0x3FF];

    public static bool IsKlv(byte did, byte sdid) => did == KlvDid && sdid is VerticalSdid or HorizontalSdid;

    /// <summary>A byte with even parity in bit 8, and the inverse of that in bit 9.</summary>
    public static ushort WithParity(byte value) => WithBit9(value | (BitOperations.PopCount(value) % 2 == 1 ? Bit8 : 0));

    /// <summary>The sum of the words from the DID on in nine bits, and the inverse of bit 8 in bit 9.</summary>
    public static ushort Checksum(ReadOnlySpan<ushort> words)
    {
        int sum = 0;
        foreach (ushort word in words)
        {
            sum += word;
        }

        return WithBit9(sum & NineBits);
    }

    private static ushort WithBit9(int nineBits) => (ushort)((nineBits & Bit8) == 0 ? nineBits | Bit9 : nineBits);
}
