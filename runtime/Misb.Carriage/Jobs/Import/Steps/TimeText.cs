using System.Globalization;
using System.Text.RegularExpressions;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads dates and times that start with the year. In any other order, the day and the month could be either.</summary>
internal static partial class TimeText
{
    private const int TickDigits = 7;

    /// <summary>What the clock shows, and its offset from UTC if the text states one. Null if the text is no such time.</summary>
    public static (DateTime Clock, TimeSpan? Offset)? Parse(string text)
    {
        if (YearFirst().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        (int year, int month, int day) = (Part("year"), Part("month"), Part("day"));
        if (year == 0 || month is < 1 or > 12 || day == 0 || day > DateTime.DaysInMonth(year, month) || Part("hour") > 23)
        {
            return null;
        }

        string ticks = parts["fraction"].Value.PadRight(TickDigits, '0')[..TickDigits];
        var clock = new DateTime(year, month, day, Part("hour"), Part("minute"), Part("second"), DateTimeKind.Unspecified);
        var offset = new TimeSpan(Part("hours"), Part("minutes"), seconds: 0);
        offset = parts["sign"].Value == "-" ? -offset : offset;
        return (clock.AddTicks(int.Parse(ticks, CultureInfo.InvariantCulture)), parts["zone"].Length > 0 ? offset : null);

        int Part(string name) => parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Whether a number is as spreadsheets shorten a long one: 1.74108E+15.</summary>
    public static bool IsShortened(string text) => Scientific().IsMatch(text);

    [GeneratedRegex(
        """
            ^(?: (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2}) (?:T|[\ ]+)
                 (?<hour>[0-9]{1,2}) : (?<minute>[0-5][0-9]) : (?<second>[0-5][0-9])
               | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2}) T (?<hour>[0-9]{2}) (?<minute>[0-5][0-9]) (?<second>[0-5][0-9]) )
             (?: [.,] (?<fraction>[0-9]*) )? [\ ]?
             (?<zone> (?:Z|UTC|GMT)? (?: (?<sign>[-+]) (?<hours>0?[0-9]|1[0-4]) (?: :? (?<minutes>[0-5][0-9]) )? )? ) \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[eE]\+?[0-9]{2}\z")]
    private static partial Regex Scientific();
}
