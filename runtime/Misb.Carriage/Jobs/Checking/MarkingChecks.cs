using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Checking;

/// <summary>Whether everything is marked, often enough, and consistently. It observes each packet after the log.</summary>
internal sealed class MarkingChecks(RecordingReader recording, MarkingLog log, FindingGroups findings) : RecordingObserver
{
    // The requirement of revision 12 is numbered for revision 10.
    private const int FirstVersionWithLimit = 10;
    private const int VersionLimit = 30;
    private const int StanagLimit = 60;

    // The sets of the whole and of a part are separate packets, so one of them changes first.
    private const double SecondsToAgree = 1;

    private readonly PacketKeys _keys = new();
    private readonly Dictionary<MarkingLink, Sighting> _lastOfLink = [];
    private Sighting? _last;
    private (KlvFinding Finding, double Seconds, bool IsReported)? _understated;
    private int _changesSeen;
    private bool _hasAnySet;

    /// <summary>A GIMI file is marked by its Security XML, and its requirements cover that.</summary>
    private bool IsMarkedOtherwise => recording.Gimi?.ClaimsSecurity == true;

    public override void OnPacket(in DecodedPacket packet)
    {
        long offset = packet.Carried.Offset;
        _keys.Add(packet);
        _hasAnySet |= log.LastSets.Count > 0 || log.LastFault is not null;
        if (log.LastFault is { } fault)
        {
            findings.Add(
                CheckRules.UnreadableMarking,
                offset,
                $"{packet.Place}The marking cannot be read, which does not make it unclassified. {fault}"
            );
        }

        if (log.LastSets.Count > 0 && !IsMarkedOtherwise)
        {
            CheckRepetition(offset);
        }

        ReportUnderstated(isEnd: false);
        if (_changesSeen < log.Changes.Count && recording.Description is null)
        {
            _changesSeen = log.Changes.Count;
            CompareWholeWithParts(offset);
        }
    }

    public override void OnEnd()
    {
        ReportUnderstated(isEnd: true);
        if (_last is { } last)
        {
            _ = ReportGap(last, "a Security set");
        }
    }

    public void Finish(MediaMarkings markings)
    {
        if (!_hasAnySet && !IsMarkedOtherwise && (recording.Description is null || markings.Highest.State == MarkingState.Unmarked))
        {
            findings.Add(
                new KlvFinding(CheckRules.NoMarking, 0, "There is no Security set, which does not make the input unclassified.")
                {
                    Severity = findings.StanagSeverity,
                }
            );
        }
        else if (_last is not null && markings.Unmarked is { } part && recording.Description is null)
        {
            string name = part.SetKey is { } key
                ? $"the packets with the key {key}"
                : FormattableString.Invariant($"stream {part.StreamId}");
            findings.Add(
                new KlvFinding(CheckRules.PartUnmarked, markings.Changes[0].Offset, $"No Security set marks {name}, or everything.")
                {
                    Severity = findings.StanagSeverity,
                }
            );
        }

        HashSet<MarkingLink> items = [.. _keys.Found.Select(MarkingLink.ToItem)];
        foreach (MarkingSource source in markings.Sources.Where(source => !Exists(source.Origin.Link, items)))
        {
            MarkingLink link = source.Origin.Link;
            bool isDoubtful = link.Kind == MarkingLinkKind.Item && KlvKey.TryParse(link.Id, out KlvKey key) && _keys.MayHold(key);
            string verdict = isDoubtful
                ? "which was not found, unless it is a local tag whose key the definition does not give"
                : "which the input does not have";
            KlvFinding finding = FindingGroups.Create(
                CheckRules.LinkToNothing,
                source.Changes[0].Offset,
                $"A Security set is linked to {link}, {verdict}."
            );
            findings.Add(isDoubtful ? finding with { Severity = KlvSeverity.Warning } : finding, link);
        }
    }

    /// <summary>KLV that was taken out of its stream, or put into a description, may name what is not beside it.</summary>
    private bool Exists(MarkingLink link, HashSet<MarkingLink> items) =>
        link.Id != MarkingLink.Malformed
        && link.Kind switch
        {
            MarkingLinkKind.Item => items.Contains(link) || recording.Description is not null,
            MarkingLinkKind.Stream => !recording.Layout.IsMpeg
                || recording.Layout.PesIds.Values.Any(id => MarkingLink.ToStream(id) == link),
            _ => !recording.Layout.IsMpeg || recording.Layout.IsWhole(link) || recording.Layout.StreamsOf(link).Count > 0,
        };

    private void CheckRepetition(long offset)
    {
        bool? isReported = null;
        foreach ((MarkingOrigin origin, SecurityMarking marking, _) in log.LastSets)
        {
            var now = new Sighting(
                recording.Clock.Seconds,
                offset,
                marking.State == MarkingState.Marked && marking.Set.Version >= FirstVersionWithLimit
            );
            isReported ??= ReportGap(_last ?? now with { Seconds = 0, Offset = 0 }, "a Security set");
            if (isReported == false && _lastOfLink.TryGetValue(origin.Link, out Sighting before))
            {
                _ = ReportGap(before, $"the Security set for {origin.Link}");
            }

            _last = now;
            if (_lastOfLink.Count <= log.Sources.Count || _lastOfLink.ContainsKey(origin.Link))
            {
                _lastOfLink[origin.Link] = now;
            }
        }
    }

    private bool ReportGap(Sighting since, string what)
    {
        double gap = recording.Clock.Seconds - since.Seconds;
        int limit = since.HasVersionLimit ? VersionLimit : StanagLimit;
        if (gap <= limit + StreamClock.Slack)
        {
            return false;
        }

        KlvFinding finding = FindingGroups.Create(
            CheckRules.MarkingGap,
            since.Offset,
            $"From here, {gap:0.#} s pass without {what}. The limit is {limit} s."
        );
        findings.Add(
            since.HasVersionLimit
                ? finding with
                {
                    Severity = KlvSeverity.Error,
                    Clause = "ST 0102.12",
                }
                : finding with
                {
                    Severity = findings.StanagSeverity,
                }
        );
        return true;
    }

    private void CompareWholeWithParts(long offset)
    {
        int? id = recording.Transport?.Tables.TransportStreamId;
        List<MarkingSource> marked = [.. log.Sources.Where(source => source.Current.State == MarkingState.Marked)];
        List<MarkingSource> whole = marked.FindAll(source => MediaLayout.IsWhole(source.Origin.Link, id));

        // A nested set without links speaks for the whole only where no set is sent for that purpose.
        List<MarkingSource> stated = whole.FindAll(source =>
            source.Origin.Holder is null || source.Origin.Link.Kind != MarkingLinkKind.None
        );
        Classification? level = (stated.Count > 0 ? stated : whole).Max(source => source.Current.Classification);
        MarkingSource? part = marked
            .Where(source => source.Origin.Link.Kind != MarkingLinkKind.TransportStream || whole.Contains(source))
            .MaxBy(source => source.Current.Classification);
        if (part?.Current.Classification > level)
        {
            string name = part.Origin is { Link.Kind: MarkingLinkKind.None, Holder: { } holder }
                ? $"its {holder.Name} set"
                : part.Origin.Link.ToString();
            _understated ??= (
                FindingGroups.Create(
                    CheckRules.WholeMarkedLower,
                    offset,
                    $"The whole is marked {level}, but {name} is {part.Current.Classification}."
                ),
                recording.Clock.Seconds,
                false
            );
        }
        else
        {
            _understated = null;
        }
    }

    private void ReportUnderstated(bool isEnd)
    {
        if (_understated is (var finding, var since, false) && (isEnd || recording.Clock.Seconds - since > SecondsToAgree))
        {
            findings.Add(finding);
            _understated = (finding, since, true);
        }
    }

    private readonly record struct Sighting(double Seconds, long Offset, bool HasVersionLimit);
}
