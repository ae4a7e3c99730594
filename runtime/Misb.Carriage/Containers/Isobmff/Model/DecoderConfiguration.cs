using Misb.Carriage.Video;

namespace Misb.Carriage.Isobmff;

/// <summary>The 'avcC' and 'hvcC' records of ISO/IEC 14496-15.</summary>
/// <param name="LengthSize">How many bytes the length before each NAL unit of a sample takes.</param>
/// <param name="ParameterSets">The NAL units that a decoder starts from.</param>
internal sealed record DecoderConfiguration(int LengthSize, List<byte[]> ParameterSets)
{
    private const int ConfigurationVersion = 1;

    // The fields of each record before the byte that ends in lengthSizeMinusOne.
    private const int AvcHeadSize = 4;
    private const int HevcHeadSize = 21;

    private const int LengthSizeBits = 2;
    private const int SequenceSetCountBits = 5;
    private const int ChromaFormatBits = 2;
    private const int BitDepthBits = 3;
    private const int ParallelismTypeBits = 2;
    private const int TemporalLayerBits = 3;

    private const int MaxVideoSets = 16;
    private const int MaxSequenceSets = (1 << SequenceSetCountBits) - 1;
    private const int MaxPictureSets = byte.MaxValue;

    // The profiles of H.264 whose record does not state a chroma format and bit depths.
    private const int BaselineProfile = 66;
    private const int MainProfile = 77;
    private const int ExtendedProfile = 88;

    /// <summary>Four reserved bits, and a min_spatial_segmentation_idc that states nothing.</summary>
    private const int NoSpatialSegmentation = 0xF000;
    private const int TemporalIdNested = 1 << LengthSizeBits;
    private const int ArrayCompleteness = 0x80;

    /// <summary>Null when the record is damaged.</summary>
    public static DecoderConfiguration? Parse(CodingBox box)
    {
        var record = new BoxCursor(new Box(box.Type, Offset: 0, PayloadOffset: 0, End: 0), box.Payload);
        try
        {
            return box.Type == CodingBox.AvcConfiguration ? ParseAvc(record) : ParseHevc(record);
        }
        catch (BoxException)
        {
            return null;
        }
    }

    public SequenceParameters? ReadSequence(VideoCodec codec) => ParameterSets.ReadSequence(codec);

    /// <summary>Whether a record can hold the sets, and a decoder start from them.</summary>
    public bool IsComplete(VideoCodec codec)
    {
        return ParameterSets.TrueForAll(set => set.Length <= ushort.MaxValue)
            && CountOf(NalRole.SequenceParameters) is > 0 and <= MaxSequenceSets
            && CountOf(NalRole.PictureParameters) is > 0 and <= MaxPictureSets
            && (codec == VideoCodec.H264 || CountOf(NalRole.VideoParameters) is > 0 and <= MaxVideoSets)
            && ReadSequence(codec) is not null;

        int CountOf(NalRole role) => ParameterSets.WithRole(codec, role).Count;
    }

    /// <summary>Builds the record. <paramref name="holdsAllSets"/> says that no sample brings others.</summary>
    public CodingBox Build(VideoCodec codec, SequenceParameters sequence, bool holdsAllSets) =>
        codec == VideoCodec.H264 ? BuildAvc(sequence) : BuildHevc(sequence, holdsAllSets);

    private static DecoderConfiguration ParseAvc(BoxCursor record)
    {
        int lengthSize = ReadLengthSize(record.Skip(AvcHeadSize));
        List<byte[]> sequenceSets = ReadSets(record, count: LowBits(record.U8(), SequenceSetCountBits));
        List<byte[]> pictureSets = ReadSets(record, count: record.U8());
        return new DecoderConfiguration(lengthSize, [.. sequenceSets, .. pictureSets]);
    }

    private static DecoderConfiguration ParseHevc(BoxCursor record)
    {
        int lengthSize = ReadLengthSize(record.Skip(HevcHeadSize));
        List<byte[]> sets = [];
        for (int arrays = record.U8(); arrays > 0; arrays--)
        {
            record.Skip(sizeof(byte)); // array_completeness and NAL_unit_type
            sets.AddRange(ReadSets(record, count: record.U16()));
        }

        return new DecoderConfiguration(lengthSize, sets);
    }

    private static int ReadLengthSize(BoxCursor record) => LowBits(record.U8(), LengthSizeBits) + 1;

    private static List<byte[]> ReadSets(BoxCursor record, int count)
    {
        List<byte[]> sets = [];
        for (int i = 0; i < count; i++)
        {
            sets.Add(record.Take(record.U16()).ToArray());
        }

        return sets;
    }

    private static int LowBits(int value, int bits) => value & ((1 << bits) - 1);

    /// <summary>A byte that ends in a field of so many bits. The reserved bits before it are ones.</summary>
    private static int Padded(int value, int bits) => (byte.MaxValue << bits) | value;

    private static void WriteSets(ByteWriter record, List<byte[]> sets) => sets.ForEach(set => record.U16(set.Length).Bytes(set));

    private static void WriteSampleFormat(ByteWriter record, SequenceParameters sequence)
    {
        record.U8(Padded(sequence.ChromaFormat, ChromaFormatBits));
        record.U8(Padded(sequence.LumaBitDepth - SequenceSyntax.MinBitDepth, BitDepthBits));
        record.U8(Padded(sequence.ChromaBitDepth - SequenceSyntax.MinBitDepth, BitDepthBits));
    }

    private CodingBox BuildAvc(SequenceParameters sequence)
    {
        List<byte[]> sequenceSets = ParameterSets.WithRole(VideoCodec.H264, NalRole.SequenceParameters);
        List<byte[]> pictureSets = ParameterSets.WithRole(VideoCodec.H264, NalRole.PictureParameters);
        var record = new ByteWriter().U8(ConfigurationVersion).U8(sequence.Profile).U8(sequence.Constraints).U8(sequence.Level);
        record.U8(Padded(LengthSize - 1, LengthSizeBits));
        record.U8(Padded(sequenceSets.Count, SequenceSetCountBits));
        WriteSets(record, sequenceSets);
        record.U8(pictureSets.Count);
        WriteSets(record, pictureSets);
        if (sequence.Profile is not (BaselineProfile or MainProfile or ExtendedProfile))
        {
            WriteSampleFormat(record, sequence);
            record.U8(0); // numOfSequenceParameterSetExt
        }

        return new CodingBox(CodingBox.AvcConfiguration, record.ToArray());
    }

    private CodingBox BuildHevc(SequenceParameters sequence, bool holdsAllSets)
    {
        var record = new ByteWriter().U8(ConfigurationVersion).Bytes(sequence.ProfileTierLevel).U16(NoSpatialSegmentation);
        record.U8(Padded(0, ParallelismTypeBits)); // parallelismType: not stated
        WriteSampleFormat(record, sequence);
        record.U16(0); // avgFrameRate: not stated
        int numTemporalLayers = LowBits(sequence.TemporalLayers, TemporalLayerBits) << (1 + LengthSizeBits);
        record.U8(numTemporalLayers | (sequence.IsTemporalIdNested ? TemporalIdNested : 0) | (LengthSize - 1));

        NalRole[] arrays = [NalRole.VideoParameters, NalRole.SequenceParameters, NalRole.PictureParameters];
        record.U8(arrays.Length);
        foreach (NalRole role in arrays)
        {
            List<byte[]> sets = ParameterSets.WithRole(VideoCodec.H265, role);
            record.U8((holdsAllSets ? ArrayCompleteness : 0) | NalHeader.TypeOf(VideoCodec.H265, sets[0])).U16(sets.Count);
            WriteSets(record, sets);
        }

        return new CodingBox(CodingBox.HevcConfiguration, record.ToArray());
    }
}
