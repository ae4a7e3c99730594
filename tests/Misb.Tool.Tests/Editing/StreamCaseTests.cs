using System.Globalization;

namespace Misb.Tool.Tests.Editing;

/// <summary>Streams that other software wrote, with FFmpeg as the judge of pictures and sound.</summary>
public sealed class StreamCaseTests : EditBench
{
    [TheoryNeeding(SharedFiles.Folder, "ffmpeg")]
    [InlineData("b-frames.m2ts", "1.2", "2.5", 25, 75)]
    [InlineData("constant-rate.ts", "1", "3", 25, 75)]
    [InlineData("joined-clips.ts", "5", "8", 125, 200)]
    [InlineData("joined-clips.ts", "6", "7", 150, 175)]
    [InlineData("joined-clips.ts", "1", "6", 25, 150)]
    public void A_clip_decodes_to_the_same_frames_as_that_part_of_its_input(string name, string from, string until, int first, int end)
    {
        Edit(File.ReadAllBytes(CaseOf(name)), ["--from", from, "--until", until, .. Mark(Markings.Level.TopSecret)]).Ends(0);

        Assert.Equal(FramesOf(CaseOf(name))[first..end], FramesOf(OutputPath));
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("5", "8", 50, 80)]
    [InlineData("1", "6", 10, 60)]
    public void KLV_is_cut_with_its_frames_across_a_splice(string from, string until, int first, int end)
    {
        Edit(File.ReadAllBytes(CaseOf("joined-clips.ts")), "--from", from, "--until", until).Ends(0);

        Assert.Equal(RowsOf(CaseOf("joined-clips.ts"))[first..end], RowsOf(OutputPath)[^(end - first)..]);
        Assert.InRange(RowsOf(OutputPath).Length, end - first, end - first + 1);

        static string[] RowsOf(string path) => ToolRun.Of("dump", path, "--format", "csv").Text.TrimEnd().Split("\r\n")[1..];
    }

    [FactNeeding(SharedFiles.Folder, "ffprobe")]
    public void The_sound_of_a_clip_spans_its_video()
    {
        Edit(File.ReadAllBytes(CaseOf("b-frames.m2ts")), "--from", "1", "--until", "3").Ends(0);

        (double[] video, double[] sound) = (TimesOf("v"), TimesOf("a"));
        Assert.InRange(video.Min() - sound.Min(), 0, 0.4);
        Assert.InRange(sound.Max() - video.Max(), 0, 0.4);

        double[] TimesOf(string kind) =>
            [
                .. Command
                    .Run(
                        "ffprobe",
                        "-v",
                        "error",
                        "-select_streams",
                        kind,
                        "-show_entries",
                        "packet=pts_time",
                        "-of",
                        "default=nw=1:nk=1",
                        OutputPath
                    )
                    .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            ];
    }

    [FactNeeding(SharedFiles.Folder)]
    public void Frames_whose_stamps_stand_still_are_converted_with_the_times_of_the_KLV()
    {
        ToolRun
            .Of("convert", CaseOf("frozen-stamps.ts"), "--to", "gimi", "-o", OutputPath)
            .Ends(0, "The time stamps of 150 frames stand still");

        // The last of 150 frames at 25 Hz is 5.96 s behind the first, and TAI is 8.000082 s ahead of MISP time.
        Assert.Contains("22:13:28.000082000 TAI to 2023-11-14T22:13:33.960082000 TAI", ToolRun.Of("info", OutputPath).Text);
    }

    private static string CaseOf(string name) => SharedFiles.PathOf($"cases/streams/{name}");

    private static string[] FramesOf(string path) =>
        [
            .. Command
                .Run("ffmpeg", "-v", "error", "-i", path, "-map", "0:v", "-vsync", "passthrough", "-f", "framemd5", "-")
                .EnsureSuccess()
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => !line.StartsWith('#'))
                .Select(line => line.Split(',')[^1]),
        ];
}
