using Misb.Carriage.Markings;
using Misb.Carriage.Tests.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.St0102;
using Misb.St1902;
using static Misb.Carriage.Tests.Checking.Inputs;

namespace Misb.Carriage.Tests.Markings;

/// <summary>Markings that are not ST 0102, as the default catalogue sees them: it has the envelope of MIMD, and not its classes.</summary>
public class ForeignMarkingTests
{
    // A list of one class, whose classification is the text "X".
    private static byte[] Marked => new MimdEnvelopeEncoder { SecurityOptions = Hex.Bytes("03 220158") }.ToArray();

    private static MediaMarkings Read(params byte[][] packets) => MediaMarkings.Read(new MemoryStream(Join(packets)));

    [Fact]
    public void A_packet_with_one_is_unreadable_and_says_why()
    {
        SecurityMarking marking = SecurityMarking.Read(Marked);

        Assert.Equal(MarkingState.Unreadable, marking.State);
        Assert.Contains("MimdEnvelope.SecurityOptions", marking.Reason);
    }

    [Fact]
    public void A_class_that_cannot_be_looked_into_may_hide_one()
    {
        byte[] platform = new MimdV1EnvelopeEncoder { Platforms = Hex.Bytes("03 050101") }.ToArray();

        Assert.Equal(MarkingState.Unreadable, SecurityMarking.Read(Join(Set().ToArray(), platform)).State);
    }

    [Fact]
    public void A_packet_with_no_class_leaves_the_marking_alone()
    {
        byte[] counter = new MimdEnvelopeEncoder { PacketCounter = 1 }.ToArray();

        Assert.Equal(Classification.Unclassified, SecurityMarking.Read(Join(Set().ToArray(), counter)).Classification);
    }

    [Fact]
    public void No_Security_set_ends_it_or_governs_in_its_place()
    {
        KlvKey key = MimdEnvelopeDecoder.Descriptor.LocalKey!.Value;
        byte[] linked = (Set() with { ItemDesignatorId = [key] }).ToArray();
        byte[][] packets = [Uas(0, Set()), Marked, Uas(1, Set()), linked, Set().ToArray()];
        long end = packets.Sum(packet => packet.Length);

        MarkingTimeline timeline = Read(packets).Timeline;

        Assert.Equal(Classification.Unclassified, timeline.AtOffset(new MarkingTarget(), 0).Classification);
        Assert.Equal(MarkingState.Unreadable, timeline.AtOffset(new MarkingTarget(), end).State);
        Assert.Equal(MarkingState.Unreadable, timeline.AtOffset(new MarkingTarget { SetKey = key }, end).State);
        Assert.Equal(MarkingState.Unreadable, timeline.Whole.State);
    }

    [Fact]
    public void It_counts_for_the_video_and_keeps_the_level_that_is_known()
    {
        byte[] stream = InStream(Set(Classification.Secret).ToArray(), Marked, Set(Classification.Secret).ToArray());

        Marking video = Read(stream).Timeline.ForStream(StreamBuilder.VideoPid);

        Assert.Equal((MarkingState.Unreadable, Classification.Secret), (video.State, video.AtLeast));
    }

    [Fact]
    public void A_wrong_checksum_does_not_hide_it() =>
        Assert.Equal(MarkingState.Unreadable, Read(WithBadChecksum(Marked), Set().ToArray()).Timeline.ForStream(null).State);
}
