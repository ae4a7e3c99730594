using System.Globalization;

namespace Misb.Generators.Analyzers.Repairs;

/// <summary>Respells a date that can be read in only one way.</summary>
internal static class DateRepair
{
    /// <summary>An earlier year is likelier a misreading: 01021203 may be a date with its year last.</summary>
    private const int EarliestYear = 1900;

    // Day and month are tried both ways round, so that 03/04/2030 gives two dates and no repair.
    private static readonly string[] Spellings =
    [
        "yyyyMMdd",
        "yyyy M d",
        "d M yyyy",
        "M d yyyy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d yyyy",
        "MMMM d yyyy",
        "yyyy MMM d",
        "dMMMyyyy",
    ];

    public static string? Mend(string text, string layout)
    {
        string words = string.Join(" ", text.Split([' ', '-', '/', '.', ',', '_'], StringSplitOptions.RemoveEmptyEntries));
        List<DateTime> readings = [.. Spellings.Select(spelling => Read(words, spelling)).OfType<DateTime>().Distinct()];
        if (readings is not [{ Year: >= EarliestYear } date])
        {
            return null;
        }

        return layout.Replace("YYYY", Digits(date, "yyyy")).Replace("MM", Digits(date, "MM")).Replace("DD", Digits(date, "dd"));
    }

    private static DateTime? Read(string words, string spelling) =>
        DateTime.TryParseExact(words, spelling, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date) ? date : null;

    private static string Digits(DateTime date, string part) => date.ToString(part, CultureInfo.InvariantCulture);
}
