namespace Misb.Carriage.Video;

/// <summary>Reads the header of a NAL unit. In MPEG-2, a unit is what follows a start code prefix, and its header is one byte.</summary>
internal static class NalHeader
{
    // H.264: forbidden_zero_bit, 2 bits of nal_ref_idc, 5 of nal_unit_type.
    private const int H264TypeMask = 0x1F;
    private const int H264RefIdcShift = 5;

    // H.265: forbidden_zero_bit, 6 bits of nal_unit_type, 6 of nuh_layer_id, 3 of nuh_temporal_id_plus1.
    private const int H265TypeMask = 0x3F;
    private const int H265LayerIdMask = 0x01F8;
    private const int H265TemporalIdMask = 0x07;
    private const byte H265LowestTemporalLayer = 1;

    public static int SizeOf(VideoCodec codec) => codec == VideoCodec.H265 ? 2 : 1;

    /// <summary>The nal_unit_type, or for MPEG-2 the value of the start code.</summary>
    public static int TypeOf(VideoCodec codec, ReadOnlySpan<byte> unit) =>
        codec switch
        {
            VideoCodec.H264 => unit[0] & H264TypeMask,
            VideoCodec.H265 => (unit[0] >> 1) & H265TypeMask,
            _ => unit[0],
        };

    /// <summary>The header of an H.265 unit in the base layer.</summary>
    public static byte[] OfH265(byte type, int temporalId = 0) => [(byte)(type << 1), (byte)(H265LowestTemporalLayer + temporalId)];

    public static int TemporalIdOfH265(ReadOnlySpan<byte> unit) => Math.Max(0, (unit[1] & H265TemporalIdMask) - H265LowestTemporalLayer);

    public static NalRole RoleOf(VideoCodec codec, ReadOnlySpan<byte> unit)
    {
        if (unit.IsEmpty)
        {
            return NalRole.Other;
        }

        int type = TypeOf(codec, unit);
        return codec switch
        {
            VideoCodec.H264 => RoleInH264(type),
            VideoCodec.H265 => RoleInH265(type),
            _ => type is >= Mpeg2StartCode.FirstSlice and <= Mpeg2StartCode.LastSlice ? NalRole.Slice : NalRole.Other,
        };
    }

    /// <summary>Whether a unit is H.264 SEI that opens with a recovery point, where decoding can start without an IDR picture.</summary>
    public static bool IsH264RecoveryPoint(ReadOnlySpan<byte> unit) => unit is [H264NalType.Sei, SeiPayloadType.RecoveryPoint, ..];

    /// <summary>Whether a unit that follows picture data belongs to the next picture. It needs the unit's first three bytes.</summary>
    public static bool StartsAccessUnit(VideoCodec codec, ReadOnlySpan<byte> unit)
    {
        int type = TypeOf(codec, unit);

        // A slice header opens with first_mb_in_slice, whose code for 0 is a 1, or with first_slice_segment_in_pic_flag.
        bool isFirstSlice = unit[SizeOf(codec)] >> 7 == 1;
        return codec switch
        {
            VideoCodec.H264 when type is H264NalType.NonIdrSlice or H264NalType.PartitionA or H264NalType.IdrSlice => isFirstSlice,
            VideoCodec.H264 => type is >= H264NalType.Sei and <= H264NalType.AccessUnitDelimiter,
            VideoCodec.H265 when IsInHigherH265Layer(unit) => false,
            VideoCodec.H265 when type <= H265NalType.ReservedVcl31 => isFirstSlice,
            VideoCodec.H265 => type is (>= H265NalType.Vps and <= H265NalType.AccessUnitDelimiter) or H265NalType.PrefixSei,
            _ => type is Mpeg2StartCode.Picture or Mpeg2StartCode.SequenceHeader or Mpeg2StartCode.Group,
        };
    }

    /// <summary>Tells the coding from the start of an access unit, where each has its own delimiter and first header.</summary>
    public static VideoCodec? GuessCodec(ReadOnlySpan<byte> accessUnit)
    {
        const byte LowPrioritySps = (1 << H264RefIdcShift) | H264NalType.Sps;
        const byte HighPrioritySps = (3 << H264RefIdcShift) | H264NalType.Sps;

        // Without its zeros, a start code is a 1.
        return accessUnit.TrimStart((byte)0) switch
        {
            [1, H265NalType.AccessUnitDelimiter << 1 or H265NalType.Vps << 1, H265LowestTemporalLayer, ..] => VideoCodec.H265,
            [1, H264NalType.AccessUnitDelimiter or LowPrioritySps or HighPrioritySps, ..] => VideoCodec.H264,
            [1, Mpeg2StartCode.SequenceHeader or Mpeg2StartCode.Group or Mpeg2StartCode.Picture, ..] => VideoCodec.Mpeg2,
            _ => null,
        };
    }

    private static bool IsInHigherH265Layer(ReadOnlySpan<byte> unit) => (((unit[0] << 8) | unit[1]) & H265LayerIdMask) != 0;

    private static NalRole RoleInH264(int type) =>
        type switch
        {
            >= H264NalType.NonIdrSlice and <= H264NalType.PartitionC => NalRole.Slice,
            H264NalType.IdrSlice => NalRole.RefreshSlice,
            H264NalType.Sps => NalRole.SequenceParameters,
            H264NalType.Pps => NalRole.PictureParameters,
            H264NalType.AccessUnitDelimiter => NalRole.Delimiter,
            _ => NalRole.Other,
        };

    private static NalRole RoleInH265(int type) =>
        type switch
        {
            H265NalType.RaslN or H265NalType.RaslR => NalRole.SkippedLeadingSlice,
            >= H265NalType.BlaWLp and <= H265NalType.IdrNLp => NalRole.RefreshSlice,
            H265NalType.Cra => NalRole.CleanAccessSlice,
            <= H265NalType.ReservedVcl31 => NalRole.Slice,
            H265NalType.Vps => NalRole.VideoParameters,
            H265NalType.Sps => NalRole.SequenceParameters,
            H265NalType.Pps => NalRole.PictureParameters,
            H265NalType.AccessUnitDelimiter => NalRole.Delimiter,
            _ => NalRole.Other,
        };
}
