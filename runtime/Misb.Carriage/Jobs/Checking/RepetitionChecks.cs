using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Whether the Security sets are sent often enough, at all and for each link. It observes after the timeline.</summary>
internal sealed class RepetitionChecks(StreamClock clock, MarkingTimeline timeline, FindingGroups findings) : RecordingObserver
{
    private const string VersionClause = "ST 0102.12";
    private const string AnySet = "a Security set";

    private readonly Dictionary<MarkingLink, Sighting> _lastOfLink = [];
    private Sighting? _last;

    public override void OnPacket(in DecodedPacket packet)
    {
        if (timeline.LastSets.Count == 0 || timeline.OfContainer.ClaimsIsm)
        {
            AnnounceGap();
            return;
        }

        // Where no set at all was sent, the gap of each link is not told as well.
        Sighting previous = _last ?? new Sighting(Seconds: 0, Offset: 0, timeline.LastSets[0].Marking);
        bool isGapTold = ReportGap(previous, AnySet);
        foreach (LinkedSet set in timeline.LastSets)
        {
            MarkingLink link = set.Origin.Link;
            bool isKnown = _lastOfLink.TryGetValue(link, out Sighting before);
            if (isKnown && !isGapTold)
            {
                _ = ReportGap(before, $"the Security set for {link}");
            }

            // The timeline limits its sources, and so these too.
            _last = new Sighting(clock.Seconds, packet.Carried.Offset, set.Marking);
            if (isKnown || _lastOfLink.Count <= timeline.Sources.Count)
            {
                _lastOfLink[link] = _last.Value;
            }
        }
    }

    public override void OnFrame(VideoFrame frame) => AnnounceGap();

    public override void OnEnd()
    {
        if (_last is { } last)
        {
            _ = ReportGap(last, AnySet);
        }
    }

    private void AnnounceGap()
    {
        if (findings.IsWatched && _last is { } last && GapSince(last, AnySet) is { } gap)
        {
            findings.Announce(gap);
        }
    }

    /// <summary>True if too much time has passed since a set was seen.</summary>
    private bool ReportGap(Sighting since, string what)
    {
        if (GapSince(since, what) is not { } gap)
        {
            return false;
        }

        findings.Add(gap);
        return true;
    }

    private KlvFinding? GapSince(Sighting since, string what)
    {
        double gap = clock.Seconds - since.Seconds;
        int limit = since.Marking.RepetitionSeconds;
        if (gap <= limit + StreamClock.Slack)
        {
            return null;
        }

        FormattableString message = $"From here, {gap:0.#} s pass without {what}. The limit is {limit} s.";
        return FindingGroups.Create(CheckRules.MarkingGap, since.Offset, message) with
        {
            Severity = since.Marking.HasOwnRepetitionRule ? KlvSeverity.Error : findings.StanagSeverity,
            Clause = since.Marking.HasOwnRepetitionRule ? VersionClause : CheckRules.MarkingGap.Clause,
        };
    }

    private readonly record struct Sighting(double Seconds, long Offset, SecurityMarking Marking);
}
