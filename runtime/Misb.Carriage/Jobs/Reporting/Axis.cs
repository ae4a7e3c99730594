namespace Misb.Carriage.Reporting;

/// <summary>Round numbers for grids and scales.</summary>
internal static class Axis
{
    private static readonly double[] Factors = [1, 2, 5, 10];
    private static readonly double[] ClockSteps =
    [
        1,
        2,
        5,
        10,
        15,
        30,
        60,
        120,
        300,
        600,
        900,
        1800,
        3600,
        7200,
        14_400,
        21_600,
        43_200,
        86_400,
    ];

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least <paramref name="least"/>.</summary>
    public static double Step(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * Factors.FirstOrDefault(factor => factor * power >= least, 10);
    }

    public static IEnumerable<double> Ticks(double from, double to, double step)
    {
        for (double count = Math.Ceiling(from / step); count * step <= to + (step / 1000); count++)
        {
            // Adding zero turns -0 into 0.
            yield return (count * step) + 0.0;
        }
    }

    public static IEnumerable<double> TimeTicks(double seconds) =>
        Ticks(0, seconds, seconds / 7 is var least and >= 1 and <= 86_400 ? ClockSteps.First(step => step >= least) : Step(seconds / 7));

    public static string Duration(double seconds) =>
        Math.Round(seconds) is var whole && seconds < 60 ? FormattableString.Invariant($"{seconds:0.##} s")
        : whole < 3600 ? FormattableString.Invariant($"{Math.Floor(whole / 60):0}:{whole % 60:00}")
        : FormattableString.Invariant($"{Math.Floor(whole / 3600):0}:{Math.Floor(whole / 60) % 60:00}:{whole % 60:00}");
}
