namespace Misb.Carriage.Tests;

public class OutputFileTests
{
    [Theory]
    [InlineData("old", true, "new")]
    [InlineData("old", false, "old")]
    [InlineData("", false, "")]
    public void Only_a_commit_replaces_the_target_even_while_it_is_read(string before, bool commits, string after)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out.klv", before);

        using (File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
        using (var file = new OutputFile(path))
        {
            file.Stream.Write("new"u8);
            if (commits)
            {
                file.Commit();
            }
        }

        Assert.Equal(after, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Writes_seeks_and_reads_of_any_size_do_what_they_do_in_memory()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("out.mp4");
        var random = new Random(1);
        var expected = new MemoryStream();
        using var file = new OutputFile(path);

        for (int step = 0; step < 100; step++)
        {
            byte[] bytes = new byte[random.Next(1 << random.Next(23))];
            long place = random.NextInt64(expected.Length + 1);
            random.NextBytes(bytes);
            Action<Stream> act = random.Next(8) switch
            {
                0 => stream => stream.Position = place,
                1 => stream => stream.SetLength(place),
                2 => stream => stream.ReadAtLeast(new byte[bytes.Length], bytes.Length, throwOnEndOfStream: false),
                _ => stream => stream.Write(bytes),
            };
            act(expected);
            act(file.Stream);
            Assert.Equal(expected.Position, file.Stream.Position);
        }

        Assert.Equal(expected.Length, file.Stream.Length);
        file.Commit();
        Assert.True(expected.ToArray().AsSpan().SequenceEqual(File.ReadAllBytes(path)));
    }

    [Fact]
    public void A_write_that_fails_on_the_other_thread_fails_the_flush()
    {
        var stream = new WriteBehindStream(new FailsOnce());
        stream.Write(new byte[1_500_000]);

        Assert.Equal("The disk is full.", Assert.Throws<IOException>(stream.Flush).Message);
        Assert.Throws<IOException>(stream.Dispose);
    }

    [FactNeeding("mkfifo")]
    public async Task A_named_pipe_is_written_and_not_replaced()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("pipe");
        Command.Run("mkfifo", path).EnsureSuccess();
        Task<Command> reader = Task.Run(() => Command.Run("cat", path));

        using (var file = new OutputFile(path))
        {
            file.Stream.Write("new"u8);
            file.Commit();
        }

        Assert.Equal("new", (await reader).Output);
        Assert.Equal(0, new FileInfo(path).Length);
    }

    private sealed class FailsOnce : MemoryStream
    {
        private bool _hasFailed;

        public override void Write(byte[] buffer, int offset, int count)
        {
            if (!_hasFailed)
            {
                _hasFailed = true;
                throw new IOException("The disk is full.");
            }
        }
    }
}
