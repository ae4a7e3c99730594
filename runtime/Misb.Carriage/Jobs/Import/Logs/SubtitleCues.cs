using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Misb.Carriage.Telemetry;

/// <summary>One subtitle, from a file or from a track of the video.</summary>
/// <param name="Offset">When it starts, from the video's first frame; null if the file does not say.</param>
/// <param name="Text">Its lines.</param>
internal sealed record SubtitleCue(TimeSpan? Offset, string Text)
{
    /// <summary>The line of the file on which it starts.</summary>
    public long? Line { get; init; }

    /// <summary>Whether the file ends in it, with no blank line, so that it may be cut short.</summary>
    public bool IsOpen { get; init; }
}

/// <summary>Cuts SubRip text into its cues: a number, a line of offsets, which some drones leave out, and text.</summary>
internal static partial class SubtitleCues
{
    public const int MaxCueLength = 64 * 1024;

    private const string Arrow = "-->";

    /// <summary>Whether a text starts with a cue. A table's first line may be a number too, namely a tag.</summary>
    public static bool StartsText(TextLines text)
    {
        string[] lines = text.PeekLines(1);
        if (lines is not [var first] || !IsNumber(first))
        {
            return lines.Any(Offsets().IsMatch);
        }

        lines = text.PeekLines(3);
        return lines.Any(line => line.Contains(Arrow, StringComparison.Ordinal) || SubtitleValues.HasPosition(line));
    }

    public static IEnumerable<SubtitleCue> Read(TextLines text)
    {
        var body = new StringBuilder();
        TimeSpan? offset = null;
        long start = 1;
        bool isClosed = false;
        for (long number = 1; text.ReadLine()?.Trim() is { } line; number++)
        {
            bool isOffsets = line.Contains(Arrow, StringComparison.Ordinal);
            if (IsNumber(line) || isOffsets)
            {
                if (body.Length > 0)
                {
                    yield return new SubtitleCue(offset, body.ToString()) { Line = start };
                }

                body.Clear();
                start = number;
                offset = isOffsets ? ReadOffset(line, number) : null;
            }
            else if (line.Length > 0 && body.Append(line).Append('\n').Length > MaxCueLength)
            {
                throw new TelemetryException($"Line {start}: the subtitle is longer than {MaxCueLength} characters.");
            }

            isClosed = line.Length == 0;
        }

        if (body.Length > 0 || offset is not null)
        {
            yield return new SubtitleCue(offset, body.ToString()) { Line = start, IsOpen = !isClosed };
        }
    }

    private static bool IsNumber(string line) => line.Length > 0 && line.All(char.IsAsciiDigit);

    private static TimeSpan ReadOffset(string line, long number)
    {
        if (Offsets().Match(line) is not { Success: true, Groups: var parts })
        {
            string found = TextLines.Excerpt(line);
            throw new TelemetryException($"Line {number}: expected offsets such as 00:01:02,500 --> 00:01:03,500, not \"{found}\".");
        }

        return new TimeSpan(days: 0, Part("hours"), Part("minutes"), Part("seconds"), Part("milliseconds"));

        int Part(string name) => int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^(?<hours>[0-9]{1,3}):(?<minutes>[0-5][0-9]):(?<seconds>[0-5][0-9])[,.](?<milliseconds>[0-9]{3})\s*-->")]
    private static partial Regex Offsets();
}
