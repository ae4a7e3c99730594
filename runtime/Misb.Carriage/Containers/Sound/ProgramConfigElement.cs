using Misb.Carriage.Video;

namespace Misb.Carriage.Sound;

/// <summary>The program_config_element of AAC (ISO/IEC 14496-3 4.4.1.1), which lays out channels that have no standard layout.</summary>
internal static class ProgramConfigElement
{
    private const uint ElementId = 5;
    private const int ElementIdBits = 3;

    /// <summary>Takes one from an AudioSpecificConfig, and gives it as a frame holds it: behind its ID, and so aligned anew.</summary>
    public static byte[] Read(ref BitReader bits)
    {
        BitReader fields = bits;
        SkipFields(ref bits);
        int fieldBits = bits.Position - fields.Position;

        var element = new ByteWriter();
        int firstBits = 8 - ElementIdBits;
        element.U8((int)((ElementId << firstBits) | fields.Bits(firstBits)));
        for (int left = fieldBits - firstBits; left > 0; left -= 8)
        {
            int count = Math.Min(left, 8);
            element.U8((int)(fields.Bits(count) << (8 - count)));
        }

        // The comment that follows means nothing to a decoder.
        return element.U8(0).ToArray();
    }

    private static void SkipFields(ref BitReader bits)
    {
        bits.Skip(4 + 2 + 4); // element_instance_tag, object_type and sampling_frequency_index
        uint frontSideAndBack = bits.Bits(4) + bits.Bits(4) + bits.Bits(4);
        uint lowFrequencyAndData = bits.Bits(2) + bits.Bits(3);
        uint coupling = bits.Bits(4);
        bits.Skip(bits.Flag() ? 4 : 0); // mono_mixdown_element_number
        bits.Skip(bits.Flag() ? 4 : 0); // stereo_mixdown_element_number
        bits.Skip(bits.Flag() ? 3 : 0); // matrix_mixdown_idx and pseudo_surround_enable

        // Each element has a tag of four bits, and some have a flag before it.
        bits.Skip((int)((5 * (frontSideAndBack + coupling)) + (4 * lowFrequencyAndData)));
    }
}
