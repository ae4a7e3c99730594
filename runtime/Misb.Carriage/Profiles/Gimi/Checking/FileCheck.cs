using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>One run of the checker: the file, and what has been found.</summary>
internal sealed class FileCheck(GimiFile file, GimiCheckOptions options)
{
    private readonly HashSet<(ulong, Guid)> _contentIds = [];

    public GimiFile File => file;

    public GimiCheckOptions Options => options;

    public List<KlvFinding> Findings { get; } = [];

    public void Break(int requirement, long offset, string message, KlvSeverity severity = KlvSeverity.Error) =>
        Findings.Add(new KlvFinding(GimiRules.Requirement(requirement), offset, message) { Severity = severity });

    public void Break(int requirement, GimiItem item, string fault, KlvSeverity severity = KlvSeverity.Error) =>
        Break(requirement, item.Entry.Offset, $"{item} {fault}.", severity);

    public void Break(int requirement, GimiTrack track, string fault, KlvSeverity severity = KlvSeverity.Error) =>
        Break(requirement, track.Box.Offset, $"{track} {fault}.", severity);

    /// <summary>Tests every sample, and reports each broken rule once: at its first sample, with the number of others.</summary>
    public void EachSample(GimiTrack track, Func<GimiSample, (KlvRule Rule, string Fault)?> test, IEnumerable<GimiSample>? order = null)
    {
        Dictionary<KlvRule, (GimiSample First, string Fault, int Count)> broken = [];
        foreach (GimiSample sample in track.ExternalLocation is null ? order ?? track.Samples : [])
        {
            if (test(sample) is var (rule, fault))
            {
                broken[rule] = broken.TryGetValue(rule, out var earlier) ? earlier with { Count = earlier.Count + 1 } : (sample, fault, 1);
            }
        }

        foreach ((KlvRule rule, (GimiSample first, string fault, int count)) in broken)
        {
            Findings.Add(new KlvFinding(rule, first.Offset, $"{first} {fault}{(count > 1 ? $" ({count} samples in all)" : "")}."));
        }
    }

    /// <summary>What is wrong with a Content ID, which is then taken: its form, or under <paramref name="uniqueness"/> that it is missing or used twice.</summary>
    public (KlvRule Rule, string Fault)? TakeContentId(string? id, int uniqueness, bool mayRepeat = false) =>
        string.IsNullOrEmpty(id) ? (GimiRules.Requirement(uniqueness), "has no Content ID")
        : ContentIdForm.Parse(id, out var value) is { } form
            ? (GimiRules.Requirement(form), $"has the malformed Content ID {Quoted.Text(id)}")
        : !_contentIds.Add(value) && !mayRepeat
            ? (GimiRules.Requirement(uniqueness), $"has the Content ID {id}, which other content has too")
        : null;

    public void RequireContentId(string? id, int uniqueness, long offset, string subject, bool mayRepeat = false)
    {
        if (TakeContentId(id, uniqueness, mayRepeat) is var (rule, fault))
        {
            Findings.Add(new KlvFinding(rule, offset, $"{subject} {fault}."));
        }
    }
}
