namespace Misb.Carriage.Transport;

/// <summary>The CRC of ISO/IEC 13818-1 annex A. Over a section with its CRC it gives 0.</summary>
internal static class Crc32Mpeg
{
    public const int Size = 4;

    private static readonly uint[] Table = [.. Enumerable.Range(0, 256).Select(Remainder)];

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc = (crc << 8) ^ Table[(crc >> 24) ^ value];
        }

        return crc;
    }

    private static uint Remainder(int value)
    {
        uint crc = (uint)value << 24;
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc << 1) ^ (crc >> 31 == 1 ? 0x04C11DB7u : 0);
        }

        return crc;
    }
}
