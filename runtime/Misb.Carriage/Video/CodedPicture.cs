namespace Misb.Carriage.Video;

/// <summary>How an H.264 or H.265 picture depends on those before it.</summary>
/// <param name="Codec">Its coding.</param>
/// <param name="Slice">The role of its first slice.</param>
/// <param name="IsEntryPoint">Whether a decoder that has the parameter sets can start here.</param>
internal readonly record struct CodedPicture(VideoCodec Codec, NalRole Slice, bool IsEntryPoint)
{
    /// <summary>Whether no picture from here on refers to an earlier one.</summary>
    public bool IsRefresh => Slice == NalRole.RefreshSlice;

    /// <summary>Whether its type makes it a random access point.</summary>
    public bool IsRandomAccess => Slice is NalRole.RefreshSlice or NalRole.CleanAccessSlice;

    /// <summary>Whether it refers to pictures before the latest random access point, which makes that an open GOP.</summary>
    public bool IsSkippedLeading => Slice == NalRole.SkippedLeadingSlice;

    /// <summary>Whether it may need earlier pictures if it is shown before the entry point. Only H.265 tells by the type.</summary>
    public bool MayReachBack => Codec == VideoCodec.H264 || IsSkippedLeading;

    /// <summary>Looks at an access unit with start codes; null if it has no slice.</summary>
    public static CodedPicture? Of(VideoCodec codec, ReadOnlySpan<byte> accessUnit)
    {
        bool announcesEntry = false;
        foreach (ReadOnlySpan<byte> unit in new NalUnits(accessUnit, codec))
        {
            NalRole role = NalHeader.RoleOf(codec, unit);
            if (role.IsSlice())
            {
                var picture = new CodedPicture(codec, role, announcesEntry);
                return picture.IsRandomAccess ? picture with { IsEntryPoint = true } : picture;
            }

            // H.264 from a live encoder may have no IDR picture at all, only recovery points.
            announcesEntry |= codec == VideoCodec.H264 && (role == NalRole.SequenceParameters || NalHeader.IsH264RecoveryPoint(unit));
        }

        return null;
    }

    /// <summary>Whether a second field may follow in an access unit of its own, and belong to the same frame.</summary>
    public bool MayBeFirstField(SequenceParameters sequence) => Codec == VideoCodec.H264 && sequence.IsInterlaced;
}
