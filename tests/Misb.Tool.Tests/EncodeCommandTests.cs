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
}
