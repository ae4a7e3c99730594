using Misb.Carriage.Video;

namespace Misb.Carriage.Gimi;

/// <summary>The 'avcC' and 'hvcC' records of ISO/IEC 14496-15.</summary>
internal sealed record DecoderConfiguration(int LengthSize, List<byte[]> ParameterSets)
{
    private const int HevcHeadSize = 21;

    /// <summary>Null when the record is damaged.</summary>
    public static DecoderConfiguration? Parse(CodingBox box)
    {
        var record = new BoxCursor(new Box(box.Type, 0, 0, 0), box.Payload);
        List<byte[]> sets = [];
        try
        {
            bool isAvc = box.Type == "avcC";
            int lengthSize = (record.Skip(isAvc ? 4 : HevcHeadSize).U8() & 3) + 1;
            for (int array = 0, arrays = isAvc ? 2 : record.U8(); array < arrays; array++)
            {
                for (int count = !isAvc ? record.Skip(1).U16() : record.U8() & (array == 0 ? 0x1F : 0xFF); count > 0; count--)
                {
                    sets.Add(record.Take(record.U16()).ToArray());
                }
            }

            return new DecoderConfiguration(lengthSize, sets);
        }
        catch (BoxException)
        {
            return null;
        }
    }

    public SequenceParameters? ReadSequence(VideoCodec codec) => ParameterSets.ReadSequence(codec);

    /// <summary>Whether a record can hold the sets, and a decoder start from them.</summary>
    public bool IsComplete(VideoCodec codec) =>
        ParameterSets.TrueForAll(set => set.Length <= ushort.MaxValue)
        && Of(codec, NalRole.SequenceParameters).Count is > 0 and < 32
        && Of(codec, NalRole.PictureParameters).Count is > 0 and < 256
        && (codec == VideoCodec.H264 || Of(codec, NalRole.VideoParameters).Count is > 0 and <= 16)
        && ReadSequence(codec) is not null;

    /// <summary>Builds the record. <paramref name="holdsAllSets"/> says that no sample brings others.</summary>
    public CodingBox Build(VideoCodec codec, SequenceParameters sequence, bool holdsAllSets)
    {
        var record = new BoxWriter().U8(1);
        if (codec == VideoCodec.H264)
        {
            record.U8(sequence.Profile).U8(sequence.Constraints).U8(sequence.Level).U8(0xFC | (LengthSize - 1));
            WriteSets(NalRole.SequenceParameters, count => record.U8(0xE0 | count));
            WriteSets(NalRole.PictureParameters, record.U8);
            if (sequence.Profile is not (66 or 77 or 88))
            {
                WriteFormat().U8(0);
            }

            return new CodingBox("avcC", record.ToArray());
        }

        // Spatial segmentation, parallelism and frame rate are left as "not stated".
        record.Bytes(sequence.ProfileTierLevel).U16(0xF000).U8(0xFC);
        WriteFormat().U16(0).U8(((sequence.TemporalLayers & 7) << 3) | (sequence.IsTemporalIdNested ? 4 : 0) | (LengthSize - 1)).U8(3);
        foreach (NalRole role in (NalRole[])[NalRole.VideoParameters, NalRole.SequenceParameters, NalRole.PictureParameters])
        {
            WriteSets(role, count => record.U8((holdsAllSets ? 0x80 : 0) | (Of(codec, role)[0][0] >> 1)).U16(count));
        }

        return new CodingBox("hvcC", record.ToArray());

        BoxWriter WriteFormat() =>
            record.U8(0xFC | sequence.ChromaFormat).U8(0xF8 | (sequence.LumaBitDepth - 8)).U8(0xF8 | (sequence.ChromaBitDepth - 8));

        void WriteSets(NalRole role, Func<int, BoxWriter> writeCount)
        {
            List<byte[]> sets = Of(codec, role);
            writeCount(sets.Count);
            sets.ForEach(set => record.U16(set.Length).Bytes(set));
        }
    }

    private List<byte[]> Of(VideoCodec codec, NalRole role) => ParameterSets.WithRole(codec, role);
}
