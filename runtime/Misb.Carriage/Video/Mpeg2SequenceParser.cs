using Misb.Carriage.Gimi;

namespace Misb.Carriage.Checking;

/// <summary>Reads the sequence header and sequence extension of MPEG-2 video (H.262 6.2.2). Each starts with its start code's value.</summary>
internal static class Mpeg2SequenceParser
{
    private static readonly double[] Rates = [24 / 1.001, 24, 25, 30 / 1.001, 30, 50, 60 / 1.001, 60];

    /// <summary>The profile stays 0 for MPEG-1, which has no extension.</summary>
    public static SequenceParameters? Parse(ReadOnlySpan<byte> header) =>
        header.Length < 5
            ? null
            : new SequenceParameters
            {
                Width = (header[1] << 4) | (header[2] >> 4),
                Height = ((header[2] & 0x0F) << 8) | header[3],
                FrameRate = (header[4] & 0x0F) is var code and >= 1 and <= 8 ? Rates[code - 1] : null,
            };

    /// <summary>The profile keeps its escape bit, so 4:2:2 is 8.</summary>
    public static SequenceParameters Extend(SequenceParameters format, ReadOnlySpan<byte> extension) =>
        extension.Length < 7 || extension[1] >> 4 != 1
            ? format
            : format with
            {
                Profile = extension[1] & 0x0F,
                Level = extension[2] >> 4,
                IsInterlaced = (extension[2] & 0x08) == 0,
                ChromaFormat = (extension[2] >> 1) & 3,
                Width = format.Width | ((((extension[2] & 1) << 1) | (extension[3] >> 7)) << 12),
                Height = format.Height | (((extension[3] >> 5) & 3) << 12),
                FrameRate = format.FrameRate * (((extension[6] >> 5) & 3) + 1) / ((extension[6] & 0x1F) + 1),
            };
}
