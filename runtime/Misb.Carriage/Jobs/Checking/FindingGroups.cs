using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The findings of one check. Equal ones are counted, and the one with the lowest offset speaks for them.</summary>
internal sealed class FindingGroups(CheckOptions options)
{
    private const int MaxGroups = 4096;

    private readonly HashSet<string> _disabled = new(options.DisabledRules, StringComparer.OrdinalIgnoreCase);
    private Tally<Kind, KlvFinding> _tally = new(placeOf: finding => finding.Offset);

    public bool IsStanag => options.Profile == CheckProfile.Stanag4609;

    /// <summary>For what only the STANAG demands outright.</summary>
    public KlvSeverity StanagSeverity => IsStanag ? KlvSeverity.Error : KlvSeverity.Warning;

    public static KlvFinding Create(KlvRule rule, long offset, FormattableString message) =>
        new(rule, offset, FormattableString.Invariant(message));

    /// <summary>
    /// Findings are equal if they have the same rule, severity, clause and subject. The subject is the item, unless given.
    /// </summary>
    public void Add(KlvFinding finding, object? subject = null, long count = 1)
    {
        if (_disabled.Contains(finding.Rule.Id))
        {
            return;
        }

        var kind = new Kind(finding.Rule, finding.Severity, finding.Clause, subject ?? new ItemName(finding.Set, finding.Item?.Name));
        if (_tally.Groups.Count >= MaxGroups && !_tally.Contains(kind))
        {
            kind = kind with { Subject = null };
        }

        _tally.Add(kind, finding, count);
    }

    public void Add(KlvRule rule, long offset, FormattableString message, object? subject = null) =>
        Add(Create(rule, offset, message), subject);

    public FindingGroups Copy() => new(options) { _tally = _tally.Copy() };

    public List<CheckFinding> ToList() =>
        [
            .. _tally
                .Groups.Select(Summarize)
                .OrderByDescending(finding => finding.Severity)
                .ThenBy(finding => finding.Offset)
                .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal),
        ];

    private static CheckFinding Summarize(Counted<KlvFinding> group)
    {
        KlvFinding first = group.First;
        return new CheckFinding(first.Rule, first.Severity, first.Clause, group.Count, first.Offset, first.Message);
    }

    private readonly record struct Kind(KlvRule Rule, KlvSeverity Severity, string? Clause, object? Subject);

    // An item has a descriptor for each of its encodings, so it is known by its name.
    private sealed record ItemName(KlvSetDescriptor? Set, string? Name);
}
