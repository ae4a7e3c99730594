using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>One ST 0102 set of a packet.</summary>
/// <param name="Source">Its stream, place and links, as text that is equal for sets that replace each other.</param>
/// <param name="Marking">What it says.</param>
/// <param name="IsDoubtful">Whether its packet is damaged, its classification is unreadable, or it is not the first in its place.</param>
internal readonly record struct PacketMarking(string Source, MappedMarking Marking, bool IsDoubtful);

/// <summary>Gives the ST 0102 sets of a packet as ISM, and maps each distinct one once.</summary>
internal sealed class PacketMarkings
{
    private const int MaxRemembered = 4096;

    private readonly Dictionary<string, MappedSet> _mapped = [];
    private readonly Dictionary<Origin, string> _sources = [];

    /// <summary>The sets of a packet, with those of one source together. Two from one source are both in force.</summary>
    public List<PacketMarking> Of(CarriedPacket packet)
    {
        List<PacketMarking> found = [];
        foreach (FoundSet set in MarkingFinder.Find(packet.Bytes.Span).Where(set => !set.IsSuspected))
        {
            MappedSet mapped = Map(set);
            string source = SourceOf(new Origin(packet.StreamId, set.Path, mapped.Links));
            found.Add(new PacketMarking(source, mapped.Marking, IsDoubtful: set.Fault is not null || !mapped.Marking.HasClassification));
        }

        return [.. found.GroupBy(entry => entry.Source).SelectMany(DoubtRepeats)];
    }

    private static IEnumerable<PacketMarking> DoubtRepeats(IEnumerable<PacketMarking> ofOneSource) =>
        ofOneSource.Select((entry, index) => index == 0 ? entry : entry with { IsDoubtful = true });

    /// <summary>A stream has few origins and many packets, so the text of each is made once.</summary>
    private string SourceOf(Origin origin)
    {
        if (!_sources.TryGetValue(origin, out string? source))
        {
            source = origin.ToString();
            _sources[origin] = source;
        }

        return source;
    }

    private MappedSet Map(FoundSet set)
    {
        if (set.Value is null)
        {
            return new MappedSet(MappedMarking.Unreadable("it is empty or damaged, or its elements are sent outside a set"), Links: "");
        }

        if (_mapped.Count == MaxRemembered)
        {
            _mapped.Clear();
        }

        string identity = $"{set.Form}{Convert.ToBase64String(set.Value)}";
        if (!_mapped.TryGetValue(identity, out MappedSet mapped))
        {
            mapped = SecuritySetMapper.Map(set.Set);
            _mapped[identity] = mapped;
        }

        return mapped;
    }

    private readonly record struct Origin(int? Stream, string Path, string Links);
}
