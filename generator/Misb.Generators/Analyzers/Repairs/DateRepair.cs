using System.Globalization;

namespace Misb.Generators.Analyzers.Repairs;

/// <summary>Respells a date that can be read in only one way.</summary>
internal static class DateRepair
{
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
        List<DateTime> readings =
        [
            .. Spellings
                .Select(spelling =>
                    DateTime.TryParseExact(words, spelling, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
                        ? date
                        : (DateTime?)null
                )
                .OfType<DateTime>()
                .Distinct(),
        ];

        // 01021203 may be a date with its year last.
        return readings is [{ Year: >= 1900 } only]
            ? layout.Replace("YYYY", Digits(only, "yyyy")).Replace("MM", Digits(only, "MM")).Replace("DD", Digits(only, "dd"))
            : null;
    }

    private static string Digits(DateTime date, string part) => date.ToString(part, CultureInfo.InvariantCulture);
}
