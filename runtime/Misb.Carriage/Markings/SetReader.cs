using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>A Security set that was read, under one of its links.</summary>
/// <param name="Origin">Where it stood, and the link.</param>
/// <param name="Marking">What it says.</param>
/// <param name="MarksHolder">Whether it marks the set that it is nested in, as it does unless it is linked to single items.</param>
internal readonly record struct LinkedSet(MarkingOrigin Origin, SecurityMarking Marking, bool MarksHolder);

/// <summary>Reads the Security sets of one packet after another. A feed repeats a few sets, so each of them is read once.</summary>
internal sealed class SetReader
{
    private const int MaxRemembered = 16;

    private readonly List<LinkedSet> _last = [];
    private readonly List<KnownSet> _known = [];

    /// <summary>The sets of the last packet, once for each link.</summary>
    public IReadOnlyList<LinkedSet> Last => _last;

    public MarkingLinkKind? LastEmptyLink { get; private set; }

    public void Read(List<FoundSet> found, int? streamId, KlvSetDescriptor? packet)
    {
        _last.Clear();
        LastEmptyLink = null;
        foreach (FoundSet set in found)
        {
            if (set.Fault is not null)
            {
                continue;
            }

            KnownSet known = Recall(set);
            LastEmptyLink ??= known.EmptyLink;
            KlvSetDescriptor? holder = set.Path.Length > 0 ? packet : null;
            bool marksHolder = holder is not null && !known.Links.Exists(link => link.Kind == MarkingLinkKind.Item);
            foreach (MarkingLink link in known.Links)
            {
                _last.Add(new LinkedSet(new MarkingOrigin(streamId, holder, set.Path, link), known.Marking, marksHolder));
            }
        }
    }

    private KnownSet Recall(FoundSet set)
    {
        foreach (KnownSet known in _known)
        {
            if (known.Set.Descriptor == set.Descriptor && known.Set.Form == set.Form && known.Set.Value.AsSpan().SequenceEqual(set.Value))
            {
                return known;
            }
        }

        if (_known.Count == MaxRemembered)
        {
            _known.RemoveAt(0);
        }

        List<MarkingLink> links = MarkingLink.Of(set.Set, out MarkingLinkKind? emptyLink);
        _known.Add(new KnownSet(set, set.Marking, [.. links.Distinct().DefaultIfEmpty()], emptyLink));
        return _known[^1];
    }

    private sealed record KnownSet(FoundSet Set, SecurityMarking Marking, List<MarkingLink> Links, MarkingLinkKind? EmptyLink);
}
