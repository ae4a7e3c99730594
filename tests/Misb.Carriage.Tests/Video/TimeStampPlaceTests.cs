using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Tests.Video;

public class TimeStampPlaceTests
{
    // The stamp belongs at the bar.
    [Theory]
    [InlineData(VideoCodec.Mpeg2, "000001B3 0A0078 00000100 000FFFF8 000001B5 8FFFF300 | 00000101 13")]
    [InlineData(VideoCodec.H264, "00000001 09F0 00000001 0600018080 | 000001 6588")]
    [InlineData(VideoCodec.H264, "00000001 09F0 | 00000001 41")]
    [InlineData(VideoCodec.H264, "| 00000001 419A")]
    [InlineData(VideoCodec.H264, "00000001 09F0 | 000001 6EC08007 000001 6588")]
    [InlineData(VideoCodec.H265, "00000001 460150 000001 4E0101010180 | 000001 2601AF")]
    [InlineData(VideoCodec.H265, "00000001 460350 | 000001 0203D0", 2)]
    [InlineData(VideoCodec.H265, "00000001 460250 | 000001 02", 1)]
    public void It_is_before_the_first_slice(VideoCodec codec, string picture, int temporalId = 0)
    {
        byte[][] parts = [.. picture.Split('|').Select(Hex.Bytes)];

        Assert.Equal(new TimeStampPlace(parts[0].Length, temporalId), TimeStampPlace.Find(codec, Carried.Join(parts)));
    }

    [Theory]
    [InlineData(VideoCodec.Mpeg2, "00000107 13")]
    [InlineData(VideoCodec.H264, "000001 4140")]
    [InlineData(VideoCodec.H264, "00000001 09F0")]
    [InlineData(VideoCodec.H265, "000001 020150")]
    public void There_is_none_in_a_part_of_a_picture(VideoCodec codec, string bytes) =>
        Assert.Null(TimeStampPlace.Find(codec, Hex.Bytes(bytes)));

    [Theory]
    [InlineData(false, "DF")]
    [InlineData(true, "FF")]
    public void The_unit_has_the_sub_layer_and_the_status_of_a_jump(bool isReverse, string status) =>
        Assert.Equal(
            Hex.Bytes($"00000001 4E03 051C A8687DD4D7593758A5CEF0338B6545F1 {status} 0006FF0000FF0000FF0001 80"),
            VideoTimeStamp.AfterJump(new MispTime(0x0006_0000_0000_0001), isReverse).ToUnit(VideoCodec.H265, temporalId: 2)
        );
}
