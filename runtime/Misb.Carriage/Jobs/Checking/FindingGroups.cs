using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>Counts equal findings and keeps the first of each, so that memory does not grow with the input.</summary>
internal sealed class FindingGroups(CheckOptions options)
{
    private const int MaxGroups = 4096;

    private readonly HashSet<string> _disabled = new(options.DisabledRules, StringComparer.OrdinalIgnoreCase);
    private Dictionary<(KlvRule, KlvSeverity, string?, object?), (CheckFinding First, long Count)> _groups = [];

    public bool IsStanag => options.Profile == CheckProfile.Stanag4609;

    /// <summary>For what only the STANAG demands outright.</summary>
    public KlvSeverity StanagSeverity => IsStanag ? KlvSeverity.Error : KlvSeverity.Warning;

    /// <summary>Findings are equal if they have the same rule, severity, clause and subject. The subject is the item, unless given.</summary>
    public void Add(KlvFinding finding, object? subject = null, long count = 1)
    {
        if (_disabled.Contains(finding.Rule.Id))
        {
            return;
        }

        // An item has a descriptor for each of its encodings, so it is known by its name.
        var key = (finding.Rule, finding.Severity, finding.Clause, Subject: (object?)(subject ?? (finding.Set, finding.Item?.Name)));
        if (_groups.Count >= MaxGroups && !_groups.ContainsKey(key))
        {
            key.Subject = null;
        }

        (CheckFinding? first, long before) = _groups.GetValueOrDefault(key);
        if (first is null || finding.Offset < first.Offset)
        {
            first = new CheckFinding(finding.Rule, finding.Severity, finding.Clause, 0, finding.Offset, finding.Message);
        }

        _groups[key] = (first, before + count);
    }

    public void Add(KlvRule rule, long offset, FormattableString message, object? subject = null) =>
        Add(Create(rule, offset, message), subject);

    public static KlvFinding Create(KlvRule rule, long offset, FormattableString message) =>
        new(rule, offset, FormattableString.Invariant(message));

    public FindingGroups Copy() => new(options) { _groups = new(_groups) };

    public List<CheckFinding> ToList() =>
        [
            .. _groups
                .Values.Select(group => group.First with { Count = group.Count })
                .OrderByDescending(finding => finding.Severity)
                .ThenBy(finding => finding.Offset)
                .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal),
        ];
}
