namespace Misb.Carriage.Transport;

/// <summary>Finds where transport packets lie, by sync bytes at a steady distance.</summary>
internal static class PacketSync
{
    /// <summary>The arrival time stamp that M2TS puts before each packet.</summary>
    public const int PrefixSize = 4;
    public const int PrefixedSize = TransportPacket.Size + PrefixSize;

    /// <summary>With Reed-Solomon parity behind each packet.</summary>
    public const int LargestSize = 204;

    private static ReadOnlySpan<int> Sizes => [TransportPacket.Size, PrefixedSize, LargestSize];

    /// <summary>
    /// Searches from <paramref name="position"/> for a run of packets, and leaves it at the run's first sync byte.
    /// Gives their distance, or 0 with the position at the first byte that more input could still make a start.
    /// At the end of the input a shorter run will do.
    /// </summary>
    public static int Find(ReadOnlySpan<byte> bytes, ref int position, int runLength, bool isFinal, int likelySize = TransportPacket.Size)
    {
        for (; bytes[position..].IndexOf(TransportPacket.SyncByte) is int distance and >= 0; position++)
        {
            position += distance;

            // The likely size is tried first.
            for (int attempt = -1; attempt < Sizes.Length; attempt++)
            {
                int size = attempt < 0 ? likelySize : Sizes[attempt];
                bool? isRun = IsRun(bytes[position..], size, runLength, isFinal);
                if (isRun is null)
                {
                    return 0;
                }

                if (isRun.Value)
                {
                    bool isDecided = size != PrefixedSize || StepOverPrefix(bytes, ref position, runLength, isFinal);
                    return isDecided ? size : 0;
                }
            }
        }

        position = bytes.Length;
        return 0;
    }

    // The upper bytes of an arrival time stamp change slowly, so they can pass for sync bytes. False when only more bytes can tell.
    private static bool StepOverPrefix(ReadOnlySpan<byte> bytes, ref int position, int runLength, bool isFinal)
    {
        for (int step = PrefixSize; step >= PrefixSize - 1; step--)
        {
            switch (IsRun(bytes[(position + step)..], PrefixedSize, runLength, isFinal))
            {
                case null:
                    return false;
                case true:
                    position += step;
                    return true;
            }
        }

        return true;
    }

    /// <summary>Whether the bytes start with a run of packets of one size; null when only more bytes can tell.</summary>
    private static bool? IsRun(ReadOnlySpan<byte> bytes, int size, int runLength, bool isFinal)
    {
        for (int start = 0; start < runLength * size; start += size)
        {
            if (bytes.Length < start + TransportPacket.HeaderSize)
            {
                return isFinal ? bytes.Length >= TransportPacket.Size : null;
            }

            var packet = new TransportPacket(bytes[start..]);
            if (bytes[start] != TransportPacket.SyncByte || !(packet.HasPayload || packet.HasAdaptation))
            {
                return false;
            }
        }

        return true;
    }
}
