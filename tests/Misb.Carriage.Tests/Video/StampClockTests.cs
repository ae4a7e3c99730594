using Misb.Carriage.Transport;
using Misb.Carriage.Video;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Video;

public class StampClockTests
{
    private const long Frame = 3600;
    private const double FrameSeconds = 0.04;

    [Fact]
    public void Jitter_never_puts_reordered_frames_out_of_order()
    {
        var random = new Random(4609);
        var clock = new StampClock(firstPts: 0);
        SortedDictionary<long, VideoTimeStamp> shown = [];
        for (int stored = 0; stored < 800; stored++)
        {
            // Each eight frames are stored last first.
            long frame = stored ^ 7;
            clock.See(new TimeReading(stored * Frame, At((stored * FrameSeconds) + (random.NextDouble() / 5))));
            clock.SeeFrame(frame * Frame, dts: (stored - 8) * Frame, isDiscontinuous: false);
            shown[frame] = clock.NextStamp(frame * Frame)!.Value;
        }

        Assert.All(shown.Values.Zip(shown.Values.Skip(1)), pair => Assert.True(pair.First.Time < pair.Second.Time));
        Assert.All(shown, pair => Assert.InRange(pair.Value.Time.Microseconds - At(pair.Key * FrameSeconds).Microseconds, 0UL, 200_000UL));
        Assert.DoesNotContain(shown.Values, stamp => stamp.IsDiscontinuous);
    }

    [Theory]
    [InlineData(100, 0xDF)]
    [InlineData(-100, 0xFF)]
    public void A_jump_is_flagged_once_a_second_reading_bears_it_out(int jump, int status)
    {
        List<VideoTimeStamp> stamps = Run(firstPts: 0, 0, 0, jump, jump, jump);

        Assert.Equal([0x9F, 0x9F, 0x9F, status, 0x9F], stamps.Select(stamp => (int)stamp.Status));
        Assert.Equal(At(jump + (4 * FrameSeconds)), stamps[^1].Time);
    }

    [Fact]
    public void One_wild_reading_and_the_wrap_of_the_pts_change_nothing() =>
        Assert.Equal(
            Enumerable.Range(0, 5).Select(frame => new VideoTimeStamp(At(frame * FrameSeconds))),
            Run(firstPts: (1L << 33) - (2 * Frame), 0, 0, 5000, 0, 0)
        );

    [Fact]
    public void Behind_a_splice_no_time_is_guessed()
    {
        var clock = new StampClock(firstPts: 900_000);
        clock.See(new TimeReading(900_000, At(0)));
        clock.SeeFrame(900_000, dts: null, isDiscontinuous: false);
        Assert.Equal(At(0), clock.NextStamp(900_000)?.Time);

        clock.SeeFrame(0, dts: null, isDiscontinuous: false);

        Assert.Null(clock.NextStamp(0));
    }

    /// <summary>A frame for each number, which says how far its reading is off.</summary>
    private static List<VideoTimeStamp> Run(long firstPts, params int[] secondsOff)
    {
        var clock = new StampClock(firstPts);
        List<VideoTimeStamp> stamps = [];
        foreach ((int frame, int off) in secondsOff.Index())
        {
            long pts = PtsClock.Wrap(firstPts + (frame * Frame));
            clock.See(new TimeReading(pts, At(off + (frame * FrameSeconds))));
            clock.SeeFrame(pts, dts: null, isDiscontinuous: false);
            stamps.Add(clock.NextStamp(pts)!.Value);
        }

        return stamps;
    }
}
