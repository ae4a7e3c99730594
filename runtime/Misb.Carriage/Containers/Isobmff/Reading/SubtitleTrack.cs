using System.Buffers.Binary;
using System.Text;

namespace Misb.Carriage.Isobmff;

/// <summary>Reads 3GPP timed text, and the QuickTime text that it comes from. A sample is a length, the text, and its styles.</summary>
internal static class SubtitleTrack
{
    public static bool Matches(IsoTrack track) => track is { Entry.Type: "tx3g" or "text", Timescale: > 0, ExternalLocation: null };

    /// <summary>The samples that are in the file and have text, each with that text.</summary>
    /// <exception cref="InvalidDataException">A sample is damaged.</exception>
    public static IEnumerable<(IsoSample Sample, string Text)> Read(SampleRange range) =>
        range.Samples.Where(sample => sample.IsAvailable).Select(sample => (sample, Text: TextOf(sample))).Where(cue => cue.Text != "");

    private static string TextOf(IsoSample sample)
    {
        ReadOnlySpan<byte> data = sample.Read(IsoLimits.MaxSubtitleSize);
        if (data.Length < sizeof(ushort))
        {
            return "";
        }

        int length = BinaryPrimitives.ReadUInt16BigEndian(data);
        if (length > data.Length - sizeof(ushort))
        {
            throw new InvalidDataException($"{sample} is damaged: it is too short for its {length} bytes of text.");
        }

        ReadOnlySpan<byte> text = data.Slice(sizeof(ushort), length);
        Encoding encoding = text switch
        {
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
        return encoding.GetString(text).Trim('\uFEFF', '\0');
    }
}
