using Misb.Tool.Tests.Markings;
using static Misb.Tool.Tests.Markings.Packets;
using Triplets = Misb.Tool.Tests.Markings.Klv;

namespace Misb.Tool.Tests.Editing;

public sealed class MarkEditTests : EditBench
{
    private static readonly byte[] SubstreamId = [0x81, 0x0F, 1, 1];

    [Fact]
    public void Nested_standalone_and_linked_sets_are_all_replaced()
    {
        SecuritySet linked = Set(Level.Confidential, link: Link.ToStream(Keys.VideoStreamId));

        Edit(Joined(Security(linked), Uas(0, Nested(Secret), Segment(Unclassified))), Mark(Level.TopSecret))
            .Ends(0, "Replaced 3 Security sets, and added 0.");

        AssertOutput(Security(TopSecret), Uas(0, Nested(TopSecret), Segment(TopSecret)));

        static byte[] Segment(SecuritySet set) => Item(SegmentTag, [.. Nested(set), .. SubstreamId]);
    }

    [Fact]
    public void A_universal_set_is_replaced_by_one()
    {
        byte[] universal = ToolRun.Piping(Security(Secret), "convert", "-", "--to", "universal", "-o", "-").Ends(0).Bytes;

        Edit(universal, Mark(Level.TopSecret)).Ends(0);

        Assert.Equal([(Keys.UniversalSecurity, TopSecret)], Triplets.Packets(Output).Select(packet => (packet.Key, packet.Set!)));
    }

    [Fact]
    public void Unmarked_packets_get_the_marking_each_second()
    {
        Edit(Joined(Uas(0), Uas(600), Uas(1200), Uas(1800)), Mark(Level.Secret)).Ends(0, "added 2.");

        AssertOutput(Uas(0, Nested(Secret)), Uas(600), Uas(1200, Nested(Secret)), Uas(1800));
    }

    [Fact]
    public void A_stream_that_stops_marking_itself_is_marked_in_time()
    {
        Edit(Joined(Uas(0, Nested(Secret)), Uas(10_000), Uas(20_000)), Mark(Level.Secret)).Ends(0);

        AssertOutput(Uas(0, Nested(Secret)), Uas(10_000), Uas(20_000, Nested(Secret)));
    }

    [Fact]
    public void EG_0104_gets_a_universal_set_beside_it()
    {
        byte[] time = Triplets.Triplet(Hex.Bytes("060E2B34010101030702010101050000"), BigEndian(Epoch, 8));
        byte[] packet = Triplets.Triplet(Hex.Bytes("060E2B34020101010E01010201010000"), time);

        Edit(packet, Mark(Level.Secret)).Ends(0);

        Assert.Equal((Keys.UniversalSecurity, Secret), Triplets.Packets(Output).Select(found => (found.Key, found.Set)).First());
        Assert.Equal(packet, Output[^packet.Length..]);
    }

    [Theory]
    [InlineData("--item", "Security.Classification=Confidential")]
    [InlineData("--remove-item", "Security")]
    [InlineData("--remove-item", "48")]
    [InlineData("--remove-item", "48.5")]
    [InlineData("--mark", null)]
    public void A_lower_marking_is_refused_unless_it_is_allowed_and_then_named(string option, string? value)
    {
        byte[] input = Uas(0, Nested(Set(Level.Secret, Controls.Noforn)));
        string[] options = value is null ? Mark(Level.TopSecret) : [option, value];

        AssertRefused(Edit(input, options), 1, "[SECRET//NOFORN]");
        Edit(input, [.. options, "--allow-marking-loss"]).Ends(0, "MISB7401: The marking [SECRET//NOFORN]");
    }

    [Fact]
    public void Removing_a_set_that_is_linked_to_something_elsewhere_loses_a_marking()
    {
        byte[] input = Joined(Security(Set(Level.Secret, link: Link.ToStream(Keys.VideoStreamId))), Uas(0));

        AssertRefused(Edit(input, "--remove-item", "Security"), 1, "[SECRET]");
        Edit(input, "--remove-item", "Security", "--allow-marking-loss").Ends(0);
        AssertOutput(Uas(0));
    }

    [Fact]
    public void A_damaged_packet_is_re_marked_and_stays_damaged()
    {
        Edit(Spoilt(Uas(0, Nested(Secret))), Mark(Level.TopSecret)).Ends(0, "are damaged");

        Assert.Equal(Spoilt(Uas(0, Nested(TopSecret))), Output[^Uas(0, Nested(TopSecret)).Length..]);
    }

    [Theory]
    [InlineData("{0}")]
    [InlineData("{{\"Security\": {0}}}")]
    [InlineData("{{\"set\": \"Security\", \"items\": {0}}}")]
    public void The_marking_may_be_wrapped_as_a_dump_has_it(string form)
    {
        Edit(Uas(0), "--mark", Folder.Write("m.json", string.Format(null, form, JsonOf(Level.Secret)))).Ends(0);

        AssertOutput(Uas(0, Nested(Secret)));
    }

    [Theory]
    [InlineData("""{"Classification": "Secret"}""", 1, "m.json")]
    [InlineData("""{"Security": {"Classification": "Secret"}}""", 1, "The marking is not valid")]
    [InlineData("""{"Colour": "red"}""", 2, "no item \"Colour\"")]
    [InlineData("", 2, "m.json")]
    public void A_marking_that_is_not_valid_is_refused(string json, int exitCode, string message) =>
        AssertRefused(Edit(Uas(0), "--mark", Folder.Write("m.json", json)), exitCode, message);
}
