using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Transport;

namespace Misb.Tool.Commands;

/// <summary>What <c>inject</c> does differently when its video is an MP4 or MOV file.</summary>
internal static class MovieInput
{
    private static readonly string[] Extensions = [".mp4", ".mov", ".m4v"];

    /// <summary>Whoever gives such a name expects to get a movie back.</summary>
    public static void RefuseMovieName(string? output)
    {
        if (Extensions.Contains(Path.GetExtension(output), StringComparer.OrdinalIgnoreCase))
        {
            throw new CommandException($"Cannot write '{output}': the output is a transport stream, so give it a name that ends in .ts.");
        }
    }

    public static TelemetryVideo FactsOf(InjectedMovie movie) => new(() => new VideoFacts(movie.Tracks.Length, movie.Tracks.AspectRatio));

    public static IEnumerable<SubtitleCue> CuesOf(InjectedMovie movie) =>
        movie.ReadSubtitles().Select(subtitle => new SubtitleCue(subtitle.Offset, subtitle.Text));

    /// <summary>The refusal of an output that would lack what the file's Security XML or KLV items say.</summary>
    public static CommandException Explain(MarkingException refusal, Input video) =>
        new(
            $"{video.Name}: {refusal.Message} Give the metadata a Security set that covers it (--item Security...), "
                + "or take the video out first with 'misb convert --to ts --allow-marking-loss'.",
            ExitCode.RuleBroken
        );
}
