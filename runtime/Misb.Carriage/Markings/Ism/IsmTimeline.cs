namespace Misb.Carriage.Gimi;

/// <summary>A security set, and when it was sent.</summary>
/// <param name="Source">Its stream, carrier and links. A set replaces only the one before it from the same source.</param>
/// <param name="Time">From when it applies.</param>
/// <param name="Marking">What it says.</param>
/// <param name="Overlap">How long the set before it stays in force too, where the time is not exact.</param>
internal readonly record struct MarkingEvent(string Source, long Time, IsmMarking Marking, long Overlap = 0);

/// <summary>The samples from one index up to another, and their marking.</summary>
internal readonly record struct MarkedRun(int Start, int End, IsmMarking Marking);

/// <summary>
/// The markings in force at each time. Every set is taken to mark all content, which can raise a marking but never lower one.
/// </summary>
internal sealed class IsmTimeline
{
    private readonly List<Stretch> _stretches = [];
    private readonly MarkingPolicy _policy;

    /// <summary>
    /// Takes at least one event. The first set of a source applies from the start if it is sent by <paramref name="reachBack"/>.
    /// </summary>
    public IsmTimeline(IEnumerable<MarkingEvent> events, MarkingPolicy policy, long reachBack)
    {
        _policy = policy;
        IEnumerable<Edge> edges = events.GroupBy(entry => entry.Source).SelectMany(source => EdgesOf(source, reachBack));

        // How many sources give each marking.
        Dictionary<IsmMarking, int> inForce = [];
        foreach (IGrouping<long, Edge> instant in edges.OrderBy(edge => edge.Time).GroupBy(edge => edge.Time))
        {
            foreach (Edge edge in instant)
            {
                int sources = inForce.GetValueOrDefault(edge.Marking) + (edge.Begins ? 1 : -1);
                inForce[edge.Marking] = sources;
                if (sources == 0)
                {
                    inForce.Remove(edge.Marking);
                }
            }

            _stretches.Add(new Stretch(instant.Key, policy.Combine([.. inForce.Keys])));
        }
    }

    /// <summary>Cuts samples into runs that decode by themselves, and gives each the roll-up of all that is in force during it.</summary>
    /// <param name="times">When each sample is shown, in decoding order.</param>
    /// <param name="canStartRun">For video, whether nothing from a sample on refers to an earlier one. Null for KLV.</param>
    public IEnumerable<MarkedRun> MarkRuns(long[] times, Func<int, bool>? canStartRun)
    {
        int[] starts =
        [
            .. Enumerable.Range(0, times.Length).Where(index => index == 0 || canStartRun is null || canStartRun(index)),
            times.Length,
        ];
        int runCount = starts.Length - 1;
        for (int run = 0; run < runCount; run++)
        {
            long[] own = TimesOf(run);

            // A picture is on show until the next one.
            long through = canStartRun is null ? own[0] : Math.Max(own.Max(), InstantBefore(run + 1));
            yield return new MarkedRun(starts[run], starts[run + 1], Over(own.Min(), through));
        }

        long[] TimesOf(int run) => times[starts[run]..starts[run + 1]];

        long InstantBefore(int run) => run < runCount ? TimesOf(run).Min() - 1 : long.MaxValue;
    }

    private static IEnumerable<Edge> EdgesOf(IEnumerable<MarkingEvent> ofOneSource, long reachBack)
    {
        MarkingEvent? current = null;
        foreach (MarkingEvent next in ofOneSource.OrderBy(entry => entry.Time))
        {
            if (next.Marking.Equals(current?.Marking))
            {
                continue;
            }

            bool reachesBack = current is null && next.Time <= reachBack;
            yield return new Edge(reachesBack ? long.MinValue : next.Time, next.Marking, Begins: true);

            // A marking that is replaced at its own instant still marks that instant.
            if (current is { } replaced)
            {
                yield return new Edge(Math.Max(next.Time + next.Overlap, replaced.Time + 1), replaced.Marking, Begins: false);
            }

            current = next;
        }
    }

    private IsmMarking Over(long from, long through)
    {
        int first = IndexAt(from);
        int last = IndexAt(through);
        return first >= last
            ? _stretches[first].Marking
            : _policy.Combine([.. _stretches[first..(last + 1)].Select(stretch => stretch.Marking)]);
    }

    private int IndexAt(long time) => Math.Max(0, Sorted.LastAtOrBefore(_stretches, time, stretch => stretch.Start));

    /// <summary>The instant at which one source's marking begins or ends.</summary>
    private readonly record struct Edge(long Time, IsmMarking Marking, bool Begins);

    /// <summary>The roll-up of all that is in force from an instant until the next stretch.</summary>
    private readonly record struct Stretch(long Start, IsmMarking Marking);
}
