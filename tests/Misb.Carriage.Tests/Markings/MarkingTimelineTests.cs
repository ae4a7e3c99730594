using Misb.Carriage.Markings;
using Misb.Carriage.Tests.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.St0102;
using Misb.Standards;
using static Misb.Carriage.Tests.Checking.Inputs;
using static Misb.Carriage.Tests.Transport.StreamBuilder;
using static Misb.St0102.Classification;

namespace Misb.Carriage.Tests.Markings;

public class MarkingTimelineTests
{
    private const int OtherVideoPid = 0x200;
    private const int OtherKlvPid = 0x201;
    private const long Second = 90_000;

    private static readonly MarkingTarget Video = new() { StreamId = VideoPid };

    private static MediaMarkings Read(byte[] input) => MediaMarkings.Read(new MemoryStream(input));

    private static MarkingTimeline Follow(params (double Seconds, byte[] Packet)[] packets)
    {
        var timeline = new MarkingTimeline(StandardSets.Catalog) { KeepsPackets = true };
        foreach ((double seconds, byte[] packet) in packets)
        {
            _ = timeline.Add(new CarriedPacket(packet) { Pts = (long)(seconds * Second) });
        }

        return timeline;
    }

    private static StreamBuilder TwoPrograms()
    {
        StreamBuilder stream = new StreamBuilder().Section(0, 0x00, [0, 7, 0xC1, 0, 0, 0, 1, 0xE0, 0x20, 0, 2, 0xE0, 0x21]);
        foreach ((byte number, int video) in new (byte, int)[] { (1, VideoPid), (2, OtherVideoPid) })
        {
            byte[] streams = [0x1B, .. Word(0xE000 | video), 0xF0, 0, 0x06, .. Word(0xE001 | video), 0xF0, 6, .. Hex.Bytes(Registration)];
            stream.Section(0x1F + number, 0x02, [0, number, 0xC1, 0, 0, .. Word(0xE000 | video), 0xF0, 0, .. streams]);
        }

        return stream;
    }

    [Fact]
    public void A_set_without_links_marks_every_program_of_the_transport_stream()
    {
        MediaMarkings one = Read(TwoPrograms().Async(Set().ToArray()).ToBytes());
        MediaMarkings both = Read(TwoPrograms().Async(Set().ToArray()).Pes(OtherKlvPid, 0xBD, Set(Secret).ToArray()).ToBytes());
        MediaMarkings linked = Read(TwoPrograms().Async((Set() with { TransportStreamId = [TransportStreamId] }).ToArray()).ToBytes());

        Assert.Equal((Unclassified, Unclassified), Levels(one));
        Assert.Equal(MarkingState.Marked, one.Highest.State);
        Assert.Equal((Secret, Secret), Levels(both));
        Assert.Equal((Unclassified, Unclassified), Levels(linked));

        static (Classification?, Classification?) Levels(MediaMarkings markings) =>
            (markings.Timeline.ForStream(VideoPid).AtLeast, markings.Timeline.ForStream(OtherVideoPid).AtLeast);
    }

    [Fact]
    public void The_whole_must_cover_the_parts_of_every_program() =>
        Check(TwoPrograms().Async(Set().ToArray()).Pes(OtherKlvPid, 0xBD, Uas(0, Set(Secret))).ToBytes()).Breaks("MISB7006");

    [Fact]
    public void A_lost_transport_packet_makes_the_marking_unreadable_from_the_last_whole_packet_until_it_is_sent_again()
    {
        StreamBuilder stream = Asynchronous().Async(Set(Confidential).ToArray()).Frame(0).Async(Set(TopSecret).ToArray());
        stream.Frame(1).Async(Uas(1)).Frame(2).Async(Set(Confidential).ToArray()).Frame(3).Packets.RemoveAt(4);

        MediaMarkings markings = Read(stream.ToBytes());

        SecurityMarking[] frames = [.. new[] { 3, 4, 6, 8 }.Select(index => markings.ResolveAtOffset(Video, index * 188))];
        Assert.Equal([null, null, null, Confidential], frames.Select(frame => frame.Classification));
        Assert.All(frames, frame => Assert.Equal(Confidential, frame.AtLeast));
        Assert.Equal(MarkingState.Unreadable, markings.Highest.State);
    }

    [Fact]
    public void A_lost_packet_of_video_hides_no_marking()
    {
        StreamBuilder stream = Asynchronous().Async(Set().ToArray()).Frame(0).Frame(1).Frame(2);
        stream.Packets.RemoveAt(4);

        Assert.Equal(Unclassified, Read(stream.ToBytes()).Highest.Classification);
    }

    [Fact]
    public void A_cut_packet_is_unreadable_but_a_feed_that_is_joined_inside_one_is_not()
    {
        byte[] high = Uas(1, Set(TopSecret));
        StreamBuilder joined = Asynchronous().Async(Filled(1, 300)).Async(Set().ToArray());
        joined.Packets.RemoveAt(2);

        Assert.Equal(MarkingState.Unreadable, Read(Join(Uas(0, Set()), high[..^9])).Highest.State);
        Assert.Equal(MarkingState.Unreadable, Read(Join(Uas(0, Set()), high[3..], Uas(2, Set()))).Highest.State);
        Assert.Equal(Unclassified, Read(Join(high[9..], Uas(2, Set()), Uas(3, Set()))).Highest.Classification);
        Assert.Equal(Unclassified, Read(joined.ToBytes()).Highest.Classification);
    }

    [Fact]
    public void A_link_of_zeros_is_no_link_and_has_a_finding()
    {
        byte[] input = Uas(0, Set() with { ItemDesignatorId = [new KlvKey(new byte[KlvKey.Size])] });

        Assert.Equal(Unclassified, Read(input).Highest.Classification);
        Assert.Equal(KlvSeverity.Warning, Check(input).Breaks("MISB7008").Severity);
        Check(input).Keeps("MISB7005");
    }

    [Fact]
    public void A_packet_has_the_markings_of_the_elements_in_it()
    {
        MarkingTimeline timeline = Follow((0, Set().ToArray()), (0, (Set(Secret) with { ItemDesignatorId = [LatitudeKey] }).ToArray()));

        Assert.Equal(Secret, timeline.ForPacket(timeline.Add(new CarriedPacket(Uas(0)))).AtLeast);
        Assert.Equal(Unclassified, timeline.ForStream(null).AtLeast);
    }

    [Fact]
    public void The_sets_in_force_are_the_last_packet_of_each_source_in_their_order()
    {
        byte[][] packets = [Set().ToArray(), Uas(0, Set(Confidential)), Set(Secret).ToArray(), Uas(1)];

        MarkingTimeline timeline = Follow([.. packets.Select(packet => (0.0, packet))]);

        Assert.Equal([packets[1], packets[2]], timeline.SetsInForce.Select(packet => packet.Bytes.ToArray()));
    }

    [Theory]
    [InlineData(6, 60, true)]
    [InlineData(6, 61, false)]
    [InlineData(12, 30, true)]
    [InlineData(12, 31, false)]
    public void A_first_set_reaches_back_no_further_than_its_version_repeats_it(ushort version, int seconds, bool reaches)
    {
        MarkingTimeline timeline = Follow((seconds, (Set(Secret) with { Version = version }).ToArray()));

        TimedMarkings timed = timeline.OnClock(change => TickRange.At(change.Pts!.Value), reachBackTo: 0);

        Assert.Equal(reaches ? Secret : null, Assert.Single(timed.During(MarkingTarget.Whole, 0, Second)).AtLeast);
        Assert.Equal(TimeSpan.FromSeconds(reaches ? seconds : 0), timed.AppliedBackwards);
    }

    [Fact]
    public void A_marking_that_is_replaced_at_its_own_instant_marks_that_instant()
    {
        MarkingTimeline timeline = Follow((0, Set().ToArray()), (1, Set(Secret).ToArray()), (1, Set(Confidential).ToArray()));

        TimedMarkings timed = timeline.OnClock(change => TickRange.At(change.Pts!.Value));

        Assert.Equal(
            [Unclassified, Secret, Confidential],
            timed.During(MarkingTarget.Whole, 0, 2 * Second).Select(marking => marking.AtLeast)
        );
    }

    [Fact]
    public void A_feed_that_never_stops_changing_keeps_a_bounded_history_and_the_right_marking_in_force()
    {
        byte[][] sets = [Set(Secret).ToArray(), Set().ToArray()];

        MarkingTimeline timeline = Follow([.. Enumerable.Range(0, 100_100).Select(index => (0.0, sets[index % 2]))]);

        Assert.Equal(100_001, timeline.Changes.Count);
        Assert.Equal(MarkingState.Unreadable, timeline.AtOffset(MarkingTarget.Whole, 0).State);
        Assert.Equal((Unclassified, Secret), (timeline.ForStream(null).AtLeast, timeline.Whole.AtLeast));
        Assert.Equal(MarkingState.Marked, timeline.Whole.State);
    }
}
