namespace Misb.Tool.Tests;

/// <summary>What only a process of its own shows: signals, pipes and sockets.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly byte[] Packet = ToolRun.Piping("2,3\n1,live", "encode", "-", "-o", "-").Bytes;

    private readonly TemporaryFolder _folder = new();

    [TheoryNeeding("kill")]
    [InlineData("--count", "2")]
    [InlineData("--duration", "100")]
    public async Task A_udp_feed_prints_as_it_comes_and_stops_after_a_count_or_on_a_signal(string limit, string value)
    {
        using var tool = new ToolProcess("dump", "udp://127.0.0.1:0", "--format", "jsonl", limit, value);
        using var feed = new Loopback(await tool.ListeningAsync());
        for (int i = 0; i < 2; i++)
        {
            feed.Send(Packet);
            Assert.Contains("\"live\"", await tool.OutputLineAsync());
        }

        if (limit != "--count")
        {
            tool.Terminate();
        }

        Assert.Equal((0, ""), await tool.EndAsync());
    }

    [Theory]
    [InlineData("udp://127.0.0.1:0")]
    [InlineData("-")]
    public async Task A_silent_feed_stops_after_its_time(string input)
    {
        using var tool = new ToolProcess("extract", input, "-o", _folder.PathOf("out.klv"), "--duration", "0.2");
        (int code, string messages) = await tool.EndAsync();

        Assert.Equal((0, true), (code, File.Exists(_folder.PathOf("out.klv"))));
        Assert.Contains("No KLV packets", messages);
    }

    [FactNeeding("kill")]
    public async Task An_interrupted_run_leaves_no_file()
    {
        using var tool = new ToolProcess("extract", "-", "-o", _folder.PathOf("out.klv"));

        // More than a pipe holds, so the tool has begun by the time that this returns.
        await tool.WriteAsync([.. Enumerable.Repeat(Packet, 20_000).SelectMany(bytes => bytes)]);
        tool.Terminate();

        Assert.NotEqual(0, (await tool.EndAsync()).Code);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [FactNeeding("kill")]
    public async Task A_closed_pipe_ends_the_run_quietly_though_the_input_goes_on()
    {
        using var tool = new ToolProcess("dump", "-");
        tool.CloseOutput();
        await tool.WriteAsync(Packet);

        Assert.Equal((0, ""), await tool.EndAsync());
    }

    [FactNeeding("kill", "bash")]
    public async Task An_interrupted_conversion_leaves_no_copy_of_its_input()
    {
        using var temporary = new TemporaryFolder();
        using var tool = ToolProcess.InShell(
            $"export TMPDIR='{temporary.Root}' DOTNET_EnableDiagnostics=0",
            ["convert", "-", "--to", "ts", "-o", _folder.PathOf("out.ts")]
        );
        await tool.WriteAsync(new byte[1_000_000]);
        tool.Terminate();

        Assert.NotEqual(0, (await tool.EndAsync()).Code);
        Assert.Empty(Directory.GetFileSystemEntries(temporary.Root));
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    public void Dispose() => _folder.Dispose();
}
