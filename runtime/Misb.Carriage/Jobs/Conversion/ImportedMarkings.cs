using Misb.Carriage.Transport;

namespace Misb.Carriage.Gimi;

/// <summary>Gathers a stream's ST 0102 sets, and cuts the tracks into portions where the marking changes.</summary>
internal sealed class ImportedMarkings(GimiConversionOptions options)
{
    /// <summary>STANAG 4609 repeats a marking at least this often, so content further from one is unmarked.</summary>
    public const long RepetitionLimit = 60 * PtsClock.TicksPerSecond;

    private const string Remedy = "Give an explicit marking.";

    private readonly PacketMarkings _packetMarkings = new();
    private readonly Dictionary<MappedMarking, IsmMarking> _settled = [];
    private readonly List<SentSet> _sets = [];

    /// <summary>Reads a packet that is, or comes just before, the sample with this number among all KLV samples.</summary>
    public void Read(CarriedPacket packet, int number)
    {
        foreach ((string source, MappedMarking mapped, bool isDoubtful) in _packetMarkings.Of(packet))
        {
            if (!_settled.TryGetValue(mapped, out IsmMarking? marking))
            {
                marking = Settle(mapped, $"The ST 0102 set in the packet at byte {packet.Offset}");
                _settled[mapped] = marking;
            }

            _sets.Add(new SentSet(number, source, marking, isDoubtful));
        }
    }

    public void Apply(List<ImportedPacket> packets, List<GimiTrackWriter> tracks, Func<int, bool> canStartVideoPortion)
    {
        if (_sets.Count == 0)
        {
            if (options is { Marking: null, WithoutSecurity: false })
            {
                throw new MarkingException(
                    "The input has no ST 0102 marking, which does not make it unclassified. "
                        + "Give an explicit marking, or choose a file without security markings."
                );
            }

            return;
        }

        List<MarkingEvent> events = [.. Events(packets)];
        if (options.Marking is null)
        {
            RequireNoGap(events, tracks.Max(track => track.Samples.Max(sample => sample.PresentationTime)));
        }

        var timeline = new IsmTimeline(events, options.Policy, reachBack: Math.Max(RepetitionLimit, events.Min(entry => entry.Time)));
        tracks.ForEach(track => Cut(track, timeline, track.Coding is null ? null : canStartVideoPortion));
    }

    private static void RequireNoGap(List<MarkingEvent> events, long end)
    {
        long previous = 0;
        foreach (long time in events.Select(entry => entry.Time).Order().Append(end))
        {
            if (time - previous > RepetitionLimit)
            {
                throw new MarkingException(
                    $"The input has no ST 0102 marking from second {previous / PtsClock.TicksPerSecond} "
                        + $"to second {time / PtsClock.TicksPerSecond}. {Remedy}"
                );
            }

            previous = time;
        }
    }

    private IsmMarking Settle(MappedMarking mapped, string subject)
    {
        if (options.WithoutSecurity)
        {
            throw new MarkingException($"{subject} marks the input, and a file without security markings would drop that.");
        }

        if (mapped.Unmapped.Count > 0 && options.Marking is null)
        {
            throw new MarkingException($"{subject} cannot be mapped to ISM: {string.Join("; ", mapped.Unmapped)}. {Remedy}");
        }

        IsmMarking own = mapped.Complete(options.Marking);
        if (options.Marking is not { } given)
        {
            return options.Policy.Combine(own);
        }

        if (mapped.Unmapped.Count > 0 && options.Policy.RankOf(given) < options.Policy.RankOf(own))
        {
            throw new MarkingException(
                $"{subject} is classified {own.Classification}, so the explicit marking, {given.Classification}, "
                    + $"cannot stand in for it: {string.Join("; ", mapped.Unmapped)}."
            );
        }

        return options.Policy.Combine(given, own);
    }

    private IEnumerable<MarkingEvent> Events(List<ImportedPacket> packets)
    {
        Dictionary<string, IsmMarking> trusted = [];
        foreach ((int number, string source, IsmMarking marking, bool isDoubtful) in _sets)
        {
            ImportedPacket? packet = packets.Count == 0 ? null : packets[Math.Min(number, packets.Count - 1)];

            // A doubtful set may raise the marking, but not lower it.
            IsmMarking inForce =
                isDoubtful && trusted.TryGetValue(source, out IsmMarking? earlier) ? options.Policy.Combine(earlier, marking) : marking;
            trusted[source] = inForce;

            // Without a PTS, the frame at a change may belong to either side.
            yield return new MarkingEvent(source, packet?.Sample.PresentationTime ?? 0, inForce, Overlap: packet?.Pts is null ? 1 : 0);
        }
    }

    /// <summary>Marking whole runs widens a stricter marking to sync samples (6.7.3).</summary>
    private void Cut(GimiTrackWriter track, IsmTimeline timeline, Func<int, bool>? canStartPortion)
    {
        long[] times = [.. track.Samples.Select(sample => sample.PresentationTime)];
        foreach ((int start, _, IsmMarking marking) in timeline.MarkRuns(times, canStartPortion))
        {
            if (start == 0 || !marking.Equals(track.Portions[^1].Marking))
            {
                track.AddPortion(start, marking);
            }
        }

        track.Marking = options.Policy.Combine([.. track.Portions.Select(portion => portion.Marking!)]);
    }

    /// <summary>A set as ISM, with the number of the KLV sample that it came in or before.</summary>
    private readonly record struct SentSet(int Packet, string Source, IsmMarking Marking, bool IsDoubtful);
}
