using System.Diagnostics;

namespace Misb.Tool;

/// <summary>Says when progress is to be shown: not for a short run, and not so often that it flickers.</summary>
internal sealed class ProgressPace
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    private static readonly TimeSpan First = TimeSpan.FromSeconds(0.5);

    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan _next = First;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>True once in each interval.</summary>
    public bool TakeTurn()
    {
        TimeSpan elapsed = Elapsed;
        if (elapsed < _next)
        {
            return false;
        }

        _next = elapsed + Interval;
        return true;
    }
}
