using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The findings of one check. Equal ones are counted, and the one with the lowest offset speaks for them.</summary>
internal sealed class FindingGroups(CheckOptions options)
{
    private const int MaxGroups = 4096;
    private const int NoSlot = -1;

    // Past the limit of groups, findings are no longer told apart by their subject.
    private static readonly object AnySubject = new();

    private readonly HashSet<string> _disabled = new(options.DisabledRules, StringComparer.OrdinalIgnoreCase);
    private HashSet<Kind> _told = [];
    private int _feed = FeedStreamIds.FirstBase;
    private Tally<Kind, KlvFinding> _tally = new();

    public bool IsStanag => options.Profile == CheckProfile.Stanag4609;

    /// <summary>Whether anyone is told of findings before the end, so that it is worth looking for what is overdue.</summary>
    public bool IsWatched => options.OnFinding is not null;

    /// <summary>For what only the STANAG demands outright.</summary>
    public KlvSeverity StanagSeverity => IsStanag ? KlvSeverity.Error : KlvSeverity.Warning;

    public static KlvFinding Create(KlvRule rule, long offset, FormattableString message) =>
        new(rule, offset, FormattableString.Invariant(message));

    /// <summary>
    /// Findings are equal if they have the same rule, severity, clause and subject. The subject is the item, unless given.
    /// </summary>
    public void Add(in KlvFinding finding, object? subject = null, long count = 1) => Take(finding, finding.Offset, subject, count);

    /// <summary>Adds a finding of a packet, whose own offset counts from the start of that.</summary>
    public void AddAt(long offset, in KlvFinding finding) => Take(finding, offset, subject: null, count: 1);

    /// <summary>Tells of a fault that has begun, without counting it. It is added when its extent is known.</summary>
    public void Announce(KlvFinding finding, object? subject = null)
    {
        if (!_disabled.Contains(finding.Rule.Id))
        {
            TellOnce(KindOf(finding, subject), finding);
        }
    }

    /// <summary>The message is put into words only if it is to speak for its group.</summary>
    public void Add(KlvRule rule, long offset, FormattableString message, object? subject = null)
    {
        if (!TryCount(KindOf(new KlvFinding(rule, offset, message: ""), subject), offset, count: 1))
        {
            Add(Create(rule, offset, message), subject);
        }
    }

    /// <summary>A view for the checks of one feed. What they find is counted apart, and names the feed.</summary>
    public FindingGroups OfFeed(int feedBase) =>
        new(options)
        {
            _tally = _tally,
            _told = _told,
            _feed = feedBase,
        };

    public FindingGroups Copy() => new(options with { OnFinding = null }) { _tally = _tally.Copy() };

    public List<CheckFinding> ToList() =>
        [
            .. _tally
                .Groups.Select(Summarize)
                .OrderByDescending(finding => finding.Severity)
                .ThenBy(finding => finding.Offset)
                .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal),
        ];

    private void Take(in KlvFinding finding, long offset, object? subject, long count)
    {
        Kind kind = KindOf(finding, subject);
        if (TryCount(kind, offset, count))
        {
            return;
        }

        if (_tally.GroupCount >= MaxGroups && !_tally.Contains(kind))
        {
            kind = kind with { Subject = AnySubject, Slot = NoSlot };
        }

        KlvFinding placed = finding with { Offset = offset };
        _tally.Add(kind, FeedStreamIds.Name(placed, _feed), count, place: offset);
        TellOnce(kind, placed);
    }

    /// <summary>Whether no more than counting is needed, as for all but the first of the findings that a stream repeats.</summary>
    private bool TryCount(in Kind kind, long offset, long count) =>
        _tally.TryCount(kind, count, offset) || _disabled.Contains(kind.Rule.Id);

    private Kind KindOf(in KlvFinding finding, object? subject)
    {
        // An item has a descriptor for each of its encodings, so it is known by its set and slot.
        int slot = subject is null && finding.Item is { } item ? item.Slot : NoSlot;
        return new Kind(finding.Rule, finding.Severity, finding.Clause, subject ?? finding.Set, slot, _feed);
    }

    private static CheckFinding Summarize(Counted<KlvFinding> group)
    {
        KlvFinding first = group.First;
        return new CheckFinding(first.Rule, first.Severity, first.Clause, group.Count, first.Offset, first.Message);
    }

    private void TellOnce(Kind kind, KlvFinding finding)
    {
        if (options.OnFinding is { } tell && _told.Add(kind))
        {
            tell(Summarize(new Counted<KlvFinding>(FeedStreamIds.Name(finding, _feed), Count: 1)));
        }
    }

    private readonly record struct Kind(KlvRule Rule, KlvSeverity Severity, string? Clause, object? Subject, int Slot, int Feed)
    {
        // The clause seldom tells kinds apart, and its text is slow to hash.
        public override int GetHashCode() => HashCode.Combine(Rule.GetHashCode(), Subject?.GetHashCode() ?? 0, Slot, Feed);
    }
}
