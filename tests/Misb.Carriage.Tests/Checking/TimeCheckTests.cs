using Misb.Carriage.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Video;
using Misb.Klv;
using Misb.Stanag4609;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Checking;

public class TimeCheckTests
{
    private static readonly byte[] Reconciliation = new TimingReconciliationEncoder
    {
        UserDefinedTimeStamp = At(0),
        ItemDesignatorId = [UasKey],
    }.ToArray();

    private static VideoTimeStamp Stamp(double seconds, byte status = 0x9F) => new(At(seconds), status);

    private static StreamBuilder Marked() => StreamBuilder.Asynchronous().Async(Set().ToArray());

    [Fact]
    public void Under_the_STANAG_a_packet_needs_a_time_even_where_its_set_does_not()
    {
        CheckStanag(new Eg0104.PredatorUavEncoder { DeviceLatitude = 1 }.ToArray()).Breaks("MISB7101");
        CheckStanag(new Eg0104.PredatorUavEncoder { UserDefinedTimeStamp = At(0) }.ToArray()).Keeps("MISB7101");
    }

    [Fact]
    public void Frames_need_a_stamp_if_others_have_one_or_under_the_STANAG()
    {
        byte[] unstamped = Marked().Frame(0).Frame(1).ToBytes();

        Assert.Equal(2, Check(Marked().Frame(0, Stamp(0)).Frame(1).Frame(2).ToBytes()).Breaks("MISB7102").Count);
        CheckStanag(unstamped).Breaks("MISB7102");
        Check(unstamped).IsClean();
        CheckStanag(Marked().Frame(0, Stamp(0)).Frame(1, Stamp(1)).ToBytes()).Keeps("MISB7102");
    }

    [Fact]
    public void Packet_times_must_not_run_backwards_except_with_reordered_frames()
    {
        byte[] first = Uas(1, Set());

        Assert.Equal(first.Length, Check(Join(first, Uas(0.5))).Breaks("MISB7103").Offset);
        Check(Join(first, Uas(1), Uas(2))).IsClean();
        Check(
                StreamBuilder
                    .Synchronous()
                    .Sync(StreamBuilder.Cell(0, first), 90_000)
                    .Sync(StreamBuilder.Cell(1, Uas(0.9)), 81_000)
                    .ToBytes()
            )
            .IsClean();
    }

    [Fact]
    public void Video_times_must_not_run_backwards_except_by_reordering_or_a_flagged_jump()
    {
        Check(Marked().Frame(0, Stamp(5)).Frame(1, Stamp(4)).ToBytes()).Breaks("MISB7103");
        Check(Marked().Frame(0, Stamp(0)).Frame(0.2, Stamp(0.2)).Frame(0.1, Stamp(0.1)).ToBytes()).IsClean();
        Check(Marked().Frame(0, Stamp(5)).Frame(1, Stamp(4, status: 0xFF)).ToBytes()).IsClean();
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(18, true)]
    [InlineData(-3, true)]
    public void Packet_times_must_agree_with_the_video_in_both_carriages(double lead, bool isBroken)
    {
        StreamBuilder[] streams =
        [
            StreamBuilder.Asynchronous().Frame(7, Stamp(0)).Async(Uas(lead, Set())).Frame(7.1, Stamp(0.1)),
            StreamBuilder
                .Synchronous()
                .Frame(7, Stamp(0))
                .Sync(StreamBuilder.Cell(0, Uas(5 + lead, Set())), 12 * 90_000)
                .Frame(7.1, Stamp(0.1)),
        ];

        Assert.All(streams, stream =>
            Assert.Equal(isBroken ? ["MISB7104"] : [], Check(stream.ToBytes()).Findings.Select(finding => finding.Rule.Id))
        );
    }

    [Theory]
    [InlineData(6, false)]
    [InlineData(9, true)]
    public void The_first_packet_behind_a_splice_is_held_to_the_frame_that_follows_it(double time, bool isBroken)
    {
        StreamBuilder stream = StreamBuilder
            .Synchronous()
            .Frame(12.9, Stamp(5.9))
            .Sync(StreamBuilder.Cell(0, Uas(time, Set())), 7 * 90_000)
            .Frame(7, Stamp(6));

        Assert.Equal(isBroken, Check(stream.ToBytes()).Findings.Any(finding => finding.Rule.Id == "MISB7104"));
    }

    [Fact]
    public void Absurd_times_are_reported()
    {
        Check(Marked().Frame(0, new VideoTimeStamp(new MispTime(0))).ToBytes()).Breaks("MISB7105");
        Check((Minimum(0) with { PrecisionTimeStamp = new MispTime(ulong.MaxValue) }).ToArray()).Breaks("MISB7105");
        Check(Marked().Frame(0, Stamp(0)).Async(Uas(0)).ToBytes()).IsClean();
    }

    [Fact]
    public void A_reconciliation_must_precede_what_it_is_linked_to()
    {
        Check(Join(Uas(0, Set()), Reconciliation)).Breaks("MISB7106");
        Check(Join(Reconciliation, Reconciliation, Uas(0, Set()))).Breaks("MISB7106");
        Check(Join(new TimingReconciliationEncoder { TimingBiasCorrection = 5 }.ToArray(), Uas(0, Set()))).Breaks("MISB7106");
        Check(Join(Reconciliation, Uas(0, Set()), Reconciliation, Uas(1))).IsClean();
        Check(Join(new TimingReconciliationEncoder { TimingBiasCorrection = 5, ItemDesignatorId = [LatitudeKey] }.ToArray(), Uas(0, Set())))
            .IsClean();
    }

    [Fact]
    public void The_capture_time_must_be_first_in_a_set()
    {
        const string VendorSet = "060E2B34020101010E01037F01000000";
        byte[] time = Carried.Item("060E2B34010101040702010101050100", new byte[8]);
        byte[] other = Carried.Item("060E2B34010101010E01037F01010000", [1]);

        Check(Carried.Item(VendorSet, [.. other, .. time])).Breaks("MISB7107");
        Check(Carried.Item(VendorSet, [.. time, .. other])).Keeps("MISB7107");
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 2)]
    public void Reconciled_metadata_must_go_with_each_I_frame(bool isRepeated, long expected)
    {
        StreamBuilder stream = Marked();
        for (int second = 0; second < 4; second++)
        {
            _ = second == 0 || isRepeated ? stream.Async(Reconciliation).Async(Uas(second)) : stream;
            stream.Frame(second).Frame(second + 0.3, isIntra: false).Frame(second + 0.6, isIntra: false);
        }

        Assert.Equal(expected, Check(stream.ToBytes()).Findings.Sum(finding => finding.Rule.Id == "MISB7108" ? finding.Count : 1000));
    }
}
