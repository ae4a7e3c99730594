using System.CommandLine;
using Misb.Carriage.Video;

namespace Misb.Tool.Commands;

/// <summary>The option that inject and edit share, and the words for its result.</summary>
internal static class StampOption
{
    public static Option<bool> Create() =>
        new("--stamp") { Description = "Write a MISP time stamp, by the KLV's clock, into each frame that has none." };

    public static IEnumerable<string> Describe(StampResult? result)
    {
        if (result is null)
        {
            yield break;
        }

        yield return $"Stamped {Printable.Count(result.Added, "frame")}"
            + (result.Kept > 0 ? $"; {result.Kept} had a stamp already." : ".");
        if (result.WithoutTime > 0)
        {
            yield return $"Warning: no stamp in {Printable.Count(result.WithoutTime, "frame")} whose time no KLV had given.";
        }

        if (result.Unreadable > 0)
        {
            yield return $"Warning: no stamp in {Printable.Count(result.Unreadable, "frame")}: damaged, scrambled or of another coding.";
        }

        if (result.WithoutPts > 0)
        {
            yield return $"No stamp in {Printable.Count(result.WithoutPts, "picture")} without a PTS, as second fields are.";
        }
    }
}
