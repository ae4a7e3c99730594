using static System.FormattableString;

namespace Misb.Carriage.Reporting;

/// <summary>Round numbers for grids and scales.</summary>
internal static class Axis
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const int MaxTimeSteps = 7;

    private static readonly double[] Factors = [1, 2, 5, 10];
    private static readonly double[] ClockSteps =
    [
        .. Multiples(1, [1, 2, 5, 10, 15, 30]),
        .. Multiples(Minute, [1, 2, 5, 10, 15, 30]),
        .. Multiples(Hour, [1, 2, 4, 6, 12, 24]),
    ];

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least <paramref name="least"/>.</summary>
    public static double Step(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * Factors.FirstOrDefault(factor => factor * power >= least, 10);
    }

    /// <summary>The multiples of a step within a range.</summary>
    public static IEnumerable<double> Ticks(double from, double to, double step)
    {
        double roundingSlack = step / 1000;
        for (double count = Math.Ceiling(from / step); count * step <= to + roundingSlack; count++)
        {
            // Adding zero turns -0 into 0.
            yield return (count * step) + 0.0;
        }
    }

    /// <summary>Ticks from 0 that are round on a clock.</summary>
    public static IEnumerable<double> TimeTicks(double seconds)
    {
        double least = seconds / MaxTimeSteps;
        double step = least is >= 1 and <= Day ? ClockSteps.First(clockStep => clockStep >= least) : Step(least);
        return Ticks(0, seconds, step);
    }

    /// <summary>As in "2.5 s", "1:30" and "1:02:30".</summary>
    public static string Duration(double seconds)
    {
        if (seconds < Minute)
        {
            return Invariant($"{seconds:0.##} s");
        }

        double whole = Math.Round(seconds);
        double minutes = Math.Floor(whole / Minute);
        return whole < Hour
            ? Invariant($"{minutes:0}:{whole % 60:00}")
            : Invariant($"{Math.Floor(whole / Hour):0}:{minutes % 60:00}:{whole % 60:00}");
    }

    /// <summary>As in "9.967 s" and "89.933 s (1:30)".</summary>
    public static string ExactDuration(double seconds) =>
        seconds < Minute ? Invariant($"{seconds:0.###} s") : Invariant($"{seconds:0.###} s ({Duration(seconds)})");

    private static IEnumerable<double> Multiples(double unit, int[] counts) => counts.Select(count => count * unit);
}
