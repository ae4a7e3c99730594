using Misb.Carriage.Gimi;
using Misb.Klv;
using Misb.St0102;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

/// <summary>What the commands that write bare KLV say of the markings that do not go with it. All markings are fictitious.</summary>
public class WrittenMarkingTests
{
    private static readonly byte[] Open = Samples.Packet(Classification.Unclassified);
    private static readonly byte[] Secret = Samples.Packet(Classification.Secret);
    private static readonly byte[] Bare = Samples.Packet(null);

    [Theory]
    [InlineData("extract")]
    [InlineData("convert", "--to", "universal")]
    public void A_marking_that_only_the_xml_states_is_named(params string[] command)
    {
        byte[] raised = Gimi(new IsmMarking("S", "USA").With("disseminationControls", "NF"), [Open]);

        Piping(raised, [.. command, "-", "-o", "-"]).Ends(0, "marking [SECRET//NOFORN]");
        Assert.DoesNotContain("marking", Piping(Gimi(new IsmMarking("U", "USA"), [Open]), [.. command, "-", "-o", "-"]).Ends(0).Messages);
    }

    [Fact]
    public void A_marking_from_a_stream_that_is_left_out_is_named()
    {
        byte[] file = Gimi(marking: null, [Secret], [Bare]);

        Assert.Equal(Bare, Piping(file, "extract", "-", "-o", "-", "--pid", "2").Ends(0, "marking [SECRET//FICTITIOUS]").Bytes);
        Assert.Empty(Piping(file, "extract", "-", "-o", "-", "--pid", "1").Ends(0).Messages);
        Assert.Empty(Piping(file, "extract", "-", "-o", "-").Ends(0).Messages);
    }

    [Fact]
    public void A_marking_that_another_stream_now_ends_is_named_unless_the_count_stops_first()
    {
        byte[] file = Gimi(marking: null, [Secret, Bare], [Open]);

        Piping(file, "extract", "-", "-o", "-").Ends(0, "marking [SECRET//FICTITIOUS]");
        Assert.Empty(Piping(file, "extract", "-", "-o", "-", "--count", "2").Ends(0).Messages);
    }

    [Fact]
    public void A_packet_that_repeats_an_earlier_one_counts_again_once_the_marking_has_changed()
    {
        byte[] restored = Gimi(marking: null, [Secret, Secret, Secret, Secret], [Secret, Open, Secret, Secret]);
        byte[] lowered = Gimi(marking: null, [Bare, Secret, Bare, Bare, Bare], [Open, Secret, Secret, Open]);

        Assert.Empty(Piping(restored, "extract", "-", "-o", "-").Ends(0).Messages);
        Piping(lowered, "extract", "-", "-o", "-").Ends(0, "marking [SECRET//FICTITIOUS]");
    }

    [Fact]
    public void One_byte_of_a_set_counts_after_any_number_of_equal_packets()
    {
        byte[] higher = Samples.Packet(Classification.Confidential);
        byte[] file = Gimi(marking: null, [Open, Open, Open, higher], [Bare, Bare, Bare, Bare]);

        Assert.Equal(Open.Length, higher.Length);
        Piping(file, "extract", "-", "-o", "-", "--pid", "2").Ends(0, "marking [CONFIDENTIAL]");
    }

    [Fact]
    public void The_doubt_that_a_lost_packet_leaves_is_named()
    {
        ToolRun run = Piping([.. Open, .. Secret[8..], .. Bare], "extract", "-", "-o", "-").Ends(1, "MISB7401");

        Assert.Equal([.. Open, .. Bare], run.Bytes);
    }

    /// <summary>A file whose tracks take turns, a packet each.</summary>
    private static byte[] Gimi(IsmMarking? marking, params byte[][][] tracks)
    {
        var file = new MemoryStream();
        using var writer = new GimiWriter(file, new GimiWriterOptions { Marking = marking, WithoutSecurity = marking is null });
        GimiTrackWriter[] writers = [.. tracks.Select(packets => writer.AddKlvTrack(new KlvKey(packets[0]), timescale: 1))];
        var stamp = new TaiTimestamp(TaiTime.FromMisp(new MispTime(1_700_000_000_000_000)));
        for (int index = 0; index < tracks.Max(packets => packets.Length); index++)
        {
            foreach ((GimiTrackWriter track, byte[][] packets) in writers.Zip(tracks).Where(pair => index < pair.Second.Length))
            {
                track.Write(packets[index], index, stamp);
            }
        }

        writer.Complete();
        return file.ToArray();
    }
}
