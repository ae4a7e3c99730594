using Misb.Carriage.Gimi;
using Misb.Carriage.Video;

namespace Misb.Carriage.Tests.Gimi;

public class SequenceParameterTests
{
    [TheoryNeeding("ffmpeg")]
    [InlineData("h264", "yuv420p", "-profile:v baseline -level 3.1", 66, 31, 1, 8, false)]
    [InlineData("h264", "yuv420p", "-level 4 -flags +ildct -x264-params cqm=jvt -vf setsar=7/5", 100, 40, 1, 8, true)]
    [InlineData("h264", "yuv422p10le", "-level 4 -colorspace bt709", 122, 40, 2, 10, false)]
    [InlineData("hevc", "yuv420p", "-x265-params level-idc=31:temporal-layers=1:scaling-list=default", 1, 93, 1, 8, false)]
    [InlineData("hevc", "yuv444p10le", "-x265-params level-idc=40 -vf setsar=7/5", 4, 120, 3, 10, false)]
    public void A_set_gives_what_the_encoder_was_told(
        string format,
        string pixels,
        string options,
        int profile,
        int level,
        int chroma,
        int depth,
        bool isInterlaced
    )
    {
        using var folder = new TemporaryFolder();
        Command
            .Run(
                "ffmpeg",
                [
                    "-v",
                    "error",
                    "-f",
                    "lavfi",
                    "-i",
                    "color=s=100x76:r=30000/1001",
                    "-frames",
                    "1",
                    "-pix_fmt",
                    pixels,
                    .. options.Split(' '),
                    "-f",
                    format,
                    folder.PathOf("a"),
                ]
            )
            .EnsureSuccess();
        List<byte[]> units = [];
        foreach (ReadOnlySpan<byte> unit in new NalUnits(File.ReadAllBytes(folder.PathOf("a")), VideoCodec.H264))
        {
            units.Add(unit.ToArray());
        }

        SequenceParameters set = units.ReadSequence(format == "h264" ? VideoCodec.H264 : VideoCodec.H265)!;

        Assert.Equal(
            (profile, level, 100, 76, chroma, depth, isInterlaced),
            (set.Profile, set.Level, set.Width, set.Height, set.ChromaFormat, set.LumaBitDepth, set.IsInterlaced)
        );
        Assert.Equal(30000.0 / 1001, set.FrameRate!.Value, 6);
    }

    [Fact]
    public void A_damaged_set_gives_nothing()
    {
        Assert.Null(H264SequenceParser.Parse(Samples.H264Sets[0].AsSpan(..6)));
        Assert.Null(H265SequenceParser.Parse([0x42, 0x01, .. new byte[64]]));
        Assert.Throws<ArgumentException>(() => ImageCoding.H265(Samples.H265Sets[1..]));
    }
}
