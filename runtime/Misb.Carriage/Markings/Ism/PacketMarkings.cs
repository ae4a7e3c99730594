using Misb.Carriage.Markings;

namespace Misb.Carriage.Gimi;

/// <summary>Gives the ST 0102 sets of a packet as ISM, and maps each distinct one once.</summary>
internal sealed class PacketMarkings
{
    private const int MaxRemembered = 4096;

    private readonly Dictionary<string, (MappedMarking Marking, string Links)> _mapped = [];
    private readonly Dictionary<(int? Stream, string Path, string Links), string> _sources = [];

    /// <summary>
    /// A set is doubtful when its packet is damaged, its classification cannot be read, or it is not the first in its place.
    /// </summary>
    public List<(string Source, MappedMarking Marking, bool IsDoubtful)> Of(CarriedPacket packet)
    {
        List<(string Path, bool IsSound, MappedMarking Marking, string Links)> found = [];
        foreach (FoundSet set in MarkingFinder.Find(packet.Bytes.Span).Where(set => !set.IsSuspected))
        {
            (MappedMarking marking, string links) = Map(set);
            found.Add((set.Path, set.Fault is null, marking, links));
        }

        // Two sets from one place in one packet are both in force.
        return
        [
            .. found
                .GroupBy(entry => (packet.StreamId, entry.Path, entry.Links))
                .SelectMany(group =>
                    group.Select(
                        (entry, i) => (SourceOf(group.Key), entry.Marking, i > 0 || !entry.IsSound || !entry.Marking.HasClassification)
                    )
                ),
        ];
    }

    private string SourceOf((int?, string, string) origin) =>
        _sources.TryGetValue(origin, out string? source) ? source : _sources[origin] = origin.ToString();

    private (MappedMarking Marking, string Links) Map(FoundSet set)
    {
        if (set.Value is null)
        {
            return (MappedMarking.Unreadable("it is empty or damaged, or its elements are sent outside a set"), "");
        }

        if (_mapped.Count == MaxRemembered)
        {
            _mapped.Clear();
        }

        string identity = $"{set.Form}{Convert.ToBase64String(set.Value)}";
        return _mapped.TryGetValue(identity, out var known) ? known : _mapped[identity] = SecuritySetMapper.Map(set.Set);
    }
}
