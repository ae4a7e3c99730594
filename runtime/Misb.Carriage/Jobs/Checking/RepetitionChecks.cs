using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Whether the Security sets are sent often enough, at all and for each link. It observes after the timeline.</summary>
internal sealed class RepetitionChecks(StreamClock clock, MarkingTimeline timeline, FindingGroups findings) : RecordingObserver
{
    private const string VersionClause = "ST 0102.12";

    private readonly Dictionary<MarkingLink, Sighting> _lastOfLink = [];
    private Sighting? _last;

    public override void OnPacket(in DecodedPacket packet)
    {
        IReadOnlyList<LinkedSet> sets = timeline.LastSets;
        if (sets.Count == 0 || timeline.OfContainer.ClaimsIsm)
        {
            AnnounceGap();
            return;
        }

        // Where no set at all was sent, the gap of each link is not told as well.
        Sighting previous = _last ?? new Sighting(Seconds: 0, Offset: 0, sets[0].Marking);
        bool isGapTold = ReportGap(previous);
        for (int i = 0; i < sets.Count; i++)
        {
            LinkedSet set = sets[i];
            _last = new Sighting(clock.Seconds, packet.Carried.Offset, set.Marking);
            FollowLink(set.Origin.Link, _last.Value, isGapTold);
        }
    }

    public override void OnFrame(VideoFrame frame) => AnnounceGap();

    public override void OnEnd()
    {
        if (_last is { } last)
        {
            _ = ReportGap(last);
        }
    }

    private void FollowLink(MarkingLink link, Sighting now, bool isGapTold)
    {
        ref Sighting last = ref CollectionsMarshal.GetValueRefOrNullRef(_lastOfLink, link);
        if (!Unsafe.IsNullRef(ref last))
        {
            if (!isGapTold)
            {
                _ = ReportGap(last, link);
            }

            last = now;
        }
        else if (_lastOfLink.Count <= timeline.Sources.Count)
        {
            // The timeline limits its sources, and so these too.
            _lastOfLink.Add(link, now);
        }
    }

    private void AnnounceGap()
    {
        if (findings.IsWatched && _last is { } last && IsOverdue(last))
        {
            findings.Announce(GapSince(last, link: null));
        }
    }

    /// <summary>True if too much time has passed since a set was seen.</summary>
    private bool ReportGap(Sighting since, MarkingLink? link = null)
    {
        bool isOverdue = IsOverdue(since);
        if (isOverdue)
        {
            findings.Add(GapSince(since, link));
        }

        return isOverdue;
    }

    private bool IsOverdue(Sighting since)
    {
        // The set's own limit takes a look at its version, which most packets are spared.
        double gap = clock.Seconds - since.Seconds;
        return gap > MarkingChecks.OverdueSeconds && gap > since.Marking.RepetitionSeconds + StreamClock.Slack;
    }

    private KlvFinding GapSince(Sighting since, MarkingLink? link)
    {
        double gap = clock.Seconds - since.Seconds;
        int limit = since.Marking.RepetitionSeconds;
        string what = link is null ? "a Security set" : $"the Security set for {link}";
        FormattableString message = $"From here, {gap:0.#} s pass without {what}. The limit is {limit} s.";
        return FindingGroups.Create(CheckRules.MarkingGap, since.Offset, message) with
        {
            Severity = since.Marking.HasOwnRepetitionRule ? KlvSeverity.Error : findings.StanagSeverity,
            Clause = since.Marking.HasOwnRepetitionRule ? VersionClause : CheckRules.MarkingGap.Clause,
        };
    }

    private readonly record struct Sighting(double Seconds, long Offset, SecurityMarking Marking);
}
