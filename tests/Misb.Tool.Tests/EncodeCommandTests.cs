using System.Text;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

public class EncodeCommandTests
{
    [Theory]
    [InlineData("2,3\n1,Mé", "is not UTF-8. Save the file as UTF-8, or name its encoding (--encoding windows-1252, for one).")]
    [InlineData("flight log", "The first line is \"flight log\"; map its columns to items (--map COLUMN=ITEM).")]
    [InlineData("2,xyz\n1,1", "\"xyz\". Map it to an item (--map \"xyz=ITEM\"), or leave it out (--map \"xyz=\" or --skip-unmapped).")]
    public void A_fault_that_an_option_mends_names_the_flag(string text, string advice) =>
        Assert.EndsWith(advice, Piping(Encoding.Latin1.GetBytes(text), "encode", "-", "-o", "-").Ends(2).Messages.TrimEnd());

    [Theory]
    [InlineData("15 0208000459F4A6AA4AA8 41010D 51020024 01020211")] // A short pack.
    [InlineData("11 0208000459F4A6AA4AA8 41010D 01021234")] // A wrong checksum.
    public void A_dump_of_a_faulty_packet_is_refused_with_the_flag_that_passes_it_on(string behindKey)
    {
        byte[] packet = Hex.Bytes("060E2B34020B01010E01030101000000" + behindKey);
        foreach (string[] reading in new string[][] { [], ["--ignore-checksum"] })
        {
            byte[] dump = Piping(packet, ["dump", "-", "--format", "jsonl", .. reading]).Bytes;

            Assert.EndsWith("add --ignore-rules.", Piping(dump, "encode", "-", "-o", "-").Ends(1).Messages.TrimEnd());
            Assert.Equal(packet, Piping(dump, "encode", "-", "-o", "-", "--ignore-rules").Ends(0).Bytes);
        }
    }

    [Fact]
    public void A_former_key_is_written_only_with_the_rules_off()
    {
        const string BehindKey = "1C 010101 020102 03052F2F555341 0C0102 0D06005500530041 1602000C";
        byte[] former = Hex.Bytes("060E2B34030101010E01030302000000" + BehindKey);
        byte[] dump = Piping(former, "dump", "-", "--format", "jsonl").Bytes;

        Assert.Equal(former, Piping(dump, "encode", "-", "-o", "-", "--ignore-rules").Ends(0).Bytes);
        Assert.Equal(Hex.Bytes("060E2B34020301010E01030302000000" + BehindKey), Piping(dump, "encode", "-", "-o", "-").Ends(0).Bytes);
    }

    [Fact]
    public void A_fault_that_an_edit_brings_in_is_not_blamed_on_the_source()
    {
        byte[] line = """{"set":"UasDatalink","items":{"2":1,"13":91,"65":19},"findings":[{"rule":"MISB3010"}]}"""u8.ToArray();

        Assert.DoesNotContain("--ignore-rules", Piping(line, "encode", "-", "-o", "-").Ends(1).Messages, StringComparison.Ordinal);
    }
}
