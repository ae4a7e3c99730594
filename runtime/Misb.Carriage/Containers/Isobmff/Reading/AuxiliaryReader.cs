namespace Misb.Carriage.Isobmff;

/// <summary>Finds the auxiliary information of the samples in one sample table or track fragment, through 'saiz' and 'saio'.</summary>
/// <param name="track">The track, whose index ends with those samples.</param>
/// <param name="boxes">The boxes of the table or fragment.</param>
/// <param name="firstSample">The index of its first sample in the track.</param>
/// <param name="chunks">How many samples each of its chunks or runs holds.</param>
/// <param name="baseOffset">What its offsets count from.</param>
internal sealed class AuxiliaryReader(IsoTrack track, List<Box> boxes, int firstSample, List<int> chunks, long baseOffset)
{
    public void Read()
    {
        foreach (AuxiliaryTable table in track.Auxiliary)
        {
            track.Source.Attempt(IsoFaultKind.DamagedTrack, () => Read(table));
        }
    }

    private void Read(AuxiliaryTable table)
    {
        if (Open("saiz", table.Type) is { } sizes)
        {
            BoxCursor offsets = Open("saio", table.Type) ?? throw sizes.Box.Damaged($"has no 'saio' box for '{table.Type}'");
            Locate(table, sizes, offsets);
        }
    }

    /// <summary>The first box for a type of information, behind its aux_info_type and aux_info_type_parameter.</summary>
    private BoxCursor? Open(string boxType, string informationType)
    {
        foreach (BoxCursor fields in boxes.OfType(boxType).Select(track.Source.OpenFull))
        {
            if (fields.Has(AuxiliaryFlags.TypePresent) && fields.FourCC() == informationType)
            {
                uint parameter = fields.U32();
                if (parameter != 0)
                {
                    BoxException damage = fields.Box.Damaged($"has a parameter for '{informationType}', which must be 0");
                    track.Source.Report(IsoFaultKind.DamagedTrack, damage);
                }

                return fields;
            }
        }

        return null;
    }

    private void Locate(AuxiliaryTable table, BoxCursor sizes, BoxCursor offsets)
    {
        byte defaultSize = sizes.U8();
        int count = (int)Math.Min(sizes.U32(), track.Index.Count - firstSample);
        int offsetSize = offsets.Version == 0 ? sizeof(uint) : sizeof(ulong);
        int offsetCount = offsets.Count(offsetSize);

        // One offset places the information of all samples together; otherwise each chunk has its own.
        bool isContiguous = offsetCount == 1;
        if (count > 0 && !isContiguous && offsetCount != chunks.Count)
        {
            throw offsets.Box.Damaged($"has {offsetCount} offsets for {chunks.Count} chunks");
        }

        table.EnsureCapacity(firstSample + count);
        int located = 0;
        foreach (int samplesInChunk in isContiguous ? [count] : chunks)
        {
            if (located == count)
            {
                break;
            }

            long offset = baseOffset + offsets.Position(offsetSize);
            for (int end = Math.Min(located + samplesInChunk, count); located < end; located++)
            {
                byte size = defaultSize != 0 ? defaultSize : sizes.U8();
                table.Add(firstSample + located, offset, size);
                offset += size;
            }
        }
    }
}
