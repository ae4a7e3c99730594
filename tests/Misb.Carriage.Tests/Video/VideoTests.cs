using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Tests.Video;

public class VideoTests
{
    private const string Text = "4D4953506D6963726F73656374696D65";
    private const string Delimiter = "0000000109F0";
    private const string Slice = "000001658884";

    [Theory]
    [InlineData(VideoCodec.Mpeg2, 0x02, "00000100000F", "000001B2" + Text + "7F 0004 FF 59F4 FF A6AA FF 0000", "00000101AABB")]
    [InlineData(VideoCodec.H264, 0x1B, Delimiter, "0000000106 051C" + Text + "7F 0004 FF 59F4 FF A6AA FF 0000 80", Slice)]
    [InlineData(
        VideoCodec.H265,
        0x24,
        "00000001460150",
        "000000014E01 051C A8687DD4D7593758A5CEF0338B6545F1 7F 0004 FF 59F4 FF A6AA FF 0000 80",
        "0000012601AF"
    )]
    public void A_time_stamp_has_the_layout_of_the_standard_and_is_found_with_or_without_a_pmt(
        VideoCodec codec,
        int type,
        string before,
        string unit,
        string after
    )
    {
        var stamp = new VideoTimeStamp(new MispTime(0x000459F4A6AA0000), 0x7F);
        Assert.Equal(Hex.Bytes(unit), stamp.ToUnit(codec));

        foreach (StreamBuilder stream in new[] { new StreamBuilder().Tables((type, StreamBuilder.VideoPid, "")), new StreamBuilder() })
        {
            long offset = 188L * stream.Packets.Count;
            VideoTimeStamp read = Assert.Single(new Demultiplexed(stream.Video(Hex.Bytes(before + unit + after), pts: 3003)).TimeStamps);
            Assert.Equal(stamp with { StreamId = StreamBuilder.VideoPid, Pts = 3003, Offset = offset }, read);
            Assert.True(read is { IsLocked: true, IsDiscontinuous: true, IsReverse: true });
        }
    }

    [Fact]
    public void A_time_stamp_is_found_behind_another_escaped_message_and_a_damaged_one_is_reported()
    {
        string sei = $"00000106 0104 0000030001 051C{Text} 9F 0000 FF 0000 FF 0000 FF 0007 051C{Text} 9F 0101 01 0101 01 0101 01 0101 80";

        Demultiplexed read = new Demultiplexed(StreamBuilder.Asynchronous().Video(Hex.Bytes(sei + Slice), pts: 1)).Finds(
            TransportRules.VideoTimeStampDamaged
        );

        Assert.Equal(7UL, Assert.Single(read.TimeStamps).Time.Microseconds);
    }

    [Fact]
    public void Access_units_are_whole_however_they_lie_in_pes_packets()
    {
        const string SecondSlice = "000001654411";
        StreamBuilder stream = StreamBuilder
            .Asynchronous()
            .Video(Hex.Bytes(Delimiter + Slice), pts: 6000, dts: 3000)
            .Video(Hex.Bytes(SecondSlice), pts: null)
            .Video(Hex.Bytes(Delimiter + Slice + Slice), pts: 9000);

        Assert.Equal(
            [(Delimiter + Slice + SecondSlice, 6000, 3000), (Delimiter + Slice, 9000, null), (Slice, null, null)],
            new Demultiplexed(stream)
                .Pictures.Select(picture => (Hex.Of(picture.Bytes.Span), picture.Pts, picture.Dts))
                .ToArray<(string, long?, long?)>()
        );
    }

    [Fact]
    public void Only_the_picture_that_lost_a_packet_is_marked_as_damaged()
    {
        byte[] picture = [.. Hex.Bytes(Delimiter + Slice), .. Enumerable.Repeat((byte)0x55, 400)];
        StreamBuilder stream = StreamBuilder.Asynchronous().Video(picture, 1).Video(picture, 2).Video(picture, 3);
        stream.Packets.RemoveAt(6);

        Assert.Equal(
            [(1L, false), (2L, true), (3L, false)],
            new Demultiplexed(stream).Pictures.Select(unit => (unit.Pts ?? 0, unit.IsDamaged))
        );
    }

    [Theory]
    [InlineData("000000", "00000300")]
    [InlineData("00000300000401", "0000030300000401")]
    [InlineData("0000000001", "00000300000301")]
    public void Emulation_prevention_follows_the_standard(string plain, string escaped)
    {
        byte[] buffer = new byte[16];

        Assert.Equal(escaped, Hex.Of(buffer.AsSpan(0, EmulationPrevention.Insert(Hex.Bytes(plain), buffer))));
        Assert.Equal(plain, Hex.Of(buffer.AsSpan(0, EmulationPrevention.Remove(Hex.Bytes(escaped), buffer))));
    }
}
