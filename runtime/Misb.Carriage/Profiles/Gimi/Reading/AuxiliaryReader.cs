using System.Runtime.InteropServices;

namespace Misb.Carriage.Gimi;

/// <summary>Finds each sample's time stamp ('stai') and Content ID ('suid') through 'saiz' and 'saio'.</summary>
internal static class AuxiliaryReader
{
    /// <summary>Reads the boxes of one sample table or track fragment, whose chunks or runs have the given sample counts.</summary>
    public static void Read(GimiTrack track, List<Box> boxes, int firstSample, List<int> chunks, long baseOffset)
    {
        foreach (string type in (string[])["stai", "suid"])
        {
            track.Source.Attempt(GimiRules.DamagedTrack, () =>
            {
                if (Open(track.Source, boxes, "saiz", type) is { } sizes)
                {
                    BoxCursor offsets = Open(track.Source, boxes, "saio", type)
                        ?? throw sizes.Box.Damaged($"has no 'saio' box for '{type}'");
                    Locate(CollectionsMarshal.AsSpan(track.Index)[firstSample..], type, sizes, offsets, chunks, baseOffset);
                }
            });
        }
    }

    private static BoxCursor? Open(BoxSource source, List<Box> boxes, string boxType, string type)
    {
        foreach (BoxCursor box in boxes.OfType(boxType).Select(box => source.Open(box).Full()))
        {
            if (box.Has(1) && box.FourCC() == type)
            {
                if (box.U32() != 0)
                {
                    source.Report(GimiRules.DamagedTrack, box.Box.Damaged($"has a parameter for '{type}', which must be 0"));
                }

                return box;
            }
        }

        return null;
    }

    private static void Locate(
        Span<IndexedSample> samples,
        string type,
        BoxCursor sizes,
        BoxCursor offsets,
        List<int> chunks,
        long baseOffset
    )
    {
        byte commonSize = sizes.U8();
        long count = Math.Min(sizes.U32(), samples.Length);
        int offsetSize = offsets.Version == 0 ? 4 : 8;
        int offsetCount = offsets.Count(offsetSize);
        if (count > 0 && offsetCount != 1 && offsetCount != chunks.Count)
        {
            throw offsets.Box.Damaged($"has {offsetCount} offsets for {chunks.Count} chunks");
        }

        int next = 0;
        foreach (int chunk in offsetCount == 1 ? [samples.Length] : chunks)
        {
            long offset = next < count ? baseOffset + offsets.Position(offsetSize) : 0;
            for (long end = Math.Min(next + chunk, count); next < end; next++)
            {
                byte size = commonSize != 0 ? commonSize : sizes.U8();
                ref IndexedSample sample = ref samples[next];
                if (type == "stai")
                {
                    (sample.TimestampOffset, sample.TimestampSize) = (offset, size);
                }
                else
                {
                    (sample.ContentIdOffset, sample.ContentIdSize) = (offset, size);
                }

                offset += size;
            }
        }
    }
}
