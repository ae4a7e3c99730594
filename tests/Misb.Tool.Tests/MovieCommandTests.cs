using System.Text;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests;

/// <summary><c>inject</c> with an MP4 or MOV file as its video.</summary>
public sealed class MovieCommandTests : IDisposable
{
    private const string Subtitles = """
        1
        00:00:00,000 --> 00:00:00,400
        2024-06-01 12:00:00.000
        [latitude: 59.900000] [longitude: 10.700000] [rel_alt: 50.000 abs_alt: 150.000]

        2
        00:00:00,400 --> 00:00:00,800
        2024-06-01 12:00:00.400
        [latitude: 59.900100] [longitude: 10.700000] [rel_alt: 50.000 abs_alt: 150.000]


        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactNeeding("ffmpeg")]
    public void The_subtitles_in_the_file_give_what_those_beside_it_give()
    {
        string movie = WriteMovie("-c:s mov_text");

        ToolRun inside = Of("inject", movie, "--time-zone", "+02:00", "--stamp", "-o", "-");
        ToolRun beside = Of("inject", movie, _folder.PathOf("log.srt"), "--time-zone", "+02:00", "--stamp", "-o", "-");

        inside.Ends(0, "Wrote 2 packets").Ends(0, "Stamped 20 frames");
        Assert.DoesNotContain("not carried over", inside.Messages);
        Assert.Equal(inside.Bytes, beside.Ends(0, "Track 2 (subtitles, 'tx3g') is not carried over.").Bytes);
        Assert.Contains("2024-06-01T10:00:00.4", Piping(inside.Bytes, "dump", "-", "--format", "csv").Text);
    }

    [FactNeeding("ffmpeg")]
    public void It_needs_a_log_and_never_takes_the_place_of_the_movie()
    {
        string movie = WriteMovie("-sn");
        string[] inject = ["inject", movie, _folder.PathOf("log.srt"), "--time-zone", "UTC", "-o"];

        Of("inject", movie, "-o", "-").Ends(2, "has no subtitles");
        Of([.. inject, movie]).Ends(2, "it is the input");
        Of([.. inject, _folder.PathOf("out.MP4")]).Ends(2, "ends in .ts");
    }

    private string WriteMovie(string options)
    {
        string log = _folder.Write("log.srt", Encoding.UTF8.GetBytes(Subtitles));
        string[] input = "-v error -f lavfi -i testsrc=d=0.8:s=64x48:r=25 -i".Split(' ');
        string[] coding = $"-c:v libx264 -pix_fmt yuv420p {options} -f mp4".Split(' ');
        Command.Run("ffmpeg", [.. input, log, .. coding, _folder.PathOf("movie")]).EnsureSuccess();
        return _folder.PathOf("movie");
    }
}
