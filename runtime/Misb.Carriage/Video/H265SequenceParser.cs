namespace Misb.Carriage.Gimi;

/// <summary>Reads a sequence parameter set: ITU-T H.265 7.3.2.2 and E.2.1.</summary>
internal static class H265SequenceParser
{
    private const int MaxReferences = 16;

    /// <summary>Takes the NAL unit with its header. Null when it is damaged.</summary>
    public static SequenceParameters? Parse(ReadOnlySpan<byte> nal)
    {
        var bits = new RbspReader(nal);
        bits.Bits(16 + 4);
        int layers = (int)bits.Bits(3) + 1;
        bool isNested = bits.Flag();
        byte[] general = ReadProfileTierLevel(ref bits, layers);
        bits.Golomb(15);
        int chromaFormat = bits.Golomb(3);
        bits.Bits(chromaFormat == 3 ? 1 : 0);
        (int width, int height) = (bits.Golomb(SequenceParameters.MaxSide), bits.Golomb(SequenceParameters.MaxSide));
        (int across, int down) = SequenceParameters.ReadCropping(ref bits, chromaFormat);
        (int lumaDepth, int chromaDepth) = (8 + bits.Golomb(8), 8 + bits.Golomb(8));
        if (bits.HasFailed || width <= across || height <= down)
        {
            return null;
        }

        SkipCodingTools(ref bits, layers);
        (bool hasFields, double? pictureRate) = ReadUsability(ref bits);
        bool hasInterlacedSource = (general[5] & 0xC0) == 0x40;
        return new SequenceParameters
        {
            Profile = general[0] & 0x1F,
            Level = general[^1],
            Width = width - across,
            Height = height - down,
            ChromaFormat = chromaFormat,
            LumaBitDepth = lumaDepth,
            ChromaBitDepth = chromaDepth,
            IsInterlaced = hasFields || hasInterlacedSource,
            FrameRate = pictureRate / (hasFields ? 2 : 1),
            ProfileTierLevel = general,
            TemporalLayers = layers,
            IsTemporalIdNested = isNested,
        };
    }

    private static byte[] ReadProfileTierLevel(ref RbspReader bits, int layers)
    {
        var general = new byte[12];
        for (int i = 0; i < general.Length; i++)
        {
            general[i] = (byte)bits.Bits(8);
        }

        int subLayerBits = layers > 1 ? 2 * (9 - layers) : 0;
        for (int layer = 1; layer < layers; layer++)
        {
            subLayerBits += (bits.Flag() ? 88 : 0) + (bits.Flag() ? 8 : 0);
        }

        bits.Bits(subLayerBits);
        return general;
    }

    private static void SkipCodingTools(ref RbspReader bits, int layers)
    {
        int orderBits = 4 + bits.Golomb(12);
        bits.SkipGolombs((3 * (bits.Flag() ? layers : 1)) + 6);
        bool usesScalingLists = bits.Flag();
        if (usesScalingLists && bits.Flag())
        {
            SkipScalingLists(ref bits);
        }

        bits.Bits(2);
        if (bits.Flag())
        {
            bits.Bits(8);
            bits.SkipGolombs(2);
            bits.Flag();
        }

        SkipShortTermSets(ref bits);
        bits.Bits(bits.Flag() ? bits.Golomb(32) * (orderBits + 1) : 0);
        bits.Bits(2);
    }

    private static void SkipScalingLists(ref RbspReader bits)
    {
        for (int size = 0; size < 4; size++)
        {
            for (int matrix = 0; matrix < 6; matrix += size == 3 ? 3 : 1)
            {
                bits.SkipGolombs(
                    !bits.Flag()
                        ? 1
                        : size switch
                        {
                            0 => 16,
                            1 => 64,
                            _ => 65,
                        }
                );
            }
        }
    }

    private static void SkipShortTermSets(ref RbspReader bits)
    {
        for (int set = 0, sets = bits.Golomb(64), pictures = 0; set < sets; set++)
        {
            if (set > 0 && bits.Flag())
            {
                bits.Flag();
                bits.Golomb();
                int candidates = pictures + 1;
                for (pictures = 0; candidates > 0; candidates--)
                {
                    pictures += bits.Flag() ? 1 : (int)bits.Bits(1);
                }

                continue;
            }

            pictures = bits.Golomb(MaxReferences) + bits.Golomb(MaxReferences);
            for (int i = 0; i < pictures; i++)
            {
                bits.Golomb();
                bits.Flag();
            }
        }
    }

    private static (bool HasFields, double? PictureRate) ReadUsability(ref RbspReader bits)
    {
        if (!bits.Flag())
        {
            return default;
        }

        SequenceParameters.SkipDisplayFields(ref bits);
        bits.Flag();
        bool hasFields = bits.Flag();
        bits.Flag();
        bits.SkipGolombs(bits.Flag() ? 4 : 0);
        return (hasFields, SequenceParameters.ReadTicksPerSecond(ref bits));
    }
}
