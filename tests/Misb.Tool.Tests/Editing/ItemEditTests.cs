using Misb.Tool.Tests.Markings;
using Triplets = Misb.Tool.Tests.Markings.Klv;

namespace Misb.Tool.Tests.Editing;

public sealed class ItemEditTests : EditBench
{
    private const string VendorSets = """
        set: Probe
        namespace: Acme.Klv
        local-key: 06.0E.2B.34.02.43.01.01.0E.01.03.7F.09.00.00.00
        checksum: { kind: sum16, covers: [items] }
        items:
          - { tag: 1, name: Fixes, type: Fix, list: prefixed }
          - { tag: 2, name: Note, type: Note }
        ---
        pack: Fix
        namespace: Acme.Klv
        fields:
          - { name: Source, type: u8 }
          - { name: Label, type: utf8, framing: prefixed }
          - { name: Quality, type: u8, optional: true }
        ---
        set: Note
        namespace: Acme.Klv
        items:
          - { tag: 1, name: Text, type: utf8 }
        """;

    private static readonly byte[] Mission = Item(MissionTag, "ALPHA");
    private static readonly byte[] Tail = Item(TailNumberTag, "N1");

    [Fact]
    public void With_no_option_every_byte_is_copied_also_those_that_are_no_packet()
    {
        byte[] input = [1, 2, 3, .. Uas(0, Mission), .. "junk"u8, .. Spoilt(Uas(1, Tail)), .. Uas(2, Mission)[..^5]];

        Edit(input).Ends(0, "Copied 2 packets.");

        AssertOutput(input);
    }

    [Fact]
    public void An_item_is_replaced_in_its_place_or_added_before_the_checksum()
    {
        Edit(Joined(Uas(0, Mission, Tail), Uas(1, Tail)), "--item", "mission id=BRAVO 2").Ends(0, "Set mission id in 2 packets.");

        AssertOutput(Uas(0, Item(MissionTag, "BRAVO 2"), Tail), Uas(1, Tail, Item(MissionTag, "BRAVO 2")));
    }

    [Fact]
    public void Padded_lengths_unknown_tags_and_repeats_of_other_items_stay()
    {
        byte[] faults = [TailNumberTag, 0x82, 0, 1, (byte)'A', .. Tail, 0x87, 0x00, 1, 7, .. Item(13, 1, 2, 3)];

        Edit(Padded(faults, Mission), "--item", "3=B").Ends(0, "Changed 1 of 1 packet.");

        AssertOutput(Padded(faults, Item(MissionTag, "B")));

        static byte[] Padded(byte[] first, byte[] second)
        {
            byte[] value = [.. UasStart(0), .. first, .. second, 1, 2, 0, 0];
            return Summed([.. Hex.Bytes(Keys.Platform), 0x83, 0, 0, (byte)value.Length, .. value]);
        }
    }

    [Fact]
    public void A_wrong_checksum_stays_wrong_and_the_packet_is_named()
    {
        Edit(Spoilt(Uas(0, Mission, Tail)), "--remove-item", "MissionId").Ends(0, "are damaged");

        AssertOutput(Spoilt(Uas(0, Tail)));
    }

    [Fact]
    public void Bytes_behind_a_broken_length_stay_and_are_named()
    {
        byte[] broken = [TailNumberTag, 0x70, 1, 2];

        Edit(Uas(0, Mission, broken), "--remove-item", "3").Ends(0, "as far as they could be read");

        AssertOutput(Uas(0, broken));
    }

    [Theory]
    [InlineData("MissionId")]
    [InlineData("Tag 3")]
    [InlineData("UasDatalink.MissionId")]
    public void A_removal_takes_every_occurrence_also_from_segments(string name)
    {
        byte[] id = [0x81, 0x0F, 1, 1];

        Edit(Uas(0, Mission, Item(SegmentTag, [.. Mission, .. id]), Mission), "--remove-item", name).Ends(0, "from 1 packet.");

        AssertOutput(Uas(0, Item(SegmentTag, id)));
    }

    [Theory]
    [InlineData("1000")]
    [InlineData("unknown:1000")]
    public void A_tag_that_the_definition_lacks_can_be_removed(string name)
    {
        Edit(Uas(0, [0x87, 0x68, 1, 7], Tail), "--remove-item", name).Ends(0);

        AssertOutput(Uas(0, Tail));
    }

    [Fact]
    public void A_path_reaches_nested_and_standalone_sets_and_makes_no_set_of_one_item()
    {
        SecuritySet raised = Set(Level.TopSecret);

        Edit(Joined(Packets.Security(Secret), Uas(0, Nested(Secret)), Uas(1)), "--item", "Security.Classification=TopSecret").Ends(0);

        AssertOutput(Packets.Security(raised), Uas(0, Nested(raised)), Uas(1));
    }

    [Fact]
    public void An_item_of_a_universal_set_is_written_in_that_form()
    {
        byte[] key = Hex.Bytes("060E2B34020101010E01010201010000");
        byte[] episode = Hex.Bytes("060E2B34010101010105050000000000");

        Edit(Triplets.Triplet(key, Triplets.Triplet(episode, [.. "1"u8])), "--item", "EpisodeNumber=22").Ends(0);

        AssertOutput(Triplets.Triplet(key, Triplets.Triplet(episode, [.. "22"u8])));
    }

    [Fact]
    public void Elements_with_no_set_around_them_are_changed_or_removed_and_gain_nothing()
    {
        byte[] episode = Hex.Bytes("060E2B34010101010105050000000000");
        byte[] device = Triplets.Triplet(Hex.Bytes("060E2B34010101010101200100000000"), [.. "UAV"u8]);
        byte[] input = Joined(Triplets.Triplet(episode, [.. "1"u8]), device);

        Edit(input, "--item", "EpisodeNumber=22").Ends(0);
        AssertOutput(Triplets.Triplet(episode, [.. "22"u8]), device);

        Edit(input, "--remove-item", "EpisodeNumber").Ends(0);
        AssertOutput(device);
    }

    [Fact]
    public void In_a_vendors_set_fixed_lengths_lists_packs_and_a_trailing_checksum_follow()
    {
        string[] options = ["--item", "Fixes.Label=xyz", "--item", "Probe.2.1=hi", "--remove-item", "Fixes.Quality"];

        Edit(Probe("01 0009 04 07 0161 09 03 08 0162"), ["--definition", Folder.Write("probe.misb.yaml", VendorSets), .. options]).Ends(0);

        AssertOutput(Probe("01 000C 05 07 0378797A 05 08 0378797A 02 0004 01 02 6869"));
    }

    [Fact]
    public void A_field_cannot_be_taken_from_before_others()
    {
        ToolRun run = Edit(
            Probe("01 0005 04 07 0161 09"),
            ["--definition", Folder.Write("probe.misb.yaml", VendorSets), "--remove-item", "Fixes.Source", "--ignore-rules"]
        );

        AssertRefused(run, 1, "read in each other's place");
    }

    [Theory]
    [InlineData("Low=10", null)]
    [InlineData("Low=11", "Low")]
    [InlineData("Mode=3", "Gain")]
    public void Only_a_fault_that_the_change_brings_stops_it_even_in_an_item_that_stays(string change, string? faultyItem)
    {
        const string Gauge = """
            set: Gauge
            namespace: Acme
            local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.09.00.00.00
            items:
              - { tag: 1, name: Low, type: u8, range: [0, 10] }
              - { tag: 2, name: High, type: u8, range: [0, 10] }
              - { tag: 3, name: Mode, type: u8 }
              - { tag: 4, name: Gain, type: u8, rules: [{ range: [0, 5], when: Mode is 3 }] }
            """;
        static byte[] Packet(byte low) =>
            [.. Convert.FromHexString("060E2B34020B01010E01037F090000000C"), .. Item(1, low), .. Item(2, 99), .. Item(3, 2), .. Item(4, 7)];

        ToolRun run = Edit(Packet(low: 5), "--definition", Folder.Write("gauge.misb.yaml", Gauge), "--item", change);

        if (faultyItem is null)
        {
            run.Ends(0);
            AssertOutput(Packet(low: 10));
        }
        else
        {
            AssertRefused(run, 1, $"Gauge.{faultyItem}");
        }
    }

    [Fact]
    public void A_covariance_pack_is_not_left_to_describe_other_items()
    {
        const string Row = """{"PrecisionTimeStamp":"2024-01-01T00:00:00","SensorTrueAltitude":5,"SensorLatitude":1,"SensorLongitude":2,""";
        byte[] packet = ToolRun.Piping(Row + """ "SdccFlp":{"sigma":[1.5,2],"rho":[0.5]}}""", "encode", "-", "-o", "-").Ends(0).Bytes;

        Edit(packet, "--remove-item", "SensorLatitude").Ends(0, "UasDatalink.SdccFlp described an item that was removed");
        Assert.DoesNotContain("SdccFlp", ToolRun.Of("dump", OutputPath).Text);

        Edit(packet, "--remove-item", "SensorTrueAltitude", "--item", "SensorLatitude=3").Ends(0);
        Assert.Contains("\"members\":[13,14]", ToolRun.Of("dump", OutputPath, "--format", "jsonl").Text);
    }

    [Theory]
    [InlineData(2, "no packet has it", "--remove-item", "SlantRange")]
    [InlineData(2, "Did you mean Security.Caveats", "--remove-item", "Caveats")]
    [InlineData(2, "no packet has a set", "--item", "Security.Caveats=X")]
    [InlineData(2, "checksum follows", "--item", "Checksum=1")]
    [InlineData(2, "asks for something else", "--item", "3=A", "--remove-item", "MissionId")]
    [InlineData(2, "asks for something else", "--item", "3=A", "--item", "MissionId=B")]
    [InlineData(2, "no program 1", "--program", "1")]
    [InlineData(1, "SensorLatitude", "--item", "SensorLatitude=91")]
    [InlineData(1, "SensorLatitude is \"<é>\"", "--item", "SensorLatitude=<é>")]
    [InlineData(1, "PrecisionTimeStamp", "--remove-item", "2")]
    public void A_request_that_cannot_be_met_leaves_no_file(int exitCode, string message, params string[] options) =>
        AssertRefused(Edit(Uas(0, Mission), options), exitCode, message);

    [Fact]
    public void A_set_that_is_unknown_is_named() =>
        Edit(Joined(Uas(0, Mission), Packets.Vendor(new Identity(false, 1, 0), Secret)), "--remove-item", "MissionId")
            .Ends(0, "unknown set");

    /// <summary>A packet of the vendor's set, whose checksum covers the items alone.</summary>
    private static byte[] Probe(string itemsInHex)
    {
        byte[] items = Hex.Bytes(itemsInHex);
        return Triplets.Triplet(
            Hex.Bytes("060E2B34024301010E01037F09000000"),
            [.. items, .. Packets.BigEndian(Triplets.Checksum(items), 2)]
        );
    }
}
