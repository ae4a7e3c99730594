using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

/// <summary>Feeds, their recordings, and UDP output.</summary>
public sealed class LiveTests : IDisposable
{
    private const string AnyPort = "udp://127.0.0.1:0";
    private const int DatagramSize = 7 * 188;

    private static readonly byte[] Video = Samples.Video(frames: 61, hasKlv: false);

    private readonly TemporaryFolder _folder = new();

    private string Target => _folder.PathOf("rec.ts");

    private string Partial => _folder.PathOf("rec.partial.ts");

    [Fact]
    public void A_file_is_sent_whole()
    {
        using var receiver = new Loopback();
        byte[] video = Samples.Video(frames: 10, hasKlv: false);

        Of("edit", _folder.Write("in.ts", video), "-o", receiver.Address).Ends(0);

        Assert.Equal(video, receiver.Receive(video.Length).SelectMany(datagram => datagram));
    }

    [TheoryNeeding("kill")]
    [InlineData("udp")]
    [InlineData("rtp")]
    public async Task A_feed_is_relayed_without_waiting_for_its_end(string scheme)
    {
        using var receiver = new Loopback();
        using var tool = new ToolProcess("edit", $"{scheme}://127.0.0.1:0", "-o", receiver.Address);
        using var feed = new Loopback(await tool.ListeningAsync());

        foreach ((int index, byte[] payload) in Video.Chunk(DatagramSize).Index())
        {
            feed.Send(scheme == "udp" ? payload : [0x80, 33, 0, (byte)index, 0, 0, 0, 0, 0, 0, 0, 9, .. payload]);
        }

        Assert.Equal(Video, receiver.Receive(Video.Length).SelectMany(datagram => datagram));
        tool.Terminate();
        Assert.Equal(0, (await tool.EndAsync()).Code);
    }

    [FactNeeding("kill")]
    public async Task One_signal_ends_a_feed_and_keeps_the_recording()
    {
        using var tool = new ToolProcess("edit", AnyPort, "-o", Target);
        await RecordAsync(tool, Partial);

        tool.Terminate();

        Assert.Equal(0, (await tool.EndAsync()).Code);
        Assert.Equal([Target], Directory.GetFiles(_folder.Root));
        Assert.Equal(Video, File.ReadAllBytes(Target));
    }

    [FactNeeding("kill")]
    public async Task One_signal_ends_the_pipe_of_telemetry_too()
    {
        using var tool = new ToolProcess("inject", AnyPort, "-", "-o", Target);
        await tool.WriteAsync(Samples.Packet(level: null));
        await RecordAsync(tool, Partial);

        tool.Terminate();

        Assert.Equal(0, (await tool.EndAsync()).Code);
        Assert.Equal(Samples.Packet(level: null), Of("extract", Target, "-o", "-").Bytes);
    }

    [TheoryNeeding("kill")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_pipe_that_is_stopped_is_kept_but_replaces_nothing(bool targetExists)
    {
        if (targetExists)
        {
            File.WriteAllText(Target, "old");
        }

        using var tool = new ToolProcess("edit", "-", "-o", Target);
        await tool.WriteAsync(Video);
        await tool.UntilAsync(() => HasAllVideo(Partial));

        tool.Terminate();

        Assert.Equal(0, (await tool.EndAsync()).Code);
        Assert.Equal(Video, File.ReadAllBytes(targetExists ? Partial : Target));
        Assert.Equal(targetExists, File.ReadAllText(Target) == "old");
    }

    [Fact]
    public async Task A_recording_survives_a_kill_and_the_next_run()
    {
        string[] recordings = [Partial, _folder.PathOf("rec.partial-2.ts")];
        foreach (string recording in recordings)
        {
            using var tool = new ToolProcess("edit", AnyPort, "-o", Target);
            await RecordAsync(tool, recording);
            tool.Kill();
            await tool.EndAsync();
        }

        Assert.False(File.Exists(Target));
        Assert.All(recordings, recording => Assert.Equal(Video, File.ReadAllBytes(recording)));
    }

    // A limit on the size of a file fails a write half way, as a full disk does.
    [FactNeeding("bash")]
    public async Task A_recording_survives_a_full_disk_in_whole_packets()
    {
        const string Limit = "trap '' XFSZ; ulimit -f 10; export DOTNET_EnableWriteXorExecute=0";
        using var tool = ToolProcess.InShell(Limit, ["edit", AnyPort, "-o", Target]);
        await SendVideoAsync(tool);

        (int code, string messages) = await tool.EndAsync();

        Assert.Equal(2, code);
        Assert.Contains($"What was recorded is in '{Partial}'", messages);
        Assert.Equal(Video[..(7 * DatagramSize)], File.ReadAllBytes(Partial));
    }

    [FactNeeding("kill")]
    public async Task Check_tells_of_silence_and_of_each_kind_of_finding_while_the_feed_runs()
    {
        byte[] sound = Samples.Packet(level: null);
        byte[] broken = [.. sound[..^1], (byte)~sound[^1]];
        using var tool = new ToolProcess("check", AnyPort);
        using var feed = new Loopback(await tool.ListeningAsync());
        await tool.MessageAsync("The feed is silent");

        feed.Send([.. broken, .. broken]);

        await tool.MessageAsync("Data arrives after");
        await tool.MessageAsync(Misb.Klv.KlvRules.WrongChecksum.Id);
        tool.Terminate();
        (int code, string messages) = await tool.EndAsync();
        Assert.Equal(1, code);
        Assert.DoesNotContain(Misb.Klv.KlvRules.WrongChecksum.Id, messages);
        Assert.EndsWith("[2 times]", await tool.OutputLineAsync());
    }

    [Fact]
    public void Check_does_not_pass_a_feed_on_which_nothing_arrives() =>
        Of("check", AnyPort, "--duration", "0.1").Ends(2, "Nothing arrived");

    [Theory]
    [InlineData("udp://127.0.0.1", "needs a host and a port")]
    [InlineData("udp://127.0.0.1:0", "needs a host and a port")]
    [InlineData("srt://127.0.0.1:0", "the only network output is udp://")]
    public void An_unusable_address_is_refused(string address, string message) =>
        Of("edit", _folder.Write("in.ts", Video), "-o", address).Ends(2, message);

    [Fact]
    public void A_feed_is_not_sent_to_itself()
    {
        string address;
        using (var freed = new Loopback())
        {
            address = freed.Address;
        }

        Of("edit", address, "-o", address).Ends(2, "the input listens there");
    }

    public void Dispose() => _folder.Dispose();

    private static bool HasAllVideo(string path) => File.Exists(path) && new FileInfo(path).Length >= Video.Length;

    private static async Task SendVideoAsync(ToolProcess tool)
    {
        using var feed = new Loopback(await tool.ListeningAsync());
        foreach (byte[] datagram in Video.Chunk(DatagramSize))
        {
            feed.Send(datagram);
        }
    }

    private static async Task RecordAsync(ToolProcess tool, string recording)
    {
        await SendVideoAsync(tool);
        await tool.UntilAsync(() => HasAllVideo(recording));
    }
}
