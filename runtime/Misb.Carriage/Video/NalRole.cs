namespace Misb.Carriage.Video;

/// <summary>What an H.264 or H.265 NAL unit means to a container.</summary>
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

internal static class NalRoles
{
    public static bool IsParameterSet(this NalRole role) =>
        role is NalRole.VideoParameters or NalRole.SequenceParameters or NalRole.PictureParameters;

    public static bool IsSlice(this NalRole role) => role >= NalRole.Slice;
}
