using Misb.St0102;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

/// <summary>What exports say of damage and of illegal bytes that they cannot hold. All markings are fictitious.</summary>
public class ExportedRowTests
{
    private const string Unreadable = "MISB7401: The marking [MARKING UNREADABLE";

    private static readonly byte[] Open = Samples.Packet(Classification.Unclassified);
    private static readonly byte[] NoForeign = Item(5, [.. "NOFORN"u8]);

    public static TheoryData<string> PlainFormats => ["--format csv", "--format csv --numeric", "--format jsonl --numeric"];

    [Theory]
    [MemberData(nameof(PlainFormats))]
    public void A_marking_that_a_row_cannot_hold_is_named(string format)
    {
        byte[] twoSets = Packet([.. Security(1), .. Security(4, NoForeign)]);
        byte[] twoLevels = Packet(Security(1, Item(1, [4])));
        byte[] twoCaveats = Packet(Security(4, [.. Item(5, [.. "PROPIN"u8]), .. NoForeign]));
        byte[] overrun = Packet(Security(4, [5, 32, .. "NOFORN"u8]));

        Dump(twoSets, format).Ends(0, "MISB7401: The marking [SECRET//NOFORN]");
        Dump(twoLevels, format).Ends(0, Unreadable);
        Dump(twoCaveats, format).Ends(0, "MISB7401: The marking [SECRET//NOFORN/PROPIN]");
        Dump(overrun, format).Ends(0, $"{Unreadable}: AT LEAST SECRET]");
        Dump(overrun, format).Ends(0, "unreadable bytes at the end of UasDatalink.Security");
        foreach (byte[] packet in new[] { twoSets, twoLevels, twoCaveats, overrun })
        {
            Assert.Empty(Dump(packet, "--format jsonl").Ends(0).Messages);
        }
    }

    [Theory]
    [MemberData(nameof(PlainFormats))]
    public void A_repeat_that_is_no_marking_is_named_and_padding_is_not(string format)
    {
        byte[] twoMissions = Packet([.. Security(4), .. Item(3, [.. "A"u8]), .. Item(3, [.. "B"u8])]);
        byte[] paddedLength = Packet([.. Security(4), 3, 0x81, 1, .. "A"u8]);

        Assert.DoesNotContain("MISB7401", Dump(twoMissions, format).Ends(0, "repeats of UasDatalink.MissionId").Messages);
        Assert.Empty(Dump(paddedLength, format).Ends(0).Messages);
    }

    [Theory]
    [InlineData("extract - -o -")]
    [InlineData("convert - -o - --to universal")]
    [InlineData("dump -")]
    [InlineData("dump - --format csv")]
    [InlineData("dump - --format jsonl")]
    public void A_loss_is_named_even_if_the_next_packet_states_a_marking(string command) =>
        Piping([.. Open, .. Samples.Packet(Classification.Secret)[8..], .. Open], command.Split(' ')).Ends(1, Unreadable);

    [Fact]
    public void A_damaged_packet_that_csv_leaves_out_is_named()
    {
        byte[] damaged = Packet(Security(4));
        damaged[^1] ^= 1;

        Dump([.. Open, .. damaged, .. Open], "--format csv").Ends(1, Unreadable);
    }

    private static ToolRun Dump(byte[] input, string format) => Piping(input, ["dump", "-", .. format.Split(' ')]);

    private static byte[] Item(byte tag, byte[] value) => [tag, (byte)value.Length, .. value];

    private static byte[] Security(byte level, byte[]? more = null) =>
        Item(48, [.. Item(1, [level]), .. Item(2, [2]), .. Item(3, [.. "//USA"u8]), .. Item(22, [0, 12]), .. more ?? []]);

    /// <summary>An ST 0601 packet with its checksum, which no encoder would write with such items.</summary>
    private static byte[] Packet(byte[] items)
    {
        byte[] value = [.. Item(2, [0, 6, 0, 0, 0, 0, 0, 0]), .. items, .. Item(65, [19]), 1, 2];
        byte[] summed = [.. Open[..16], (byte)(value.Length + 2), .. value];
        int sum = summed.Select((part, index) => index % 2 == 0 ? part << 8 : part).Sum();
        return [.. summed, (byte)(sum >> 8), (byte)sum];
    }
}
