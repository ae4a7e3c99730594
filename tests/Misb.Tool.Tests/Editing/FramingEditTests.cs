using System.Text;
using Misb.Mimd;

namespace Misb.Tool.Tests.Editing;

/// <summary>Edits of packets that are not whole, or are framed otherwise than ST 0601.</summary>
public sealed class FramingEditTests : EditBench
{
    private const string GlobalSet = """
        set: Programme
        namespace: Acme.Klv
        universal-key: 06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00
        items:
          - { ul: 06.0E.2B.34.01.01.01.01.01.05.02.00.00.00.00.00, name: Title, type: ascii }
          - { ul: 06.0E.2B.34.01.01.01.01.01.05.03.00.00.00.00.00, name: Episode, type: ascii }
        """;

    private static readonly byte[] WithTail = Uas(0, Item(TailNumberTag, "N1"));

    [Fact]
    public void The_rest_of_a_packet_at_the_start_is_named_as_copied_and_not_looked_into()
    {
        ToolRun run = Edit([.. WithTail[5..], .. WithTail], "--remove-item", "PlatformTailNumber");

        run.Ends(0, "byte 0: warning MISB7601");
        Assert.DoesNotContain("Skipped", run.Messages);
        AssertOutput(WithTail[5..], Uas(0));
        Assert.DoesNotContain("MISB7601", Edit([.. WithTail[5..], .. WithTail]).Messages);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(188)]
    [InlineData(376)]
    [InlineData(564)]
    [InlineData(600)]
    public void A_transport_stream_that_is_joined_and_left_anywhere_keeps_no_removed_item(int skipped)
    {
        byte[] whole = Samples.Video(frames: 30);

        Edit([.. whole[skipped..], .. whole[..^20]], "--remove-item", "MissionId").Ends(0, "MISB7601");

        Assert.Equal(-1, Output.AsSpan().IndexOf("EXAMPLE"u8));
    }

    [Fact]
    public void An_item_of_a_global_set_is_written_under_the_rest_of_its_label()
    {
        string[] definition = ["--definition", Folder.Write("programme.misb.yaml", GlobalSet)];

        Edit(Programme(Named(2, "Old")), ["--item", "Title=Newer", "--item", "Episode=1", .. definition]).Ends(0);
        AssertOutput(Programme(Named(2, "Newer"), Named(3, "1")));

        Edit(Output, ["--remove-item", "Title", .. definition]).Ends(0);
        AssertOutput(Programme(Named(3, "1")));

        static byte[] Named(byte element, string text) => [1, 1, 5, element, 0, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

        static byte[] Programme(params byte[][] items) =>
            [.. Convert.FromHexString("060E2B3402020801060E2B3401010100"), (byte)items.Sum(item => item.Length), .. Joined(items)];
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0x21)]
    public void The_checksum_of_a_header_follows_the_length_and_stays_wrong_by_the_same_bits(byte fault)
    {
        const int HeaderChecksumAt = 17;
        byte[] input = new MimdEncoder { Version = 2, Platforms = [new() { Name = "FICTITIOUS" }] }.ToArray();
        byte[] expected = new MimdEncoder { Version = 2, Platforms = [new() { Name = "A LONGER NAME" }] }.ToArray();
        input[HeaderChecksumAt] ^= fault;
        expected[HeaderChecksumAt] ^= fault;

        Edit(input, "--item", "Mimd.Platforms.Name=A LONGER NAME").Ends(0);

        AssertOutput(expected);
    }
}
