using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

public class StampOptionTests
{
    [Fact]
    public void Inject_stamps_and_edit_then_finds_nothing_to_add()
    {
        using var folder = new TemporaryFolder();
        string klv = folder.Write("in.klv", Samples.Packet(level: null));

        ToolRun injected = Piping(Samples.Video(frames: 5, hasKlv: false), "inject", "-", klv, "--stamp", "-o", "-");
        ToolRun edited = Piping(injected.Bytes, "edit", "-", "--stamp", "-o", "-");

        injected.Ends(0, "Stamped 5 frames.");
        Assert.Equal(injected.Bytes, edited.Ends(0, "Stamped 0 frames; 5 had a stamp already.").Bytes);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void The_stamps_of_joined_clips_agree_with_their_KLV_at_the_splice()
    {
        ToolRun stamped = Of("edit", SharedFiles.PathOf("cases/streams/joined-clips.ts"), "--stamp", "-o", "-").Ends(0, "Stamped 300");

        string findings = Piping(stamped.Bytes, "check", "-", "--profile", "stanag4609").Text;

        Assert.Contains("MISB7201", findings);
        Assert.DoesNotContain("MISB71", findings);
    }

    [Theory]
    [InlineData("no KLV gives a time", "edit")]
    [InlineData("--stamp needs METADATA", "inject", "--remove")]
    public void It_needs_a_clock(string message, params string[] command) =>
        Piping(Samples.Video(frames: 5, hasKlv: false), [.. command, "-", "--stamp", "-o", "-"]).Ends(2, message);
}
