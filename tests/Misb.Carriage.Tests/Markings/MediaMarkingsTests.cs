using Misb.Carriage.Tests.Checking;
using Misb.Carriage.Tests.Transport;
using Misb.Klv;
using Misb.St0102;
using static Misb.Carriage.Tests.Checking.Inputs;
using static Misb.St0102.Classification;

namespace Misb.Carriage.Tests.Markings;

public class MediaMarkingsTests
{
    private static readonly MarkingTarget Video = new() { StreamId = StreamBuilder.VideoPid };
    private static readonly MarkingTarget Metadata = new() { StreamId = StreamBuilder.KlvPid };
    private static readonly MarkingTarget Datalink = Metadata with { SetKey = UasKey };
    private static readonly MarkingTarget Latitude = Datalink with { ElementKey = LatitudeKey };
    private static readonly byte[] Umid = [.. Hex.Bytes("060A2B340101010501010D2013000000"), .. Enumerable.Repeat((byte)0xAB, 16)];

    private static MediaMarkings Read(byte[] input) => MediaMarkings.Read(new MemoryStream(input));

    /// <summary>
    /// The initial of each answer, for the whole, the video, the KLV stream, the ST 0601 set and its latitude. A dash is unmarked.
    /// </summary>
    private static string Answers(MediaMarkings markings) =>
        string.Concat(
            new[] { MarkingTarget.Whole, Video, Metadata, Datalink, Latitude }
                .Select(target => markings.ResolveAtOffset(target, long.MaxValue))
                .Select(marking => marking.Classification?.ToString()[0] ?? (marking.State == MarkingState.Unmarked ? '-' : '?'))
        );

    private static string Answers(params SecurityEncoder[] sets) => Answers(Read(InStream([.. sets.Select(set => set.ToArray()), Uas(0)])));

    [Fact]
    public void Each_kind_of_link_marks_what_it_names_and_what_that_holds()
    {
        Assert.Equal("-----", Answers());
        Assert.Equal("SSSSS", Answers(Set(Secret)));
        Assert.Equal("SSSSS", Answers(Set(Secret) with { TransportStreamId = [TransportStreamId] }));
        Assert.Equal("-----", Answers(Set(Secret) with { TransportStreamId = [TransportStreamId + 1] }));
        Assert.Equal("-S---", Answers(Set(Secret) with { StreamId = [VideoStreamId] }));
        Assert.Equal("-SSSS", Answers(Set(Secret) with { StreamId = [VideoStreamId, 0xBD] }));
        Assert.Equal("---SS", Answers(Set(Secret) with { ItemDesignatorId = [UasKey] }));
        Assert.Equal("----S", Answers(Set(Secret) with { ItemDesignatorId = [LatitudeKey] }));
        Assert.Equal("-S---", Answers(Set(Secret) with { UmidVideo = [Umid] }));
        Assert.Equal("-----", Answers(Set(Secret) with { UmidAudio = [Umid] }));
        Assert.Equal("--SSS", Answers(Set(Secret) with { UmidData = [Umid] }));
        Assert.Equal("SSSSS", Answers(Set(Secret) with { UmidSystem = [Umid] }));
    }

    [Fact]
    public void The_nearest_link_governs() =>
        Assert.Equal(
            "TTSCR",
            Answers(
                Set(TopSecret),
                Set(Restricted) with
                {
                    ItemDesignatorId = [LatitudeKey],
                },
                Set(Confidential) with
                {
                    ItemDesignatorId = [UasKey],
                },
                Set(Secret) with
                {
                    StreamId = [0xBD],
                }
            )
        );

    [Fact]
    public void Links_are_read_from_the_universal_form_too()
    {
        var packet = new byte[512];
        Assert.True(
            (Set(Secret) with { StreamId = [VideoStreamId], UmidData = [Umid] }).TryEncodeUniversal(
                packet,
                out int size,
                out KlvError error
            ),
            error.ToString()
        );

        Assert.Equal("-SSSS", Answers(Read(InStream(packet[..size], Uas(0)))));
    }

    [Fact]
    public void A_nested_set_marks_its_holder_and_without_links_everything_else()
    {
        Assert.Equal("CCCCC", Answers(Read(InStream(Uas(0, Set(Confidential))))));
        Assert.Equal("SSSCC", Answers(Read(InStream(Set(Secret).ToArray(), Uas(0, Set(Confidential))))));
        Assert.Equal("-C-CC", Answers(Read(InStream(Uas(0, Set(Confidential) with { StreamId = [VideoStreamId] })))));
        Assert.Equal("----C", Answers(Read(InStream(Uas(0, Set(Confidential) with { ItemDesignatorId = [LatitudeKey] })))));
    }

    [Fact]
    public void A_UMID_that_is_given_must_match_and_one_that_may_be_anothers_never_gives_unclassified()
    {
        byte[] TwoVideos(Classification level) =>
            new StreamBuilder()
                .Tables((0x1B, StreamBuilder.VideoPid, ""), (0x1B, 0x102, ""), (0x06, StreamBuilder.KlvPid, StreamBuilder.Registration))
                .Frame(0)
                .Async((Set(level) with { UmidVideo = [Umid] }).ToArray())
                .ToBytes();
        MediaMarkings open = Read(TwoVideos(Unclassified));

        Assert.Equal(Unclassified, open.ResolveAtOffset(Video with { Umid = Umid }, long.MaxValue).Classification);
        Assert.Equal(MarkingState.Unmarked, open.ResolveAtOffset(Video with { Umid = new byte[32] }, long.MaxValue).State);
        Assert.Equal("-----", Answers(open));
        Assert.Equal("-S---", Answers(Read(TwoVideos(Secret))));
    }

    [Fact]
    public void The_timeline_has_changes_only_and_each_time_gets_its_marking()
    {
        byte[][] packets = [Uas(0), Uas(1, Set()), Uas(2, Set()), Uas(3, Set(Secret)), Uas(4), Uas(5, Set(Confidential))];

        MediaMarkings markings = Read(Join(packets));

        Assert.Equal(
            [(At(1), Unclassified), (At(3), Secret), (At(5), Confidential)],
            markings.Changes.Select(change => (change.Time!.Value, change.Marking.Classification!.Value))
        );
        Assert.Equal(packets[..3].Sum(packet => packet.Length), markings.Changes[1].Offset);
        Assert.Equal(
            [null, Unclassified, Unclassified, Secret, Secret, Confidential],
            Enumerable.Range(0, 6).Select(second => markings.Resolve(MarkingTarget.Whole, At(second)).Classification)
        );
        Assert.Equal(Secret, markings.Highest.Classification);
    }

    [Fact]
    public void Between_the_time_stamps_around_a_set_that_stands_alone_the_higher_marking_counts()
    {
        MediaMarkings markings = Read(Join(Set().ToArray(), Uas(0), Set(Secret).ToArray(), Uas(2), Set().ToArray(), Uas(4)));

        Assert.Equal(
            [Unclassified, Secret, Secret, Secret, Unclassified],
            Enumerable.Range(0, 5).Select(second => markings.Resolve(MarkingTarget.Whole, At(second)).Classification!.Value)
        );
    }

    [Fact]
    public void Damage_makes_the_marking_unreadable_until_it_is_sent_again()
    {
        MediaMarkings markings = Read(Join(Uas(0, Set()), Uas(1), WithBadChecksum(Uas(2, Set(Secret))), Uas(3), Uas(4, Set())));

        MarkingState[] states = [.. Enumerable.Range(0, 5).Select(second => markings.Resolve(MarkingTarget.Whole, At(second)).State)];
        Assert.Equal(
            [MarkingState.Marked, MarkingState.Marked, MarkingState.Unreadable, MarkingState.Unreadable, MarkingState.Marked],
            states
        );
        Assert.Equal(MarkingState.Unreadable, markings.Highest.State);
        Assert.Null(markings.Highest.Classification);
        Assert.Contains(markings.Highest.Parts, part => part.Classification == Secret);
    }

    [Fact]
    public void The_highest_marking_is_unclassified_only_if_nothing_is_left_unmarked()
    {
        Assert.Equal(MarkingState.Unmarked, Read(InStream((Set() with { StreamId = [VideoStreamId] }).ToArray(), Uas(0))).Highest.State);
        Assert.Equal(
            Unclassified,
            Read(InStream((Set() with { StreamId = [VideoStreamId, 0xBD] }).ToArray(), Uas(0))).Highest.Classification
        );
        Assert.Equal(Secret, Read(InStream((Set(Secret) with { StreamId = [VideoStreamId] }).ToArray(), Uas(0))).Highest.Classification);
    }

    [Fact]
    public void More_links_than_can_be_followed_make_the_marking_unreadable() =>
        Assert.Equal(
            MarkingState.Unreadable,
            Read((Set() with { TransportStreamId = Enumerable.Range(0, 300).Select(id => (ushort)id).ToArray() }).ToArray()).Highest.State
        );
}
