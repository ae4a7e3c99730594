namespace Misb.Tool.Tests;

public class FullDiskTests
{
    private static readonly byte[] Input = [.. Enumerable.Repeat(Samples.Packet(level: null), 5000).SelectMany(bytes => bytes)];

    // A limit on the size of a file fails a write half way, as a full disk does, and needs no privilege.
    [TheoryNeeding("bash")]
    [InlineData("extract", "out.klv")]
    [InlineData("extract", "in.klv")]
    [InlineData("convert --to local", "in.klv")]
    [InlineData("report", "out.html")]
    public void A_write_that_fails_leaves_no_output_and_the_input_as_it_was(string command, string output)
    {
        using var folder = new TemporaryFolder();
        string input = folder.Write("in.klv", Input);

        // The runtime would map its code through a file, which the limit would hit too.
        Command run = Command.RunIn(
            folder.Root,
            "bash",
            "-c",
            $"trap '' XFSZ; ulimit -f 1; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" {command} in.klv -o {output}",
            typeof(Session).Assembly.Location
        );

        Assert.Contains($"Cannot write '{output}'", run.Error);
        Assert.Equal(2, run.ExitCode);
        Assert.Equal([input], Directory.GetFiles(folder.Root));
        Assert.Equal(Input, File.ReadAllBytes(input));
    }

    [Theory]
    [InlineData("dump", "-")]
    [InlineData("dump", "-", "--format", "csv")]
    [InlineData("dump", "-", "--format", "geojson")]
    [InlineData("extract", "-", "-o", "-")]
    [InlineData("check", "-", "--format", "sarif")]
    [InlineData("report", "-", "-o", "-")]
    public void Standard_output_on_a_full_disk_is_an_error(params string[] arguments)
    {
        var messages = new StringWriter();
        using var session = new Session(() => new MemoryStream(Input), new FullStream(), messages);

        Assert.Equal(2, MisbCommand.Run(arguments, session));
        Assert.Contains("No space left", messages.ToString());
    }

    private sealed class FullStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("No space left on device");
    }
}
