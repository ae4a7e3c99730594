using Misb.Carriage.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;
using Misb.Klv;
using static Misb.Carriage.Tests.Checking.Inputs;
using static Misb.Carriage.Tests.Video.VideoUnits;

namespace Misb.Carriage.Tests.Checking;

/// <summary>Time code, the form of time stamps, aspect ratios and levels. Times count from 2023-11-14T22:13:20.</summary>
public class VideoCheckTests
{
    private static string RulesOf(CheckResult result) =>
        string.Join(
            ' ',
            result.Findings.Where(finding => VideoRules.All.Contains(finding.Rule)).Select(finding => finding.Rule.Id).Order()
        );

    private static byte[] Stamp(VideoCodec codec, double seconds = 0) => new VideoTimeStamp(At(seconds)).ToUnit(codec);

    private static byte[] Mpeg2(int rate, byte[] group, params byte[] userData) =>
        Stream(VideoCodec.Mpeg2, [.. Sequence(rate), .. group, .. Picture(), .. userData, .. Mpeg2Slice]);

    private static byte[] Stamped(params (double Played, double Time, int Status)[] frames) =>
        frames
            .Aggregate(StreamBuilder.Asynchronous(), (stream, frame) => stream.Frame(frame.Played, new(At(frame.Time), (byte)frame.Status)))
            .ToBytes();

    [Theory]
    [InlineData(Rate2997, "23:59:59;29", "")]
    [InlineData(Rate2997, "10:10:00;00", "")]
    [InlineData(Rate2997, "10:01:00;02", "")]
    [InlineData(Rate2997, "10:01:00;01", "MISB7111")]
    [InlineData(Rate5994, "10:01:00;03", "MISB7111")]
    [InlineData(Rate25, "10:00:00:24", "")]
    [InlineData(Rate25, "10:00:00:25", "MISB7111")]
    [InlineData(Rate25, "24:00:00:00", "MISB7111")]
    [InlineData(Rate25, "10:60:00:00", "MISB7111")]
    [InlineData(Rate25, "10:00:60:00", "MISB7111")]
    [InlineData(Rate2997, "10:00:00:00", "MISB7112")]
    [InlineData(Rate5994, "10:00:00:00", "MISB7112")]
    [InlineData(Rate30, "10:00:00:00", "")]
    [InlineData(Rate30, "10:00:00;00", "MISB7112")]
    public void A_time_code_has_valid_numbers_and_drops_them_at_fractional_rates_only(int rate, string code, string expected)
    {
        byte[] stream = Mpeg2(rate, Group(code));

        Assert.Equal(expected, RulesOf(CheckStanag(stream)));
        Assert.Equal(expected == "MISB7111" ? expected : "", RulesOf(Check(stream)));
    }

    [Theory]
    [InlineData("10:01:00;02", "")]
    [InlineData("10:01:00;00", "MISB7111")]
    [InlineData("10:01:00:00", "MISB7112")]
    public void The_same_goes_for_pic_timing_in_a_picture_without_an_SPS(string code, string expected)
    {
        byte[] stream = Stream(VideoCodec.H264, [.. Sps(), .. H264Slice], [.. PictureTiming(Code(code)), .. H264Slice]);

        Assert.Equal(expected, RulesOf(CheckStanag(stream)));
    }

    [Theory]
    [InlineData(240_000, "10:01:00;08", "")]
    [InlineData(240_000, "10:01:00:08", "")]
    [InlineData(240_000, "10:01:00;07", "MISB7111")]
    [InlineData(30_000, "10:01:00;08", "")]
    [InlineData(50_050, "10:01:00;08", "MISB7112")]
    [InlineData(100_100, "10:01:00;08", "MISB7112")]
    public void Drop_frame_is_judged_only_at_the_rates_that_the_STANAG_names(int ticks, string code, string expected)
    {
        byte[] stream = Stream(VideoCodec.H264, [.. Sps(ticks: ticks), .. PictureTiming(Code(code)), .. H264Slice]);

        Assert.Equal(expected, RulesOf(CheckStanag(stream)));
    }

    [Fact]
    public void A_time_code_that_cannot_be_read_is_reported()
    {
        Check(Mpeg2(Rate25, Group("10:00:00:00", marker: 0))).Breaks("MISB7111");
        Check(Mpeg2(Rate25, [], EditingData("15302010 11111111", marker: 0))).Breaks("MISB7111");
        Check(Mpeg2(Rate25, [], EditingData("1A302010 00000000"))).Breaks("MISB7111");
        Check(Mpeg2(Rate25, [], EditingData("1530A010 30022300"))).Breaks("MISB7111");
        Check(Stream(VideoCodec.H264, [.. Sps(), .. Hex.Bytes("00000106 0103 090405 80"), .. H264Slice])).Breaks("MISB7111");
    }

    [Theory]
    [InlineData("22:13:20:10", 0, "")]
    [InlineData("22:12:51:00", 0, "")] // MISP time is 29 s ahead of UTC
    [InlineData("23:59:59:24", 6400, "")]
    [InlineData("00:00:10:00", 0, "")] // It counts from zero, so it is not filled in
    [InlineData("22:13:22:00", 0, "MISB7113")]
    [InlineData("23:13:20:00", 0, "MISB7113")]
    public void A_time_code_tells_the_time_of_its_stamp(string code, double seconds, string expected) =>
        Assert.Equal(expected, RulesOf(CheckStanag(Mpeg2(Rate25, Group(code), Stamp(VideoCodec.Mpeg2, seconds)))));

    [Theory]
    [InlineData("62020680", "")]
    [InlineData("63020680", "MISB7113")]
    [InlineData("14112300", "MISB7114")]
    [InlineData("62020685", "MISB7114")]
    [InlineData("620206A5", "MISB7114")]
    [InlineData("620206A8", "")] // A class of precision stands in the zone's place
    [InlineData("620206B1", "")]
    public void A_date_is_that_of_the_stamp_as_MJD_and_in_UTC(string groups, string expected) =>
        Assert.Equal(expected, RulesOf(CheckStanag(Mpeg2(Rate25, [], [.. EditingData("00209322" + groups), .. Stamp(VideoCodec.Mpeg2)]))));

    [Fact]
    public void A_stamp_lies_between_the_start_of_its_picture_and_the_first_slice()
    {
        static string Of(VideoCodec codec, params byte[][] units) => RulesOf(Check(Stream(codec, Join(units))));
        (byte[] ofMpeg2, byte[] ofH264) = (Stamp(VideoCodec.Mpeg2), Stamp(VideoCodec.H264));

        Assert.Equal("", Of(VideoCodec.Mpeg2, Sequence(Rate25), Picture(), ofMpeg2, Mpeg2Slice));
        Assert.Equal("MISB7115", Of(VideoCodec.Mpeg2, Sequence(Rate25), ofMpeg2, Picture(), Mpeg2Slice));
        Assert.Equal("MISB7115", Of(VideoCodec.Mpeg2, Sequence(Rate25), Picture(), Mpeg2Slice, ofMpeg2));
        Assert.Equal("", Of(VideoCodec.H264, H264Delimiter, ofH264, ofH264, H264Slice));
        Assert.Equal("MISB7115", Of(VideoCodec.H264, H264Delimiter, ofH264, Stamp(VideoCodec.H264, 1), H264Slice));
        Assert.Equal("MISB7115", Of(VideoCodec.H264, H264Delimiter, H264Slice, ofH264, H264Delimiter, H264Slice));
    }

    [Fact]
    public void A_stamp_has_the_identifier_of_its_codec()
    {
        static string OfH265(byte[] stamp) => RulesOf(Check(Stream(VideoCodec.H265, [.. stamp, .. H265Slice])));

        Assert.Equal("", OfH265(Stamp(VideoCodec.H265)));
        Assert.Equal("", OfH265(VideoTimeStamp.FromNanoseconds(At(0).Microseconds * 1000).ToUnit(VideoCodec.H265)));
        Assert.Equal("MISB7116", OfH265([.. Hex.Bytes("000001 4E01"), .. Stamp(VideoCodec.H264)[5..]]));
    }

    [Theory]
    [InlineData(0.1, 0x1F, "")]
    [InlineData(0.1, 0x00, "MISB7117")]
    [InlineData(60, 0x5F, "")]
    [InlineData(-60, 0x7F, "")]
    [InlineData(60, 0x1F, "MISB7118")]
    [InlineData(60, 0x7F, "MISB7118")]
    [InlineData(-60, 0x5F, "MISB7118")]
    [InlineData(0.1, 0x9F, "MISB7119")]
    public void The_status_tells_what_the_clock_did(double time, int status, string expected) =>
        Assert.Equal(expected, RulesOf(CheckStanag(Stamped((0, 0, 0x1F), (0.1, time, status)))));

    [Fact]
    public void A_pause_a_splice_and_a_jump_among_reordered_frames_are_no_hidden_jumps()
    {
        Assert.Equal("", RulesOf(CheckStanag(Stamped((0, 0, 0x9F), (60, 60, 0x9F), (1, 60.1, 0x9F)))));
        Assert.Equal("", RulesOf(CheckStanag(Stamped((0, 0, 0x9F), (0.3, 60.3, 0x9F), (0.1, 0.1, 0x9F), (0.2, 60.2, 0xDF)))));
    }

    [Theory]
    [InlineData(1280, 720, 1, 40, 60_000, "")]
    [InlineData(1280, 720, 0, 31, 60_000, "")]
    [InlineData(1280, 720, 3, 40, 60_000, "MISB7210")]
    [InlineData(1280, 720, 1, 41, 60_000, "MISB7211")]
    [InlineData(720, 480, 3, 30, 60_000, "")]
    [InlineData(720, 480, 5, 31, 120_000, "")]
    [InlineData(720, 480, 1, 30, 60_000, "MISB7210")]
    [InlineData(720, 480, 3, 31, 60_000, "MISB7211")]
    [InlineData(720, 480, 3, 32, 120_000, "MISB7211")]
    [InlineData(640, 480, 14, 30, 60_000, "MISB7210")]
    [InlineData(2048, 2048, 1, 51, 60_000, "")]
    public void H264_has_a_listed_shape_and_level(int width, int height, int aspectIdc, int level, int ticks, string expected)
    {
        byte[] stream = Stream(VideoCodec.H264, [.. Sps(width, height, level, aspectIdc, ticks: ticks), .. H264Slice]);

        Assert.Equal(expected, RulesOf(CheckStanag(stream)));
        Assert.Equal("", RulesOf(Check(stream)));
    }

    [Theory]
    [InlineData(1, "MISB7210")]
    [InlineData(2, "")]
    [InlineData(3, "")]
    [InlineData(4, "MISB7210")]
    public void MPEG2_has_a_listed_shape(int aspectCode, string expected) =>
        Assert.Equal(
            expected,
            RulesOf(CheckStanag(Stream(VideoCodec.Mpeg2, [.. Sequence(Rate30, aspectCode), .. Picture(), .. Mpeg2Slice])))
        );

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("cases/streams/non-drop-29.97.ts", "MISB7112 MISB7210")]
    [InlineData("cases/streams/720p-4-3.ts", "MISB7210 MISB7211")]
    [InlineData("cases/streams/nanosecond-stamps.ts", "")]
    [InlineData("corpus/kwiver-h264.ts", "")]
    [InlineData("corpus/kwiver-h265.ts", "")]
    [InlineData("corpus/kwiver-no-klv.ts", "")]
    [InlineData("corpus/osh-vrsg-vmti.ts", "")]
    [InlineData("corpus/aphill-eg0104.ts", "")]
    [InlineData("corpus/kwiver-mpeg2.ts", "")]
    public void Other_software_gets_only_warnings_and_only_by_the_STANAG(string path, string expected)
    {
        CheckResult result = CheckStanag(SharedFiles.Bytes(path));

        Assert.Equal(expected, RulesOf(result));
        Assert.All(expected.Split(' ', StringSplitOptions.RemoveEmptyEntries), id =>
            Assert.Equal(KlvSeverity.Warning, result.Breaks(id).Severity)
        );
        Assert.Equal("", RulesOf(Check(SharedFiles.Bytes(path))));
    }
}
