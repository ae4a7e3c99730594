using Microsoft.CodeAnalysis;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers;

/// <summary>Gathers what is wrong with the encoders of one body, once each, however often an encoder is used.</summary>
internal sealed class Complaints
{
    private readonly List<Complaint> _all = [];
    private readonly Dictionary<SyntaxNode, string> _wanted = [];
    private readonly HashSet<SyntaxNode> _disputed = [];

    public static List<Complaint> About(IEnumerable<EncoderUse> uses)
    {
        var complaints = new Complaints();
        var checker = new EncoderChecker(complaints);
        foreach (EncoderUse use in uses)
        {
            int first = complaints._all.Count;
            checker.Check(use);
            if (use.Fate == Fate.Validated)
            {
                complaints.LeaveToRunTime(first);
            }
        }

        return complaints.Distinct();
    }

    public void Add(KlvFinding finding, SyntaxNode site, string? replacement = null) => _all.Add(new Complaint(finding, site, replacement));

    /// <summary>Notes what one use needs a text to be. If uses disagree there is no fix: GB is Gabon to one, Britain to another.</summary>
    public void Want(SyntaxNode site, string text)
    {
        if (_wanted.TryGetValue(site, out string? earlier) && earlier != text)
        {
            _disputed.Add(site);
        }

        _wanted[site] = text;
    }

    private static string KindOf(Complaint complaint) =>
        complaint.IsMissingItem ? complaint.Finding.Rule.Id + complaint.Finding.Severity : complaint.Finding.Message;

    /// <summary>Code that only validates an encoder expects to hear what it lacks, and writes nothing wrong.</summary>
    private void LeaveToRunTime(int first)
    {
        List<Complaint> found = [.. _all.Skip(first)];
        _all.RemoveRange(first, found.Count);
        _all.AddRange(found.Where(complaint => !complaint.IsMissingItem).Select(complaint => complaint with { IsError = false }));
    }

    private List<Complaint> Distinct() =>
        [
            .. from complaint in _all
            group complaint by (complaint.Site, KindOf(complaint)) into same
            let gravest = same.FirstOrDefault(complaint => complaint.IsError) ?? same.First()
            select _disputed.Contains(gravest.Site) ? gravest with { Replacement = null } : gravest,
        ];
}
