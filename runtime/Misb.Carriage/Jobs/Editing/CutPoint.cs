using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>A moment of a recording: how long it has run, or what its time stamps say. One that was found may have both.</summary>
public sealed record CutPoint
{
    // In microseconds. Seconds are shown to the millisecond, and must find the same frame when they are given back.
    private const double Tolerance = 500;

    /// <summary>The moment so long after the first frame, or without video, the first packet. The count runs on across splices.</summary>
    public CutPoint(TimeSpan elapsed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(elapsed, TimeSpan.Zero);
        Elapsed = elapsed;
    }

    /// <summary>The first moment at which the time stamps of the KLV, or else of the video, have reached a time.</summary>
    public CutPoint(MispTime time) => Time = time;

    internal CutPoint(double seconds, MispTime? time)
        : this(TimeSpan.FromMicroseconds(Math.Round(Math.Max(0, seconds) * 1e6))) => Time = time;

    /// <summary>How long the recording has run.</summary>
    public TimeSpan? Elapsed { get; }

    /// <summary>What its time stamps say.</summary>
    public MispTime? Time { get; }

    internal bool HasReached(CutPoint asked) => MicrosecondsPast(asked) >= -Tolerance;

    internal bool HasPassed(CutPoint asked) => MicrosecondsPast(asked) > Tolerance;

    /// <summary>Such as <c>2.5 s (2024-05-01T12:00:02.500000)</c>.</summary>
    public override string ToString()
    {
        string seconds = FormattableString.Invariant($"{Elapsed?.TotalSeconds:0.###} s");
        return (Elapsed, Time) switch
        {
            (null, _) => $"{Time}",
            (_, null) => seconds,
            _ => $"{seconds} ({Time})",
        };
    }

    /// <summary>Null if a time was asked for, and this has none.</summary>
    private double? MicrosecondsPast(CutPoint asked) =>
        asked.Elapsed is { } elapsed
            ? (Elapsed - elapsed)?.TotalMicroseconds
            : (double?)((Int128?)Time?.Microseconds - asked.Time?.Microseconds);
}
