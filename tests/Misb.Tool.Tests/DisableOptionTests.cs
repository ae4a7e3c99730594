using Misb.Klv;
using Misb.St0601;

namespace Misb.Tool.Tests;

public class DisableOptionTests
{
    private static readonly byte[] Unmarked = new UasDatalinkEncoder
    {
        PrecisionTimeStamp = new MispTime(1_700_000_000_000_000),
        Version = 19,
    }.ToArray();

    [Theory]
    [InlineData(0, "check", "-")]
    [InlineData(1, "check", "-", "--strict")]
    [InlineData(0, "report", "-", "-o", "-")]
    public void An_id_of_no_rule_gets_one_warning_and_leaves_the_exit_code_alone(int exitCode, params string[] command)
    {
        ToolRun run = ToolRun.Piping(Unmarked, [.. command, "--disable", "MISB7999,MISB3008,misb7999"]).Ends(exitCode);

        string warning = Assert.Single(run.Messages.Split(Environment.NewLine), line =>
            line.Contains("--disable", StringComparison.Ordinal)
        );
        Assert.Equal("misb: warning: --disable MISB7999 switches nothing off, because no rule has that id.", warning);
    }

    [Fact]
    public void Ids_of_rules_get_no_warning_in_any_case()
    {
        ToolRun run = ToolRun.Piping(Unmarked, "check", "-", "--strict", "--disable", "misb7001,MISB2003,MISB4002,MISB6017").Ends(0);

        Assert.DoesNotContain("--disable", run.Messages);
    }
}
