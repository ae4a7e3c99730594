using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>What a NAL unit means to a container.</summary>
internal enum NalRole
{
    Other,
    Delimiter,
    VideoParameters,
    SequenceParameters,
    PictureParameters,
    Slice,

    /// <summary>A slice of an IDR or BLA picture: nothing after it refers to anything before it.</summary>
    RefreshSlice,

    /// <summary>A slice of an H.265 CRA picture: decoding can start here, without its skipped leading pictures.</summary>
    CleanAccessSlice,

    /// <summary>A slice of an H.265 RASL picture, which refers back past the random access point before it.</summary>
    SkippedLeadingSlice,
}

/// <summary>H.264 and H.265 NAL units as ISO/IEC 14496-15 stores them: each after its length.</summary>
internal static class NalSyntax
{
    public const int LengthSize = 4;

    public static NalRole RoleOf(ImageCodec codec, ReadOnlySpan<byte> nal) =>
        nal.IsEmpty ? NalRole.Other
        : codec == ImageCodec.H264
            ? NalUnits.TypeOf(nal, VideoCodec.H264) switch
            {
                >= 1 and <= 4 => NalRole.Slice,
                5 => NalRole.RefreshSlice,
                7 => NalRole.SequenceParameters,
                8 => NalRole.PictureParameters,
                9 => NalRole.Delimiter,
                _ => NalRole.Other,
            }
        : NalUnits.TypeOf(nal, VideoCodec.H265) switch
        {
            8 or 9 => NalRole.SkippedLeadingSlice,
            >= 16 and <= 20 => NalRole.RefreshSlice,
            21 => NalRole.CleanAccessSlice,
            < 32 => NalRole.Slice,
            32 => NalRole.VideoParameters,
            33 => NalRole.SequenceParameters,
            34 => NalRole.PictureParameters,
            35 => NalRole.Delimiter,
            _ => NalRole.Other,
        };

    public static bool IsParameterSet(this NalRole role) =>
        role is NalRole.VideoParameters or NalRole.SequenceParameters or NalRole.PictureParameters;

    public static bool IsSlice(this NalRole role) => role >= NalRole.Slice;

    /// <summary>Takes the next unit off a sample; false at its end, or where a length runs past it.</summary>
    public static bool TryTake(scoped ref ReadOnlySpan<byte> sample, int lengthSize, out ReadOnlySpan<byte> nal)
    {
        nal = default;
        if (sample.Length <= lengthSize)
        {
            return false;
        }

        long length = 0;
        foreach (byte next in sample[..lengthSize])
        {
            length = (length << 8) | next;
        }

        if (length > sample.Length - lengthSize)
        {
            return false;
        }

        nal = sample.Slice(lengthSize, (int)length);
        sample = sample[(lengthSize + nal.Length)..];
        return true;
    }

    /// <summary>The role of a sample's first slice; null when its lengths do not add up.</summary>
    public static NalRole? PictureOf(ImageCodec codec, ReadOnlySpan<byte> sample, int lengthSize)
    {
        NalRole picture = NalRole.Other;
        while (TryTake(ref sample, lengthSize, out ReadOnlySpan<byte> nal))
        {
            picture = !picture.IsSlice() && RoleOf(codec, nal) is var role && role.IsSlice() ? role : picture;
        }

        return sample.IsEmpty ? picture : null;
    }
}
