namespace Misb.Carriage.Video;

/// <summary>Questions about a list of H.264 or H.265 parameter sets, each a NAL unit without start code or length.</summary>
internal static class ParameterSetLists
{
    public static List<byte[]> WithRole(this List<byte[]> sets, VideoCodec codec, NalRole role) =>
        sets.FindAll(set => NalHeader.RoleOf(codec, set) == role);

    /// <summary>What the first sequence parameter set says; null if there is none, or it is damaged.</summary>
    public static SequenceParameters? ReadSequence(this List<byte[]> sets, VideoCodec codec)
    {
        if (sets.WithRole(codec, NalRole.SequenceParameters) is not [var first, ..])
        {
            return null;
        }

        return codec == VideoCodec.H264 ? H264SequenceParser.Parse(first) : H265SequenceParser.Parse(first);
    }
}
