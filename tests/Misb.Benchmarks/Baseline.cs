using System.Runtime.CompilerServices;

namespace Misb.Benchmarks;

/// <summary>
/// The unit of every ratio: the byte-at-a-time checksum of STANAG 4609 3.12.12, and a walk over tags and lengths that converts nothing.
/// </summary>
internal static class Baseline
{
    public static int SumAndWalk(ReadOnlySpan<byte> packet)
    {
        ushort sum = 0;
        for (int i = 0; i < packet.Length - 2; i++)
        {
            sum += (ushort)(packet[i] << (8 * ((i + 1) % 2)));
        }

        int position = 16;
        _ = ReadLength(packet, ref position);
        int items = 0;
        while (position < packet.Length)
        {
            while (packet[position++] >= 0x80) { }

            int length = ReadLength(packet, ref position);
            position += length;
            items++;
        }

        return sum == ((packet[^2] << 8) | packet[^1]) ? items : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadLength(ReadOnlySpan<byte> packet, ref int position)
    {
        int length = packet[position++];
        if (length >= 0x80)
        {
            int count = length & 0x7F;
            for (length = 0; count > 0; count--)
            {
                length = (length << 8) | packet[position++];
            }
        }

        return length;
    }
}
