using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>What the Security XML says of a file, its tracks and items, and their portions.</summary>
internal sealed class GimiMarkings : ContainerMarking
{
    private readonly Dictionary<IsmMarking, Marking> _values = [];
    private readonly Dictionary<int, Marking> _streams = [];
    private readonly Dictionary<int, List<Run>> _runs = [];
    private readonly Marking _unknown;

    /// <summary>Takes a file that claims security.</summary>
    public GimiMarkings(GimiFile file)
    {
        Marking ofFile = file.Security?.FileMarking is { } ism
            ? ValueOf(ism)
            : Marking.Unreadable("The file's Security XML is missing, or its marking cannot be read.");
        Whole = Marking.RollUp([ofFile, .. file.Security?.Content.Values.Distinct().Select(ValueOf) ?? []]);
        _unknown = Marking.Unreadable("The Security XML gives this part of the file no marking that can be read.", Whole);
        if (file.Security is { } security && !security.Listed.All(security.Content.ContainsKey))
        {
            Whole = Marking.Unreadable("The Security XML lists a part of the file whose marking cannot be read.", Whole);
        }

        // A track and an item may have the same number, and then share a stream.
        foreach (GimiItem item in file.Items)
        {
            Add(item.Id, ValueOf(file.GetMarking(item)));
        }

        foreach (GimiTrack track in file.Tracks)
        {
            AddTrack(file, track);
        }
    }

    public override bool ClaimsIsm => true;

    public override Marking Whole { get; }

    public override Marking ForStream(int? streamId) => streamId is { } id ? _streams.GetValueOrDefault(id, Whole) : Whole;

    public override Marking ForPacket(int? streamId, long offset)
    {
        if (streamId is not { } id || !_runs.TryGetValue(id, out List<Run>? runs))
        {
            return ForStream(streamId);
        }

        int index = Sorted.LastAtOrBefore(runs, offset, run => run.Start);
        return index >= 0 && offset < runs[index].End ? runs[index].Marking : ForStream(id);
    }

    private void Add(uint id, Marking marking) =>
        _streams[(int)id] = _streams.TryGetValue((int)id, out Marking? other) ? Marking.RollUp([other, marking]) : marking;

    private void AddTrack(GimiFile file, GimiTrack track)
    {
        bool isShared = _streams.ContainsKey((int)track.Id);
        IEnumerable<IsmMarking?> portions = track.Portions.Select(portion => file.Security?.GetMarking(portion.ContentId));
        Add(track.Id, Marking.RollUp(portions.Prepend(file.GetMarking(track)).Distinct().Select(ValueOf)));
        if (track.PortionFault is not null)
        {
            Add(track.Id, _unknown);
        }

        // Where an offset does not tell the sample, the marking of the whole track counts.
        _runs.Remove((int)track.Id);
        bool hasOnlySamples = !isShared && track.Items.All(item => item.Key is null);
        if (hasOnlySamples && track.Portions.Count > 0 && RunsOf(file, track) is { } runs)
        {
            _runs[(int)track.Id] = runs;
        }
    }

    /// <summary>Null if the samples do not lie in order.</summary>
    private List<Run>? RunsOf(GimiFile file, GimiTrack track)
    {
        List<Run> runs = [];
        foreach (GimiSample sample in track.Samples)
        {
            Marking marking = ValueOf(file.GetMarking(sample));
            long end = sample.Offset + Math.Max(1, sample.Size);
            if (runs.Count > 0 && sample.Offset < runs[^1].End)
            {
                return null;
            }

            if (runs.Count > 0 && runs[^1].Marking.Equals(marking))
            {
                runs[^1] = runs[^1] with { End = end };
            }
            else
            {
                runs.Add(new Run(sample.Offset, end, marking));
            }
        }

        return runs;
    }

    private Marking ValueOf(IsmMarking? ism)
    {
        if (ism is null)
        {
            return _unknown;
        }

        return _values.TryGetValue(ism, out Marking? value) ? value : _values[ism] = Marking.Of(ism);
    }

    /// <summary>The bytes of the file in which the samples of a track have one marking.</summary>
    private readonly record struct Run(long Start, long End, Marking Marking);
}
