using Misb.Carriage.Gimi;
using Misb.Carriage.Video;

namespace Misb.Carriage.Checking;

/// <summary>What the checks need of a coded picture.</summary>
internal readonly record struct VideoFrame(int? StreamId, VideoCodec Codec, long? Pts, long Offset, bool IsDamaged, VideoTimeStamp? Stamp)
{
    public bool IsIntra { get; init; }

    /// <summary>What the sequence header before it says, if there is one.</summary>
    public SequenceParameters? Format { get; init; }

    public string Place => FormattableString.Invariant($"Stream {StreamId}: ");

    public static VideoFrame Of(VideoAccessUnit picture) => Of(picture, picture.Stamp);

    public static VideoFrame Of(VideoAccessUnit picture, VideoTimeStamp? stamp)
    {
        const int Mpeg2Picture = 0x00,
            Mpeg2Sequence = 0xB3,
            Mpeg2Extension = 0xB5,
            H264Sequence = 7,
            H265Sequence = 33;
        var frame = new VideoFrame(picture.StreamId, picture.Codec, picture.Pts, picture.Offset, picture.IsDamaged, stamp);
        foreach (ReadOnlySpan<byte> unit in new NalUnits(picture.Bytes.Span, picture.Codec))
        {
            int type = NalUnits.TypeOf(unit, picture.Codec);
            frame = (picture.Codec, type) switch
            {
                (VideoCodec.Mpeg2, Mpeg2Sequence) => frame with { Format = Mpeg2SequenceParser.Parse(unit) },
                (VideoCodec.Mpeg2, Mpeg2Extension) when frame.Format is { } format => frame with
                {
                    Format = Mpeg2SequenceParser.Extend(format, unit),
                },
                (VideoCodec.Mpeg2, Mpeg2Picture) => frame with { IsIntra = unit.Length > 2 && ((unit[2] >> 3) & 7) == 1 },
                (VideoCodec.H264, H264Sequence) => frame with { Format = H264SequenceParser.Parse(unit) },
                (VideoCodec.H264, 1 or 5) => frame with { IsIntra = IsH264IntraSlice(unit) },
                (VideoCodec.H265, H265Sequence) => frame with { Format = H265SequenceParser.Parse(unit) },
                (VideoCodec.H265, >= 16 and <= 23) => frame with { IsIntra = true },
                _ => frame,
            };
            if (NalUnits.IsSlice(type, picture.Codec))
            {
                break;
            }
        }

        return picture.IsDamaged ? frame with { Format = null } : frame;
    }

    private static bool IsH264IntraSlice(ReadOnlySpan<byte> unit)
    {
        var bits = new RbspReader(unit[1..Math.Min(unit.Length, 12)]);
        bits.SkipGolombs(1);
        return bits.Golomb() % 5 == 2;
    }
}
