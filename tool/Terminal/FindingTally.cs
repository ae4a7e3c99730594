using Misb.Carriage;
using Misb.Klv;

namespace Misb.Tool;

/// <summary>Counts findings by rule, and keeps the first of each.</summary>
internal sealed class FindingTally
{
    private readonly Dictionary<KlvRule, Entry> _entries = [];

    /// <summary>Whether something in the input could not be read, rather than only being signalled wrongly.</summary>
    public bool HasDamage =>
        _entries.Values.Any(entry => entry.First.Severity == KlvSeverity.Error && !KlvMedia.IsHarmless(entry.First.Rule));

    public IEnumerable<(KlvFinding First, long Count)> Entries => _entries.Values.Select(entry => (entry.First, entry.Count));

    public void Add(KlvFinding finding) =>
        (_entries.GetValueOrDefault(finding.Rule) ?? (_entries[finding.Rule] = new Entry(finding))).Count++;

    /// <summary>Tells of what may have cost data. <c>misb info</c> lists the rest.</summary>
    public void TellDamage(Session session, string inputName)
    {
        foreach (
            Entry entry in _entries.Values.Where(entry => entry.First.Severity > KlvSeverity.Info && !KlvMedia.IsHarmless(entry.First.Rule))
        )
        {
            session.Tell(
                $"{inputName}, byte {entry.First.Offset}: {entry.First}{(entry.Count > 1 ? $" And {entry.Count - 1} more." : "")}"
            );
            if (entry.First.Rule == KlvRules.WrongChecksum || entry.First.Rule == KlvRules.MissingChecksum)
            {
                session.Tell("--ignore-checksum reads such packets anyway.");
            }
        }
    }

    private sealed record Entry(KlvFinding First)
    {
        public long Count { get; set; }
    }
}
