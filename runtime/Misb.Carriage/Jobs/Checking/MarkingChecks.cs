using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Whether everything has a marking that can be read, and every link names something. It observes after the timeline.</summary>
internal sealed class MarkingChecks(RecordingReader recording, MarkingTimeline timeline, FindingGroups findings) : RecordingObserver
{
    /// <summary>The shortest time within which a standard wants a Security set.</summary>
    public const int OverdueSeconds = 30;

    private readonly PacketKeys _keys = new();
    private bool _hasSet;
    private bool _hasDamagedSet;

    public override void OnPacket(in DecodedPacket packet)
    {
        _keys.Add(packet);
        _hasSet |= timeline.LastSets.Count > 0;
        if (timeline.LastEmptyLink is { } kind)
        {
            FormattableString message = $"{packet.Place}A Security set has a link ({kind}) that is all zeros. It is taken for no link.";
            findings.Add(CheckRules.EmptyLink, packet.Carried.Offset, message);
        }

        if (timeline.LastFault is { } fault)
        {
            _hasDamagedSet = true;
            FormattableString message = $"{packet.Place}The marking cannot be read, which does not make it unclassified. {fault}";
            findings.Add(CheckRules.UnreadableMarking, packet.Carried.Offset, message);
        }

        AnnounceIfUnmarked();
    }

    public override void OnFrame(VideoFrame frame) => AnnounceIfUnmarked();

    /// <summary>Makes the checks that need the markings of the whole input.</summary>
    public void Finish()
    {
        // A file that claims an ISM marking is marked by that, and the requirements of its profile cover it.
        if (!timeline.OfContainer.ClaimsIsm)
        {
            CheckAllIsMarked();
        }

        HashSet<MarkingLink> items = [.. _keys.Found.Select(MarkingLink.ToItem)];
        foreach (MarkingSource source in timeline.Sources.Where(source => !HasTarget(source.Origin.Link, items, timeline.Resolver.Targets)))
        {
            ReportLinkToNothing(source.Origin.Link, source.FirstOffset);
        }
    }

    // A description may have a marking in a token too damaged to give a packet.
    private bool HasMarking() => _hasSet || _hasDamagedSet || timeline.OfContainer.RolledUp is { State: not MarkingState.Unmarked };

    private KlvFinding NoMarking() =>
        new(CheckRules.NoMarking, 0, "There is no Security set, which does not make the input unclassified.")
        {
            Severity = findings.StanagSeverity,
        };

    private void AnnounceIfUnmarked()
    {
        if (findings.IsWatched && recording.Clock.Seconds > OverdueSeconds && !HasMarking())
        {
            findings.Announce(NoMarking());
        }
    }

    private void CheckAllIsMarked()
    {
        if (!HasMarking())
        {
            findings.Add(NoMarking());
        }
        else if (recording.IsDescription)
        {
            CheckSectionsAreMarked();
        }
        else if (_hasSet && timeline.UnmarkedPart is { } part)
        {
            FormattableString name = part.SetKey is { } key
                ? (FormattableString)$"the packets with the key {key}"
                : $"stream {part.StreamId}";
            bool isOfOtherFeed = timeline.Sources.All(source => timeline.FeedOf(source.Origin.StreamId) != timeline.FeedOf(part.StreamId));
            string scope = isOfOtherFeed ? "everything in that feed. The sets of other feeds do not count" : "everything";
            KlvFinding finding = FindingGroups.Create(
                CheckRules.PartUnmarked,
                timeline.Changes[0].Offset,
                $"No Security set marks {name}, or {scope}."
            );

            findings.OfFeed(timeline.FeedOf(part.StreamId)).Add(finding with { Severity = findings.StanagSeverity });
        }
    }

    private void CheckSectionsAreMarked()
    {
        long offset = timeline.Changes.Count > 0 ? timeline.Changes[0].Offset : 0;
        IEnumerable<int> sections = timeline.Resolver.Targets.Streams.Select(section => section.Id).OfType<int>();
        foreach (int index in sections.Where(index => timeline.OfContainer.ForStream(index).State == MarkingState.Unmarked))
        {
            Report(CheckRules.PartUnmarked, offset, $"No Security set marks media section {index + 1}, or the session.");
        }
    }

    private void Report(KlvRule rule, long offset, FormattableString message) =>
        findings.Add(FindingGroups.Create(rule, offset, message) with { Severity = findings.StanagSeverity });

    /// <summary>KLV that was taken out of its stream, or put into a description, may name what is not beside it.</summary>
    private bool HasTarget(MarkingLink link, HashSet<MarkingLink> items, LinkTargets targets)
    {
        if (link.IsMalformed)
        {
            return false;
        }

        return link.Kind == MarkingLinkKind.Item
            ? items.Contains(link) || recording.IsDescription
            : !recording.Layout.IsMpeg || targets.HasWholeOrStream(link);
    }

    private void ReportLinkToNothing(MarkingLink link, long offset)
    {
        bool isDoubtful = link.Kind == MarkingLinkKind.Item && KlvKey.TryParse(link.Id, out KlvKey key) && _keys.MayHold(key);
        string verdict = isDoubtful
            ? "which was not found, unless it is a local tag whose key the definition does not give"
            : "which the input does not have";
        KlvFinding finding = FindingGroups.Create(CheckRules.LinkToNothing, offset, $"A Security set is linked to {link}, {verdict}.");
        findings.Add(isDoubtful ? finding with { Severity = KlvSeverity.Warning } : finding, subject: link);
    }
}
