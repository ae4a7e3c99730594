using System.Text.Json;

namespace Misb.Tool.Tests.Archives;

public sealed class ListingTests : ArchiveBench
{
    [Fact]
    public void Arguments_keep_their_order_and_a_folder_is_read_depth_first_in_ordinal_order()
    {
        string[] names = ["a/B.klv", "a/a/deep/no-extension", "a/a.klv", "a/b10.klv", "a/b9.klv", "a/named-as.txt", "a/é.klv"];
        Array.ForEach([.. names.Reverse()], name => Write(name, At(0)));
        string first = Write("z.klv", At(0));

        Assert.Equal(["z.klv", .. names], Listed(Info(first, $"{Root}/a/").Ends(0)));
    }

    [Fact]
    public void What_is_plainly_no_recording_is_named_and_is_no_failure()
    {
        Write("flight.klv", At(0));
        Folder.Write("._flight.klv", "attributes");
        Write(".misb-abcdefgh.ijk.part", At(0));
        Folder.Write("README", "G is also the sync byte of a transport stream.".PadRight(300));
        Folder.Write("empty.ts", "");
        Folder.Write("photo.JPG", [0xFF, 0xD8, 0xFF, 0xE0, 0x06, 0x0E, 0x2B, 0x34, 0xFF, 0xD9]);

        ToolRun run = Info(Root).Ends(0);

        Assert.Equal(["flight.klv"], Listed(run));
        Assert.Equal(
            [
                "misb: Skipped '._flight.klv': it is no recording.",
                "misb: Skipped '.misb-abcdefgh.ijk.part': it is the unfinished output of another run.",
                "misb: Skipped 'README': it is no recording.",
                "misb: Skipped 'empty.ts': it is empty, or no regular file.",
                "misb: Skipped 'photo.JPG': it is no recording.",
            ],
            Lines(Relative(run.Messages))
        );
    }

    [FactNeeding("mkfifo")]
    public void Links_loops_pipes_and_devices_are_safe()
    {
        Write("a/flight.klv", At(0));
        Write("elsewhere/other.klv", At(0));
        Directory.CreateSymbolicLink($"{Root}/a/linked", "../elsewhere");
        Directory.CreateSymbolicLink($"{Root}/elsewhere/back", "../a");
        File.CreateSymbolicLink($"{Root}/a/same.klv", "linked/../a/flight.klv");
        File.CreateSymbolicLink($"{Root}/a/zero.ts", "/dev/zero");
        Command.Run("mkfifo", $"{Root}/a/pipe.ts").EnsureSuccess();

        ToolRun run = Info($"{Root}/a").Ends(0);

        Assert.Equal(["a/flight.klv", "a/linked/other.klv"], Listed(run));
        Assert.Equal(
            [
                "misb: Skipped 'a/linked/back': it is the same folder as 'a'.",
                "misb: Skipped 'a/pipe.ts': it is empty, or no regular file.",
                "misb: Skipped 'a/same.klv': it is the same file as 'a/flight.klv'.",
                "misb: Skipped 'a/zero.ts': it is empty, or no regular file.",
            ],
            Lines(Relative(run.Messages))
        );
    }

    [FactNeeding("mkfifo")]
    public void A_link_that_leads_nowhere_may_have_been_a_recording()
    {
        File.CreateSymbolicLink($"{Root}/circle", "circle");
        File.CreateSymbolicLink($"{Root}/gone.ts", "unmounted/flight.ts");

        Info(Root).Ends(2, "circle': its links lead round in a circle.").Ends(2, "gone.ts': it is gone, or a link to nothing.");
    }

    [Fact]
    public void What_is_named_twice_is_read_once()
    {
        string file = Write("a/b/flight.klv", At(0));

        Assert.Single(Listed(Info(file, $"{Root}/a", $"{Root}/a/b", $"{Root}/a/b/../b/flight.klv").Ends(0, "it is the same file as")));
    }

    [Fact]
    public void A_bad_file_costs_only_itself_and_the_worst_decides_the_exit_code()
    {
        Folder.Write("a/1.klv", Damaged(Flight(level: null)));
        Write("a/2.klv", At(0));
        Info($"{Root}/a").Ends(1);
        Folder.Write("a/0.ts", new byte[1000]);
        string notes = Folder.Write("a/notes.txt", "It is named, so it is meant.");

        ToolRun run = Info($"{Root}/missing.ts", $"{Root}/a", notes).Ends(2, "missing.ts': there is no such file or folder.");

        JsonElement[] files = Objects(run.Text);
        Assert.Equal(["missing.ts", "a/0.ts", "a/1.klv", "a/2.klv", "a/notes.txt"], FilesOf(files));
        Assert.Equal([true, true, false, false, true], files.Select(file => file.GetProperty("error").GetString() is not null));
    }

    [Fact]
    public void A_folder_without_a_recording_is_an_error_and_leaves_the_output_alone()
    {
        Folder.Write("a/notes.txt", "notes");
        string output = Folder.Write("all.csv", "earlier");

        ToolRun.Of("dump", $"{Root}/a", "-o", output).Ends(2, "the folder holds no recording");

        Assert.Equal("earlier", File.ReadAllText(output));
    }

    [Fact]
    public void The_output_may_lie_in_the_folder_but_never_replaces_a_recording()
    {
        string recording = Write("flight.klv", At(0));
        string output = Folder.PathOf("all.jsonl");
        ToolRun.Of("dump", Root, "-o", output).Ends(0);
        ToolRun.Of("dump", Root, "-o", output).Ends(0, "all.jsonl': it is no recording");
        ToolRun.Of("dump", Root, "--format", "csv", "-o", recording).Ends(2, "which would be lost");

        Assert.Single(File.ReadAllLines(output));
        Assert.Equal(At(0).ToArray(), File.ReadAllBytes(recording));
    }

    [Theory]
    [InlineData("Standard input must be the only input", "info", "-")]
    [InlineData("The feed 'udp://127.0.0.1:0' must be the only input", "dump", "udp://127.0.0.1:0")]
    [InlineData("--duration goes by the wall clock", "info", "--duration", "1")]
    [InlineData("There is no option or file '--whatever'", "dump", "--whatever")]
    public void What_makes_no_sense_with_several_inputs_is_refused(string message, params string[] arguments)
    {
        Write("flight.klv", At(0));

        Assert.Empty(ToolRun.Of([.. arguments, Root]).Ends(2, message).Bytes);
    }

    [Fact]
    public void Several_inputs_are_not_sent()
    {
        Write("flight.klv", At(0));
        using var receiver = new Loopback();

        ToolRun.Of("dump", Root, "--format", "cot", "-o", receiver.Address).Ends(2, "Cannot send several inputs");
    }

    [FactNeeding("bash", "kill")]
    public async Task A_signal_leaves_no_output_and_no_temporary_file()
    {
        byte[] flight = [.. Enumerable.Repeat(At(0).ToArray(), 200_000).SelectMany(packet => packet)];
        Folder.Write("in/0-notes.txt", "The message about this shows that the work has begun.");
        Array.ForEach([1, 2, 3, 4], number => Folder.Write($"in/{number}.klv", flight));
        string written = Directory.CreateDirectory(Folder.PathOf("out")).FullName;
        using var tool = ToolProcess.InShell(
            $"export TMPDIR='{written}' DOTNET_EnableDiagnostics=0",
            ["dump", $"{Root}/in", "-o", $"{written}/all.csv"]
        );
        await tool.MessageAsync("Skipped");

        tool.Terminate();

        Assert.NotEqual(0, (await tool.EndAsync()).Code);
        Assert.Empty(Directory.GetFileSystemEntries(written));
    }

    [FactNeeding("bash")]
    public async Task There_may_be_more_inputs_than_open_files()
    {
        const int Files = 400;
        Array.ForEach([.. Enumerable.Range(0, Files)], number => Write($"in/{number:000}.klv", At(number)));

        using var tool = ToolProcess.InShell("ulimit -n 250", ["dump", $"{Root}/in", "-o", $"{Root}/all.csv"]);

        Assert.Equal((0, ""), await tool.EndAsync());
        Assert.Equal(1 + Files, File.ReadAllLines($"{Root}/all.csv").Length);
    }

    [FactNeeding("bash")]
    public async Task A_missing_temporary_folder_is_named_as_the_cause()
    {
        Write("in/flight.klv", At(0));

        using var tool = ToolProcess.InShell($"export TMPDIR='{Root}/missing'", ["dump", $"{Root}/in", "-o", $"{Root}/all.csv"]);
        (int code, string messages) = await tool.EndAsync();

        Assert.Equal(2, code);
        Assert.Contains("Cannot make a temporary file, whose folder TMPDIR chooses", messages);
    }

    private static ToolRun Info(params string[] names) => ToolRun.Of(["info", .. names, "--format", "json"]);

    private string[] Listed(ToolRun run) => FilesOf(Objects(run.Text));
}
