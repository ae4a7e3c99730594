namespace Misb.Carriage.Video;

/// <summary>Where a time stamp goes in a coded picture: behind all its other headers, and before its first slice.</summary>
/// <param name="Position">How many bytes of the picture come before it.</param>
/// <param name="TemporalId">The picture's sub-layer in H.265. No unit of the picture may claim a lower one (H.265 7.4.2.2).</param>
internal readonly record struct TimeStampPlace(int Position, int TemporalId)
{
    /// <summary>Null if the bytes do not run from the start of a picture into its first slice.</summary>
    public static TimeStampPlace? Find(VideoCodec codec, ReadOnlySpan<byte> head)
    {
        bool hasStarted = false;
        int temporalId = 0;
        foreach (ReadOnlySpan<byte> unit in new NalUnits(head, codec))
        {
            // The head may end inside the slice's header. A delimiter has the picture's sub-layer too.
            NalRole role = NalHeader.RoleOf(codec, unit);
            bool hasWholeHeader = unit.Length >= NalHeader.SizeOf(codec);
            if (codec == VideoCodec.H265 && hasWholeHeader && (role.IsSlice() || role == NalRole.Delimiter))
            {
                temporalId = NalHeader.TemporalIdOfH265(unit);
            }

            hasStarted |= unit.Length > NalHeader.SizeOf(codec) && NalHeader.StartsAccessUnit(codec, unit);

            // A prefix unit of scalable H.264 must stay next to its slice.
            bool isSlice = role.IsSlice() || (codec == VideoCodec.H264 && NalHeader.TypeOf(codec, unit) == H264NalType.Prefix);
            if (isSlice)
            {
                return hasStarted ? new TimeStampPlace(StartOf(unit, head, codec), temporalId) : null;
            }
        }

        return null;
    }

    private static int StartOf(ReadOnlySpan<byte> unit, ReadOnlySpan<byte> head, VideoCodec codec)
    {
        _ = head.Overlaps(unit, out int position);

        // In MPEG-2, a zero before the start code may be the end of the header before it.
        bool hasZeroByte = codec != VideoCodec.Mpeg2 && head[..position].EndsWith(NalUnits.LongStartCode);
        return position - (hasZeroByte ? NalUnits.LongStartCode : NalUnits.StartCode).Length;
    }
}
