using System.Text.RegularExpressions;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads dates and times that start with the year. In any other order, the day and the month could be either.</summary>
/// <remarks>A regular expression takes twenty times as long, and the library would need a format for each spelling.</remarks>
internal static partial class TimeText
{
    private const int TickDigits = 7;
    private const int LastHour = 23;
    private const int LastMinute = 59;
    private const int WidestOffset = 14;
    private const string DateSeparators = "-/.";

    private static readonly string[] UtcNames = ["Z", "UTC", "GMT"];

    /// <summary>What the clock shows, and its offset from UTC if the text states one. Null if the text is no such time.</summary>
    public static (DateTime Clock, TimeSpan? Offset)? Parse(ReadOnlySpan<char> text)
    {
        if (TakeClock(ref text) is not { } clock)
        {
            return null;
        }

        clock = Take(ref text, ".,") ? clock.AddTicks(TakeTicks(ref text)) : clock;
        _ = Take(ref text, " ");
        if (text.IsEmpty)
        {
            return (clock, null);
        }

        return ParseZone(text) is { } offset ? (clock, offset) : null;
    }

    /// <summary>Whether a number is as spreadsheets shorten a long one: 1.74108E+15.</summary>
    public static bool IsShortened(string text) => Scientific().IsMatch(text);

    /// <summary>Takes 2025-03-04T10:00:00, 2025/3/4 9:00:00 or 20250304T100000.</summary>
    private static DateTime? TakeClock(ref ReadOnlySpan<char> text)
    {
        int? year = TakeNumber(ref text, fewest: 4, most: 4);
        bool isSeparated = Take(ref text, DateSeparators);
        int fewest = isSeparated ? 1 : 2;
        int? month = TakeNumber(ref text, fewest);
        int? day = !isSeparated || Take(ref text, DateSeparators) ? TakeNumber(ref text, fewest) : null;
        int? hour = Take(ref text, "Tt") || (isSeparated && TakeSpaces(ref text)) ? TakeNumber(ref text, fewest) : null;
        int? minute = !isSeparated || Take(ref text, ":") ? TakeNumber(ref text, fewest: 2) : null;
        int? second = !isSeparated || Take(ref text, ":") ? TakeNumber(ref text, fewest: 2) : null;

        bool isDate = year > 0 && month is >= 1 and <= 12 && day > 0 && day <= DateTime.DaysInMonth(year.Value, month.Value);
        return isDate && hour <= LastHour && minute <= LastMinute && second <= LastMinute
            ? new DateTime(year!.Value, month!.Value, day!.Value, hour.Value, minute.Value, second.Value, DateTimeKind.Unspecified)
            : null;
    }

    /// <summary>Takes the digits of a fraction, however many there are.</summary>
    private static int TakeTicks(ref ReadOnlySpan<char> text)
    {
        int count = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
        int ticks = 0;
        for (int place = 0; place < TickDigits; place++)
        {
            ticks = (10 * ticks) + (place < count ? text[place] - '0' : 0);
        }

        text = text[count..];
        return ticks;
    }

    /// <summary>Reads Z, UTC or GMT, or an offset such as +2, -0130 or +05:45, or both.</summary>
    private static TimeSpan? ParseZone(ReadOnlySpan<char> text)
    {
        foreach (string name in UtcNames)
        {
            if (text.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            {
                return text.Length == name.Length ? TimeSpan.Zero : ParseOffset(text[name.Length..]);
            }
        }

        return ParseOffset(text);
    }

    private static TimeSpan? ParseOffset(ReadOnlySpan<char> text)
    {
        bool isBehind = text[0] == '-';
        if (!Take(ref text, "+-"))
        {
            return null;
        }

        // Of three digits, the last two are minutes.
        int? hours = TakeNumber(ref text, fewest: 1, most: text.Length == 3 ? 1 : 2);
        bool hasMinutes = Take(ref text, ":") || !text.IsEmpty;
        int? minutes = hasMinutes ? TakeNumber(ref text, fewest: 2) : 0;
        if (!(hours <= WidestOffset && minutes <= LastMinute && text.IsEmpty))
        {
            return null;
        }

        var offset = new TimeSpan(hours.Value, minutes.Value, seconds: 0);
        return isBehind ? -offset : offset;
    }

    private static int? TakeNumber(ref ReadOnlySpan<char> text, int fewest, int most = 2)
    {
        int count = 0;
        int number = 0;
        while (count < most && count < text.Length && char.IsAsciiDigit(text[count]))
        {
            number = (10 * number) + (text[count++] - '0');
        }

        text = text[count..];
        return count >= fewest ? number : null;
    }

    /// <summary>Takes the next character if it is one of those given.</summary>
    private static bool Take(ref ReadOnlySpan<char> text, string anyOf)
    {
        bool isThere = !text.IsEmpty && anyOf.Contains(text[0], StringComparison.Ordinal);
        text = isThere ? text[1..] : text;
        return isThere;
    }

    private static bool TakeSpaces(ref ReadOnlySpan<char> text)
    {
        int before = text.Length;
        text = text.TrimStart(' ');
        return text.Length < before;
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[eE]\+?[0-9]{2}\z")]
    private static partial Regex Scientific();
}
