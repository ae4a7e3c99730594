using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

/// <summary>An output may take the place of an input only as a new version of it.</summary>
public sealed class OwnInputTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly byte[] _video = Samples.Video(frames: 4);

    [Theory]
    [InlineData("dump", "--format", "csv")]
    [InlineData("dump")]
    [InlineData("extract")]
    [InlineData("encode")]
    [InlineData("report")]
    [InlineData("convert", "--to", "local")]
    [InlineData("convert", "--to", "gimi")]
    public void Video_is_not_replaced_by_something_else(params string[] command)
    {
        string path = _folder.Write("f.ts", _video);

        Of([.. command, path, "-o", path]).Ends(2, "would be lost");

        Assert.Equal(_video, File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [TheoryNeeding("ln")]
    [InlineData("real/f.ts", "link.ts")]
    [InlineData("link.ts", "real/f.ts")]
    [InlineData("real/f.ts", "alias/f.ts")]
    [InlineData("alias/f.ts", "real/../link.ts")]
    public void The_input_is_known_by_any_path(string input, string output)
    {
        string path = _folder.Write("real/f.ts", _video);
        File.CreateSymbolicLink(_folder.PathOf("link.ts"), "real/f.ts");
        Directory.CreateSymbolicLink(_folder.PathOf("alias"), "real");

        Of("dump", _folder.PathOf(input), "-o", _folder.PathOf(output)).Ends(2, "would be lost");

        Assert.Equal(_video, File.ReadAllBytes(path));
    }

    [FactNeeding("bash")]
    public async Task A_file_on_standard_input_is_known_too()
    {
        string path = _folder.Write("f.ts", _video);
        using var tool = ToolProcess.InShell($"exec < '{path}'", ["dump", "-", "-o", path]);

        Assert.Equal(2, (await tool.EndAsync()).Code);
        Assert.Equal(_video, File.ReadAllBytes(path));
    }

    [Fact]
    public void A_file_of_the_same_name_elsewhere_is_replaced()
    {
        string other = _folder.Write("b/f.ts", "old");

        Of("dump", _folder.Write("a/f.ts", _video), "-o", other).Ends(0);

        Assert.Contains("EXAMPLE", File.ReadAllText(other));
    }

    [Fact]
    public void Inject_may_replace_its_video_but_not_its_metadata()
    {
        byte[] packet = Samples.Packet(level: null);
        string video = _folder.Write("f.ts", _video);
        string metadata = _folder.Write("f.klv", packet);

        Of("inject", video, metadata, "-o", metadata).Ends(2, "would be lost");
        Of("inject", video, metadata, "--replace", "-o", video).Ends(0);

        Assert.Equal(packet, File.ReadAllBytes(metadata));
        Assert.Equal(packet, Of("extract", video, "-o", "-").Bytes);
    }

    [Theory]
    [InlineData("extract")]
    [InlineData("convert", "--to", "local")]
    public void Bare_klv_may_replace_bare_klv(params string[] command)
    {
        byte[] packet = Samples.Packet(level: null);
        string path = _folder.Write("f.klv", [.. packet, .. packet]);

        Of([.. command, path, "--count", "1", "-o", path]).Ends(0);

        Assert.Equal(packet, File.ReadAllBytes(path));
    }

    public void Dispose() => _folder.Dispose();
}
