namespace Misb.Carriage.Video;

/// <summary>What the headers of a coded picture say, to keep when its bytes are gone.</summary>
internal readonly record struct VideoFrame(int? StreamId, VideoCodec Codec, long? Pts, long Offset, bool IsDamaged, VideoTimeStamp? Stamp)
{
    public bool IsIntra { get; init; }

    /// <summary>What the sequence header before it says, if there is one.</summary>
    public SequenceParameters? Format { get; init; }

    public string Place => FormattableString.Invariant($"Stream {StreamId}: ");

    public static VideoFrame Of(VideoAccessUnit picture)
    {
        var frame = new VideoFrame(picture.StreamId, picture.Codec, picture.Pts, picture.Offset, picture.IsDamaged, picture.Stamp);
        foreach (ReadOnlySpan<byte> unit in new NalUnits(picture.Bytes.Span, picture.Codec))
        {
            frame = picture.Codec switch
            {
                VideoCodec.H264 => frame.WithH264Unit(unit),
                VideoCodec.H265 => frame.WithH265Unit(unit),
                _ => frame.WithMpeg2Unit(unit),
            };
            if (NalHeader.RoleOf(picture.Codec, unit).IsSlice())
            {
                break;
            }
        }

        return picture.IsDamaged ? frame with { Format = null } : frame;
    }

    private static bool IsMpeg2IntraPicture(ReadOnlySpan<byte> header)
    {
        const int IntraCoded = 1;
        var bits = new BitReader(header);
        bits.Skip(8 + 10); // picture_start_code, temporal_reference
        return bits.Bits(3) == IntraCoded; // picture_coding_type
    }

    private static bool IsH264IntraSlice(ReadOnlySpan<byte> unit)
    {
        // Each type has a second value, which adds that the whole picture is of that type (H.264 table 7-6).
        const int SliceTypeCount = 5;
        const int ISlice = 2;
        const int SizeOfFirstFields = 12;
        var bits = BitReader.BehindHeader(VideoCodec.H264, unit[..Math.Min(unit.Length, SizeOfFirstFields)]);
        bits.Golomb(); // first_mb_in_slice
        return bits.Golomb() % SliceTypeCount == ISlice; // slice_type
    }

    private VideoFrame WithMpeg2Unit(ReadOnlySpan<byte> unit) =>
        NalHeader.TypeOf(Codec, unit) switch
        {
            Mpeg2StartCode.SequenceHeader => this with { Format = Mpeg2SequenceParser.Parse(unit) },
            Mpeg2StartCode.Extension when Format is not null => this with { Format = Mpeg2SequenceParser.Extend(Format, unit) },
            Mpeg2StartCode.Picture => this with { IsIntra = IsMpeg2IntraPicture(unit) },
            _ => this,
        };

    private VideoFrame WithH264Unit(ReadOnlySpan<byte> unit) =>
        NalHeader.TypeOf(Codec, unit) switch
        {
            H264NalType.Sps => this with { Format = H264SequenceParser.Parse(unit) },
            H264NalType.NonIdrSlice or H264NalType.IdrSlice => this with { IsIntra = IsH264IntraSlice(unit) },
            _ => this,
        };

    private VideoFrame WithH265Unit(ReadOnlySpan<byte> unit) =>
        NalHeader.TypeOf(Codec, unit) switch
        {
            H265NalType.Sps => this with { Format = H265SequenceParser.Parse(unit) },
            >= H265NalType.BlaWLp and <= H265NalType.ReservedIrap23 => this with { IsIntra = true },
            _ => this,
        };
}
