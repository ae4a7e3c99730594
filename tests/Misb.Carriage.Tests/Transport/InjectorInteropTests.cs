using Misb.Carriage.Transport;

namespace Misb.Carriage.Tests.Transport;

public class InjectorInteropTests
{
    [TheoryNeeding(SharedFiles.Folder, "ffmpeg")]
    [InlineData("kwiver-no-klv.ts", KlvCarriage.Synchronous)]
    [InlineData("kwiver-no-klv.ts", KlvCarriage.Asynchronous)]
    [InlineData("kwiver-mpeg2.ts", KlvCarriage.Synchronous)]
    [InlineData("kwiver-h265.ts", KlvCarriage.Asynchronous)]
    [InlineData("generated-ffmpeg.m2ts", KlvCarriage.Synchronous)]
    public void FFmpeg_extracts_what_was_put_in_and_decodes_the_same_frames(string name, KlvCarriage carriage)
    {
        using var folder = new TemporaryFolder();
        string source = SharedFiles.PathOf($"corpus/{name}");
        CarriedPacket[] packets =
        [
            .. InjectorTests.Dated(Enumerable.Range(0, 20).Select(i => i / 30.0), size: 300),
            .. InjectorTests.Dated([0.8], size: 100_000),
        ];

        (byte[] bytes, InjectionResult result) = InjectorTests.Inject(
            File.ReadAllBytes(source),
            packets,
            new() { Carriage = carriage, ReplaceExisting = true }
        );

        string injected = folder.Write(name, bytes);
        Assert.Equal(FrameHashes(source), FrameHashes(injected, "-map", "0:d", "-c", "copy", "-f", "data", folder.PathOf("out.klv")));
        Assert.Equal(packets.SelectMany(packet => packet.Bytes.ToArray()), File.ReadAllBytes(folder.PathOf("out.klv")));
        Assert.Equal((21, 0), (result.Written, result.Misplaced));
        new Demultiplexed(bytes).Finds();
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(TransportCorpusTests.Files), MemberType = typeof(TransportCorpusTests))]
    public void Every_other_stream_stays_byte_for_byte(string name)
    {
        byte[] source = SharedFiles.Bytes($"corpus/{name}");
        int size = name.EndsWith(".m2ts", StringComparison.Ordinal) ? 192 : 188;

        (byte[] bytes, _) = InjectorTests.Inject(source, InjectorTests.Dated([0, 0.5]), new() { ReplaceExisting = true });

        Assert.Equal(2, new Demultiplexed(bytes).Finds().Packets.Count);
        Assert.All(
            new Demultiplexed(source)
                .Demultiplexer.Container.Streams.Where(stream => stream.Kind != StreamKind.Klv)
                .Select(stream => stream.Id!.Value)
                .Append(0),
            pid =>
                Assert.True(
                    InjectorTests
                        .OnPid(source, pid, size)
                        .SelectMany(packet => packet)
                        .SequenceEqual(InjectorTests.OnPid(bytes, pid, size).SelectMany(packet => packet))
                )
        );
    }

    private static string[] FrameHashes(string path, params string[] otherOutput)
    {
        Command ffmpeg = Command
            .Run("ffmpeg", ["-v", "error", "-i", path, "-map", "0:v", "-f", "framemd5", "-", .. otherOutput])
            .EnsureSuccess();
        string[] frames = [.. ffmpeg.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#')];
        Assert.Equal(("", 30), (ffmpeg.Error, frames.Length));
        return frames;
    }
}
