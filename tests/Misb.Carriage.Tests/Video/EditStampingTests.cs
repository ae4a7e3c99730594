using Misb.Carriage.Editing;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Video;

/// <summary>Stamps by the KLV that a stream has. Frames are a tenth of a second apart.</summary>
public class EditStampingTests
{
    private static readonly byte[] Picture = Hex.Bytes("00000001 09F0 000001 658880");

    [Fact]
    public void Frames_before_the_first_packet_of_each_clip_get_their_time()
    {
        StreamBuilder stream = StreamBuilder.Synchronous();
        int cells = 0;
        foreach (int start in (int[])[5000, 100])
        {
            for (int frame = 0; frame < 40; frame++)
            {
                stream.Video(Picture, pts: frame * 9000);
                _ = frame is 25 or 30 ? stream.Sync(StreamBuilder.Cell(cells++, Uas(start + (frame / 10.0))), frame * 9000) : stream;
            }
        }

        (List<VideoTimeStamp> stamps, _) = Stamp(new MemoryStream(stream.ToBytes()));

        Assert.Equal([.. Tenths(5000, 40), .. Tenths(100, 40)], stamps.Select(TenthOf));
        Assert.Equal([40], stamps.Index().Where(stamp => stamp.Item.IsReverse).Select(stamp => stamp.Index));
    }

    [Fact]
    public void Asynchronous_klv_is_about_the_next_frame_and_a_pipe_cannot_look_ahead()
    {
        StreamBuilder stream = StreamBuilder.Asynchronous();
        for (int frame = 0; frame < 40; frame++)
        {
            _ = frame == 30 ? stream.Async(Uas(3)) : stream;
            stream.Video(Picture, pts: frame * 9000);
        }

        (List<VideoTimeStamp> stamps, StampResult result) = Stamp(new TrickleStream(stream.ToBytes(), chunkSize: 188));

        Assert.Equal(Tenths(3, 10), stamps.Select(TenthOf));
        Assert.Equal((10, 30), (result.Added, result.WithoutTime));
    }

    [Fact]
    public void Bare_klv_has_no_frames() => Assert.Throws<EditException>(() => Stamp(new MemoryStream(Uas(0))));

    private static IEnumerable<long> Tenths(int startSecond, int count) => Enumerable.Range(startSecond * 10, count).Select(n => (long)n);

    private static long TenthOf(VideoTimeStamp stamp)
    {
        (ulong tenth, ulong rest) = Math.DivRem(stamp.Time.Microseconds - At(0).Microseconds, 100_000UL);
        Assert.Equal(0UL, rest);
        return (long)tenth;
    }

    private static (List<VideoTimeStamp> Stamps, StampResult Result) Stamp(Stream input)
    {
        var output = new MemoryStream();
        EditResult result = MediaEditor.Edit(input, output, new EditOptions { Stamp = true });
        return (StampingTests.StampsOf(output.ToArray()), result.Stamps!);
    }
}
