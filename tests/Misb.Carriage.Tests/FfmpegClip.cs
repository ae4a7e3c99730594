namespace Misb.Carriage.Tests;

/// <summary>Files that FFmpeg writes, and what it decodes from ours.</summary>
internal static class FfmpegClip
{
    public const int FrameCount = 10;

    /// <summary>Ten frames of MPEG-2 video with sound.</summary>
    public static byte[] Write(string format, string audioCodec)
    {
        using var folder = new TemporaryFolder();
        _ = Command
            .Run(
                "ffmpeg",
                "-v",
                "error",
                "-f",
                "lavfi",
                "-i",
                "testsrc=d=0.4:s=160x120:r=25",
                "-f",
                "lavfi",
                "-i",
                "sine=d=0.4:r=48000",
                "-c:v",
                "mpeg2video",
                "-c:a",
                audioCodec,
                "-f",
                format,
                folder.PathOf("clip")
            )
            .EnsureSuccess();
        return File.ReadAllBytes(folder.PathOf("clip"));
    }

    public static void AssertSameVideo(byte[] before, byte[] after)
    {
        string[] frames = FrameHashes(before);
        Assert.Equal(FrameCount, frames.Length);
        Assert.Equal(frames, FrameHashes(after));
    }

    private static string[] FrameHashes(byte[] file)
    {
        using var folder = new TemporaryFolder();
        Command decoding = Command
            .Run("ffmpeg", "-v", "error", "-i", folder.Write("clip", file), "-map", "0:v", "-f", "framemd5", "-")
            .EnsureSuccess();
        return
        [
            .. decoding
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] != '#')
                .Select(line => line.Split(',')[^1]),
        ];
    }
}
