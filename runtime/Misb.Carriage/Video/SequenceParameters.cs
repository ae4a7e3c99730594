namespace Misb.Carriage.Gimi;

/// <summary>What an H.264 or H.265 sequence parameter set says of the pictures.</summary>
internal sealed record SequenceParameters
{
    public const int MaxSide = ushort.MaxValue;

    /// <summary>The profile_idc.</summary>
    public int Profile { get; init; }

    /// <summary>H.264's constraint_set flags, with constraint_set0_flag in the top bit.</summary>
    public int Constraints { get; init; }

    /// <summary>The level_idc: ten times the level in H.264, thirty times in H.265.</summary>
    public int Level { get; init; }

    /// <summary>The width after cropping.</summary>
    public int Width { get; init; }

    /// <summary>The height of a frame after cropping.</summary>
    public int Height { get; init; }

    /// <summary>The chroma_format_idc: 0 monochrome, 1 for 4:2:0, 2 for 4:2:2, 3 for 4:4:4.</summary>
    public int ChromaFormat { get; init; }

    public int LumaBitDepth { get; init; }

    public int ChromaBitDepth { get; init; }

    /// <summary>Whether the stream may hold fields.</summary>
    public bool IsInterlaced { get; init; }

    /// <summary>Frames a second, where the set has timing information.</summary>
    public double? FrameRate { get; init; }

    /// <summary>H.265's twelve bytes of general profile, tier and level.</summary>
    public byte[] ProfileTierLevel { get; init; } = [];

    public int TemporalLayers { get; init; } = 1;

    public bool IsTemporalIdNested { get; init; }

    /// <summary>Skips the opening fields of the video usability information, which both codecs share.</summary>
    public static void SkipDisplayFields(ref RbspReader bits)
    {
        const int ExtendedAspectRatio = 255;
        bits.Bits(bits.Flag() && bits.Bits(8) == ExtendedAspectRatio ? 32 : 0);
        bits.Bits(bits.Flag() ? 1 : 0);
        if (bits.Flag())
        {
            bits.Bits(4);
            bits.Bits(bits.Flag() ? 24 : 0);
        }

        bits.SkipGolombs(bits.Flag() ? 2 : 0);
    }

    public static double? ReadTicksPerSecond(ref RbspReader bits) =>
        bits.Flag() && (bits.Bits(32), bits.Bits(32)) is (> 0 and var tick, > 0 and var scale) && !bits.HasFailed
            ? (double)scale / tick
            : null;

    /// <summary>Reads the cropping of both axes, in luma samples of a frame.</summary>
    public static (int Across, int Down) ReadCropping(ref RbspReader bits, int chromaFormat) =>
        bits.Flag()
            ? (
                (bits.Golomb(MaxSide) + bits.Golomb(MaxSide)) * (chromaFormat is 1 or 2 ? 2 : 1),
                (bits.Golomb(MaxSide) + bits.Golomb(MaxSide)) * (chromaFormat == 1 ? 2 : 1)
            )
            : (0, 0);
}
