namespace Misb.Carriage.Video;

/// <summary>The bytes of value 3 that keep H.264 and H.265 data from looking like a start code.</summary>
internal static class EmulationPrevention
{
    private const byte PreventionByte = 3;

    /// <summary>Copies data without them, and returns its size. The destination needs the size of the source.</summary>
    public static int Remove(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        ReadOnlySpan<byte> escape = [0, 0, PreventionByte];
        int written = 0;
        while (source.IndexOf(escape) is int index and >= 0)
        {
            source[..(index + 2)].CopyTo(destination[written..]);
            written += index + 2;
            source = source[(index + escape.Length)..];
        }

        source.CopyTo(destination[written..]);
        return written + source.Length;
    }

    /// <summary>Copies data with them, and returns its size. The destination needs half as much again as the source.</summary>
    public static int Insert(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        int written = 0;
        int zeros = 0;
        foreach (byte value in source)
        {
            if (zeros == 2 && value <= PreventionByte)
            {
                destination[written++] = PreventionByte;
                zeros = 0;
            }

            destination[written++] = value;
            zeros = value == 0 ? zeros + 1 : 0;
        }

        return written;
    }
}
