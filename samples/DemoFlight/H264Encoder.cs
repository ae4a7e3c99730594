namespace DemoFlight;

/// <summary>
/// The least that is H.264, so that the sample needs no video library. It compresses nothing: a macroblock that has changed is sent
/// as raw grey pixels (I_PCM), and the others are skipped. The comments give the names of the syntax elements in ITU-T H.264 7.3.
/// </summary>
internal sealed class H264Encoder(int width, int height, int framesPerSecond)
{
    private const int MacroblockSize = 16;
    private const int ChromaSamplesPerMacroblock = 128;
    private const int NoColour = 128;
    private const int FramesPerKeyFrame = 60;
    private const int FrameNumberBits = 8;

    private const int BaselineProfile = 66;
    private const int ConstrainedBaselineFlags = 0b1100_0000;
    private const int Level41 = 41; // Lower levels do not allow a picture with so little compression.
    private const int AllSlicesP = 5;
    private const int AllSlicesI = 7;
    private const int PcmInISlice = 25;
    private const int PcmInPSlice = 30;

    private byte[] _previous = [];
    private int _frames;

    public byte[] SequenceParameterSet() =>
        new NalUnitWriter(NalUnitType.SequenceParameterSet)
            .Bits(BaselineProfile, 8) // profile_idc
            .Bits(ConstrainedBaselineFlags, 8) // constraint_set0_flag and those after it
            .Bits(Level41, 8) // level_idc
            .Golomb(0) // seq_parameter_set_id
            .Golomb(FrameNumberBits - 4) // log2_max_frame_num_minus4
            .Golomb(2) // pic_order_cnt_type: pictures are shown in decoding order
            .Golomb(1) // max_num_ref_frames
            .Flag(false) // gaps_in_frame_num_value_allowed_flag
            .Golomb((width / MacroblockSize) - 1) // pic_width_in_mbs_minus1
            .Golomb((height / MacroblockSize) - 1) // pic_height_in_map_units_minus1
            .Flag(true) // frame_mbs_only_flag
            .Flag(true) // direct_8x8_inference_flag
            .Flag(false) // frame_cropping_flag
            .Flag(true) // vui_parameters_present_flag
            .Bits(0, 4) // no aspect ratio, overscan, signal type or chroma location
            .Flag(true) // timing_info_present_flag
            .Bits(1, 32) // num_units_in_tick
            .Bits(2 * framesPerSecond, 32) // time_scale, in fields
            .Flag(true) // fixed_frame_rate_flag
            .Bits(0, 4) // no buffer models, picture structure or bitstream restrictions
            .Finish();

    public static byte[] PictureParameterSet() =>
        new NalUnitWriter(NalUnitType.PictureParameterSet)
            .Golomb(0) // pic_parameter_set_id
            .Golomb(0) // seq_parameter_set_id
            .Flag(false) // entropy_coding_mode_flag
            .Flag(false) // bottom_field_pic_order_in_frame_present_flag
            .Golomb(0) // num_slice_groups_minus1
            .Golomb(0) // num_ref_idx_l0_default_active_minus1
            .Golomb(0) // num_ref_idx_l1_default_active_minus1
            .Flag(false) // weighted_pred_flag
            .Bits(0, 2) // weighted_bipred_idc
            .Golomb(0) // pic_init_qp_minus26
            .Golomb(0) // pic_init_qs_minus26
            .Golomb(0) // chroma_qp_index_offset
            .Flag(true) // deblocking_filter_control_present_flag
            .Flag(false) // constrained_intra_pred_flag
            .Flag(false) // redundant_pic_cnt_present_flag
            .Finish();

    /// <summary>Codes the next picture, given as the brightness of each pixel, as one NAL unit.</summary>
    public byte[] Encode(byte[] picture)
    {
        int frameNumber = _frames++ % FramesPerKeyFrame;
        byte[] unit = frameNumber == 0 ? EncodeWhole(picture) : EncodeChanges(picture, frameNumber);
        _previous = picture;
        return unit;
    }

    private byte[] EncodeWhole(byte[] picture)
    {
        NalUnitWriter slice = StartSlice(NalUnitType.IdrSlice, AllSlicesI, frameNumber: 0)
            .Golomb(0) // idr_pic_id
            .Flag(false) // no_output_of_prior_pics_flag
            .Flag(false); // long_term_reference_flag
        EndSliceHeader(slice);
        foreach (int macroblock in Macroblocks())
        {
            WriteMacroblock(slice, PcmInISlice, picture, macroblock);
        }

        return slice.Finish();
    }

    private byte[] EncodeChanges(byte[] picture, int frameNumber)
    {
        NalUnitWriter slice = StartSlice(NalUnitType.Slice, AllSlicesP, frameNumber)
            .Flag(false) // num_ref_idx_active_override_flag
            .Flag(false) // ref_pic_list_modification_flag_l0
            .Flag(false); // adaptive_ref_pic_marking_mode_flag
        EndSliceHeader(slice);

        int skipped = 0;
        foreach (int macroblock in Macroblocks())
        {
            if (HasChanged(picture, macroblock))
            {
                slice.Golomb(skipped); // mb_skip_run
                WriteMacroblock(slice, PcmInPSlice, picture, macroblock);
                skipped = 0;
            }
            else
            {
                skipped++;
            }
        }

        if (skipped > 0)
        {
            slice.Golomb(skipped); // mb_skip_run
        }

        return slice.Finish();
    }

    private static NalUnitWriter StartSlice(NalUnitType type, int sliceType, int frameNumber) =>
        new NalUnitWriter(type)
            .Golomb(0) // first_mb_in_slice
            .Golomb(sliceType) // slice_type
            .Golomb(0) // pic_parameter_set_id
            .Bits(frameNumber, FrameNumberBits); // frame_num

    private static void EndSliceHeader(NalUnitWriter slice)
    {
        slice.Golomb(0); // slice_qp_delta
        slice.Golomb(1); // disable_deblocking_filter_idc
    }

    private void WriteMacroblock(NalUnitWriter slice, int type, byte[] picture, int macroblock)
    {
        slice.Golomb(type).Align(); // mb_type, pcm_alignment_zero_bit
        for (int row = 0; row < MacroblockSize; row++)
        {
            foreach (byte brightness in Row(picture, macroblock, row))
            {
                slice.Bits(brightness, 8); // pcm_sample_luma
            }
        }

        for (int i = 0; i < ChromaSamplesPerMacroblock; i++)
        {
            slice.Bits(NoColour, 8); // pcm_sample_chroma
        }
    }

    /// <summary>The index of each macroblock's upper left pixel, in coding order.</summary>
    private IEnumerable<int> Macroblocks()
    {
        for (int top = 0; top < height; top += MacroblockSize)
        {
            for (int left = 0; left < width; left += MacroblockSize)
            {
                yield return (top * width) + left;
            }
        }
    }

    private bool HasChanged(byte[] picture, int macroblock) =>
        Enumerable.Range(0, MacroblockSize).Any(row => !Row(picture, macroblock, row).SequenceEqual(Row(_previous, macroblock, row)));

    private ReadOnlySpan<byte> Row(byte[] picture, int macroblock, int row) => picture.AsSpan(macroblock + (row * width), MacroblockSize);
}
