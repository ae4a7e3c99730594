namespace Misb.Carriage.Gimi;

/// <summary>A security set, and when it was sent.</summary>
/// <param name="Source">Its stream, carrier and links. A set replaces only the one before it from the same source.</param>
/// <param name="Time">From when it applies.</param>
/// <param name="Marking">What it says.</param>
/// <param name="Overlap">How long the set before it stays in force too, where the time is not exact.</param>
internal readonly record struct MarkingEvent(string Source, long Time, IsmMarking Marking, long Overlap = 0);

/// <summary>The markings in force at each time. Every set is taken to mark all content, which can raise a marking but never lower one.</summary>
internal sealed class MarkingTimeline
{
    private readonly List<(long Start, IsmMarking Marking)> _stretches = [];
    private readonly MarkingPolicy _policy;

    /// <summary>Takes at least one event. The first set of a source applies from the start if it is sent by <paramref name="reachBack"/>.</summary>
    public MarkingTimeline(IEnumerable<MarkingEvent> events, MarkingPolicy policy, long reachBack)
    {
        _policy = policy;
        List<(long Time, IsmMarking Marking, int Change)> edges = [];
        foreach (IGrouping<string, MarkingEvent> source in events.GroupBy(entry => entry.Source))
        {
            (IsmMarking? current, long since) = (null, 0);
            foreach (MarkingEvent next in source.OrderBy(entry => entry.Time).Where(entry => !entry.Marking.Equals(current)))
            {
                edges.Add((current is null && next.Time <= reachBack ? long.MinValue : next.Time, next.Marking, 1));

                // A marking that is replaced at its own instant still marks that instant.
                if (current is not null)
                {
                    edges.Add((Math.Max(next.Time + next.Overlap, since + 1), current, -1));
                }

                (current, since) = (next.Marking, next.Time);
            }
        }

        Dictionary<IsmMarking, int> inForce = [];
        foreach (
            IGrouping<long, (long Time, IsmMarking Marking, int Change)> instant in edges
                .OrderBy(edge => edge.Time)
                .GroupBy(edge => edge.Time)
        )
        {
            foreach ((_, IsmMarking marking, int change) in instant)
            {
                if ((inForce[marking] = inForce.GetValueOrDefault(marking) + change) == 0)
                {
                    inForce.Remove(marking);
                }
            }

            _stretches.Add((instant.Key, policy.Combine([.. inForce.Keys])));
        }
    }

    /// <summary>Cuts samples into runs that decode by themselves, and gives each the roll-up of all that is in force during it.</summary>
    /// <param name="times">When each sample is shown, in decoding order.</param>
    /// <param name="canStartRun">For video, whether nothing from a sample on refers to an earlier one. Null for KLV.</param>
    public IEnumerable<(int Start, int End, IsmMarking Marking)> MarkRuns(long[] times, Func<int, bool>? canStartRun)
    {
        int[] starts =
        [
            .. Enumerable.Range(0, times.Length).Where(index => index == 0 || canStartRun is null || canStartRun(index)),
            times.Length,
        ];
        for (int run = 0; run + 1 < starts.Length; run++)
        {
            long[] own = times[starts[run]..starts[run + 1]];

            // A picture is on show until the next one.
            long through =
                canStartRun is null ? own[0]
                : run + 2 < starts.Length ? Math.Max(own.Max(), times[starts[run + 1]..starts[run + 2]].Min() - 1)
                : long.MaxValue;
            yield return (starts[run], starts[run + 1], Over(own.Min(), through));
        }
    }

    private IsmMarking Over(long from, long through)
    {
        (int first, int last) = (IndexAt(from), IndexAt(through));
        return first >= last
            ? _stretches[first].Marking
            : _policy.Combine([.. _stretches[first..(last + 1)].Select(stretch => stretch.Marking)]);
    }

    private int IndexAt(long time) => Math.Max(0, Sorted.LastAtOrBefore(_stretches, time, stretch => stretch.Start));
}
