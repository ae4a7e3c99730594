using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>Says when each change of a timeline happens on the clock of a file's samples.</summary>
internal static class ChangeTimes
{
    /// <summary>Gives each change its own time, widened where that is needed to keep a stream's changes in their order.</summary>
    public static Func<MarkingChange, TickRange?> InOrder(MarkingTimeline timeline, Func<MarkingChange, TickRange> ticksOf)
    {
        Dictionary<MarkingChange, TickRange> placed = new(ReferenceEqualityComparer.Instance);
        foreach (List<MarkingChange> changes in timeline.Sources.Select(source => source.Changes))
        {
            TickRange[] ticks = [.. changes.Select(ticksOf)];
            for (int index = 1; index < ticks.Length; index++)
            {
                ticks[index] = ticks[index] with { Latest = Math.Max(ticks[index].Latest, ticks[index - 1].Latest) };
            }

            long earliest = long.MaxValue;
            for (int index = ticks.Length - 1; index >= 0; index--)
            {
                earliest = Math.Min(earliest, ticks[index].Earliest);
                placed[changes[index]] = ticks[index] with { Earliest = earliest };
            }
        }

        return change => placed[change];
    }
}
