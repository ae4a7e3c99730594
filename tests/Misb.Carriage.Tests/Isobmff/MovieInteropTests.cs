using System.Globalization;
using Misb.Carriage.Tests.Transport;
using Misb.Carriage.Transport;

namespace Misb.Carriage.Tests.Isobmff;

/// <summary>Injects into FFmpeg's movies, and has FFmpeg decode the movie and the result.</summary>
public class MovieInteropTests
{
    private const string H264 = "-c:v libx264 -g 8 -bf 2";
    private const string H265 = "-c:v libx265 -x265-params keyint=8:bframes=3:temporal-layers=1:log-level=none";

    [TheoryNeeding("ffmpeg")]
    [InlineData($"{H264} -f mp4")]
    [InlineData($"{H265} -tag:v hvc1 -ar 44100 -ac 2 -f mp4 -movflags faststart")]
    [InlineData($"{H264} -ac 6 -timecode 01:00:00:00 -f mov")]
    [InlineData($"{H265} -ar 96000 -f mov")] // That rate takes version 2 of the sound entry.
    [InlineData($"{H264} -f mp4 -movflags frag_keyframe+delay_moov")]
    [InlineData($"{H264} -f mp4 -movflags negative_cts_offsets")]
    [InlineData($"{H264} -ac 2 -aac_pce 1 -f mp4")]
    public void FFmpeg_decodes_the_same_frames_and_sound_at_the_same_times(string options)
    {
        const string Inputs = "-v error -f lavfi -i testsrc=d=0.8:s=64x64:r=25 -f lavfi -i sine=d=0.8:r=48000 -pix_fmt yuv420p -c:a aac";
        using var folder = new TemporaryFolder();
        string movie = folder.PathOf("movie");
        Command.Run("ffmpeg", [.. $"{Inputs} {options}".Split(' '), movie]).EnsureSuccess();

        (byte[] bytes, InjectionResult result) = MovieInjectionTests.InjectFile(
            File.ReadAllBytes(movie),
            InjectorTests.Dated([0, 0.4]),
            new()
        );

        ILookup<string, Frame> before = Decode(movie);
        ILookup<string, Frame> after = Decode(folder.Write("out.ts", bytes));
        Assert.Equal(20, before["0"].Count());
        Assert.Equal(before["0"].Select(frame => frame.Hash), after["0"].Select(frame => frame.Hash));
        Assert.All(before["0"].Zip(after["0"]), AssertSameTime);

        // A transport stream cannot hide the frame with which the encoder primes itself.
        Frame[] sound = [.. after["1"].SkipWhile(frame => frame.Seconds < before["1"].First().Seconds - 0.001)];
        Assert.InRange(after["1"].Count() - sound.Length, 0, 1);
        Assert.Equal(before["1"].Select(frame => frame.Hash), sound.Select(frame => frame.Hash));
        Assert.All(before["1"].Zip(sound), AssertSameTime);
        Assert.Equal((2, 0), (result.Written, result.Misplaced));
        new Demultiplexed(bytes).Finds();

        static void AssertSameTime((Frame Before, Frame After) pair) => Assert.Equal(pair.Before.Seconds, pair.After.Seconds, 0.0001);
    }

    /// <summary>The frames of each stream, with times from the first picture.</summary>
    private static ILookup<string, Frame> Decode(string path)
    {
        const string Options = "-map 0:v -map 0:a -copyts -vsync passthrough -enc_time_base:v 1/90000 -f framemd5 -";
        Command ffmpeg = Command.Run("ffmpeg", ["-v", "error", "-i", path, .. Options.Split(' ')]).EnsureSuccess();
        Assert.Equal("", ffmpeg.Error);

        string[] lines = ffmpeg.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        double[] timescales = [.. lines.Where(line => line.StartsWith("#tb", StringComparison.Ordinal)).Select(DenominatorOf)];
        string[][] rows = [.. lines.Where(line => line[0] != '#').Select(line => line.Split(',', StringSplitOptions.TrimEntries))];
        double start = SecondsOf(rows.First(row => row[0] == "0"));
        return rows.ToLookup(row => row[0], row => new Frame(SecondsOf(row) - start, Hash: row[5]));

        static double DenominatorOf(string line) => double.Parse(line.Split('/')[1], CultureInfo.InvariantCulture);

        double SecondsOf(string[] row) => double.Parse(row[2], CultureInfo.InvariantCulture) / timescales[row[0] == "0" ? 0 : 1];
    }

    private sealed record Frame(double Seconds, string Hash);
}
