namespace Misb.Carriage.Video;

/// <summary>Takes the parameter sets out of an H.264 or H.265 stream, for a container that holds them apart from the samples.</summary>
internal sealed class OutOfBandParameterSets
{
    private const int MaxSets = byte.MaxValue;

    private readonly HashSet<NalRole> _renewedRoles = [];

    public List<byte[]> Sets { get; } = [];

    /// <summary>Whether a sample had other sets than these. From there on, the samples keep their own.</summary>
    public bool HaveChanged { get; private set; }

    /// <summary>Keeps the sets before an access unit's first slice, in the place of earlier ones of the same role.</summary>
    public void Renew(VideoCodec codec, ReadOnlySpan<byte> accessUnit)
    {
        _renewedRoles.Clear();
        foreach (ReadOnlySpan<byte> unit in new NalUnits(accessUnit, codec))
        {
            NalRole role = NalHeader.RoleOf(codec, unit);
            if (role.IsSlice())
            {
                return;
            }

            if (role.IsParameterSet() && Sets.Count < MaxSets)
            {
                Keep(codec, role, unit);
            }
        }
    }

    /// <summary>Writes an access unit with lengths for its start codes, and without the sets unless they have changed.</summary>
    public void WriteSample(ByteWriter sample, VideoCodec codec, ReadOnlySpan<byte> accessUnit)
    {
        foreach (ReadOnlySpan<byte> unit in new NalUnits(accessUnit, codec))
        {
            HaveChanged |= NalHeader.RoleOf(codec, unit).IsParameterSet() && !Contains(unit);
        }

        foreach (ReadOnlySpan<byte> unit in new NalUnits(accessUnit, codec))
        {
            if (HaveChanged || !NalHeader.RoleOf(codec, unit).IsParameterSet())
            {
                NalUnits.WriteWithLength(sample, unit);
            }
        }
    }

    private void Keep(VideoCodec codec, NalRole role, ReadOnlySpan<byte> set)
    {
        if (_renewedRoles.Add(role))
        {
            Sets.RemoveAll(earlier => NalHeader.RoleOf(codec, earlier) == role);
        }

        if (!Contains(set))
        {
            Sets.Add(set.ToArray());
        }
    }

    private bool Contains(ReadOnlySpan<byte> unit)
    {
        foreach (byte[] set in Sets)
        {
            if (unit.SequenceEqual(set))
            {
                return true;
            }
        }

        return false;
    }
}
