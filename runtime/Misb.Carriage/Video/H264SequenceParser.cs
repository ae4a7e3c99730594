namespace Misb.Carriage.Gimi;

/// <summary>Reads a sequence parameter set: ITU-T H.264 7.3.2.1.1 and E.1.1.</summary>
internal static class H264SequenceParser
{
    private const int MacroblockSide = 16;
    private const int MaxMacroblocks = SequenceParameters.MaxSide / MacroblockSide;

    /// <summary>Takes the NAL unit with its header. Null when it is damaged.</summary>
    public static SequenceParameters? Parse(ReadOnlySpan<byte> nal)
    {
        var bits = new RbspReader(nal);
        bits.Bits(8);
        (int profile, int constraints, int level) = ((int)bits.Bits(8), (int)bits.Bits(8), (int)bits.Bits(8));
        bits.Golomb(31);
        (int chromaFormat, int lumaDepth, int chromaDepth) = (1, 8, 8);
        if (profile is 100 or 110 or 122 or 244 or 44 or 83 or 86 or 118 or 128 or 138 or 139 or 134 or 135)
        {
            chromaFormat = bits.Golomb(3);
            bits.Bits(chromaFormat == 3 ? 1 : 0);
            (lumaDepth, chromaDepth) = (8 + bits.Golomb(6), 8 + bits.Golomb(6));
            bits.Flag();
            SkipScalingLists(
                ref bits,
                !bits.Flag() ? 0
                    : chromaFormat == 3 ? 12
                    : 8
            );
        }

        bits.Golomb(12);
        SkipPictureOrder(ref bits);
        bits.Golomb();
        bits.Flag();
        (int columns, int rows) = (bits.Golomb(MaxMacroblocks - 1) + 1, bits.Golomb(MaxMacroblocks - 1) + 1);
        int fields = bits.Flag() ? 1 : 2;
        bits.Bits(fields == 2 ? 2 : 1);
        (int across, int down) = SequenceParameters.ReadCropping(ref bits, chromaFormat);
        (int width, int height) = ((columns * MacroblockSide) - across, ((rows * MacroblockSide) - down) * fields);
        return bits.HasFailed || width <= 0 || height is <= 0 or > SequenceParameters.MaxSide
            ? null
            : new SequenceParameters
            {
                Profile = profile,
                Constraints = constraints,
                Level = level,
                Width = width,
                Height = height,
                ChromaFormat = chromaFormat,
                LumaBitDepth = lumaDepth,
                ChromaBitDepth = chromaDepth,
                IsInterlaced = fields == 2,
                FrameRate = ReadFrameRate(ref bits),
            };
    }

    private static void SkipScalingLists(ref RbspReader bits, int count)
    {
        for (int list = 0; list < count; list++)
        {
            int size =
                !bits.Flag() ? 0
                : list < 6 ? 16
                : 64;
            for (int i = 0, scale = 8; i < size && scale != 0; i++)
            {
                scale = (scale + bits.SignedGolomb()) & 0xFF;
            }
        }
    }

    private static void SkipPictureOrder(ref RbspReader bits)
    {
        switch (bits.Golomb(2))
        {
            case 0:
                bits.Golomb(12);
                break;
            case 1:
                bits.Flag();
                bits.SkipGolombs(2);
                bits.SkipGolombs(bits.Golomb(255));
                break;
        }
    }

    private static double? ReadFrameRate(ref RbspReader bits)
    {
        if (!bits.Flag())
        {
            return null;
        }

        SequenceParameters.SkipDisplayFields(ref bits);

        // A tick is a field, even in progressive video.
        return SequenceParameters.ReadTicksPerSecond(ref bits) / 2;
    }
}
