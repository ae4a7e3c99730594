namespace Misb.Carriage.Isobmff;

/// <summary>What the 'elst' box of a track says. Times are in the track's timescale, counted from the start of the presentation.</summary>
/// <param name="Shift">What the first edit adds to composition times. Later edits do not move samples.</param>
/// <param name="ShownFrom">Samples before this time are hidden.</param>
/// <param name="ShownUntil">Those from this time on are too.</param>
/// <param name="IsOneStretch">False when it also cuts, repeats, pauses or changes the speed.</param>
internal sealed record EditList(long Shift, long ShownFrom, long ShownUntil, bool IsOneStretch)
{
    public static EditList None { get; } = new(0, long.MinValue, long.MaxValue, IsOneStretch: true);
}
