namespace Misb.Klv;

/// <summary>The checksums that MISB sets use.</summary>
public enum KlvChecksumKind
{
    /// <summary>No checksum.</summary>
    None = 0,

    /// <summary>The sum of big-endian 16-bit words (ST 0601).</summary>
    Sum16 = 1,

    /// <summary>CRC-16/AUG-CCITT.</summary>
    Crc16 = 2,

    /// <summary>CRC-32/MPEG-2.</summary>
    Crc32 = 3,

    /// <summary>CRC-8/SMBUS.</summary>
    Crc8 = 4,
}

internal static class ChecksumKinds
{
    /// <summary>The bytes that it takes.</summary>
    public static int Size(this KlvChecksumKind kind) =>
        kind switch
        {
            KlvChecksumKind.None => 0,
            KlvChecksumKind.Crc8 => sizeof(byte),
            KlvChecksumKind.Crc32 => sizeof(uint),
            _ => sizeof(ushort),
        };
}
