using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>Reads the Security sets of one packet after another. A feed repeats a few sets, so each of them is read once.</summary>
internal sealed class SetReader(KlvCatalog catalog, KlvDecodeOptions options)
{
    private const int MaxRemembered = 16;
    private const int MaxSenders = 64;

    private readonly List<KnownSet> _known = [];
    private readonly PerStreamAndSet<Sender> _senders = new();

    public PacketSets Read(in DecodedPacket packet)
    {
        int? streamId = packet.Carried.StreamId;
        KlvSetDescriptor? descriptor = packet.Set.HasValue ? packet.Set.Descriptor : null;
        Sender sender = _senders.Find(streamId, descriptor) ?? AddSender(streamId, descriptor);
        FoundSet[] found = packet.IsSound
            ? sender.Search.Find(packet.Set)
            : MarkingFinder.Find(packet.Carried.Bytes.Span, options, catalog);
        if (found.Length == 0)
        {
            return PacketSets.None;
        }

        if (found != sender.Last.Found)
        {
            // Damage has other words in each packet, but only the first are kept in a marking.
            PacketSets sets = Link(found, streamId, descriptor);
            sets.SettledAt = FoundSet.AreAlike(found, sender.Last.Found) ? sender.Last.SettledAt : null;
            sender.Last = sets;
        }

        return sender.Last;
    }

    private Sender AddSender(int? streamId, KlvSetDescriptor? set)
    {
        if (_senders.Count == MaxSenders)
        {
            _senders.Clear();
        }

        return _senders.Add(streamId, set, new Sender());
    }

    private PacketSets Link(FoundSet[] found, int? streamId, KlvSetDescriptor? packet)
    {
        List<LinkedSet> linked = [];
        MarkingLinkKind? emptyLink = null;
        foreach (FoundSet set in found)
        {
            if (set.Fault is not null)
            {
                continue;
            }

            KnownSet known = Recall(set);
            emptyLink ??= known.EmptyLink;
            KlvSetDescriptor? holder = set.Path.Length > 0 ? packet : null;
            bool marksHolder = holder is not null && !known.Links.Exists(link => link.Kind == MarkingLinkKind.Item);
            foreach (MarkingLink link in known.Links)
            {
                linked.Add(new LinkedSet(new MarkingOrigin(streamId, holder, set.Path, link), known.Marking, marksHolder));
            }
        }

        return new PacketSets(found, [.. linked], emptyLink);
    }

    private KnownSet Recall(FoundSet set)
    {
        foreach (KnownSet known in _known)
        {
            if (known.Set.HasItemsOf(set))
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

    /// <summary>The packets of one set in one stream.</summary>
    private sealed class Sender
    {
        public MarkingSearch Search { get; } = new();

        /// <summary>What the last of them said that said anything.</summary>
        public PacketSets Last { get; set; } = PacketSets.None;
    }
}
