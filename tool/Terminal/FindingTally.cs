using Misb.Carriage;
using Misb.Carriage.Editing;
using Misb.Carriage.Markings;
using Misb.Carriage.Rtp;
using Misb.Klv;
using Misb.Tool.Commands;

namespace Misb.Tool;

/// <summary>The faults that a command met in its input, by rule.</summary>
internal sealed class FindingTally
{
    private readonly Tally<(KlvRule Rule, string? Message), KlvFinding> _byRule = new();

    public IReadOnlyCollection<Counted<KlvFinding>> Groups => _byRule.Groups;

    /// <summary>Whether something in the input could not be read, rather than only being signalled wrongly.</summary>
    public bool HasDamage => Harmful.Any(group => group.First.Severity == KlvSeverity.Error);

    private IEnumerable<Counted<KlvFinding>> Harmful =>
        Groups.Where(group => group.First.Severity > KlvSeverity.Info && !group.First.Rule.IsHarmless);

    /// <summary>The guard's warnings are few and each names another marking, so none is counted under the first.</summary>
    public void Add(KlvFinding finding) => _byRule.Add((finding.Rule, NamesItsOwnSubject(finding.Rule) ? finding.Message : null), finding);

    /// <summary>Tells of what may have cost data. <c>misb info</c> lists the rest.</summary>
    public void TellDamage(Session session, string inputName)
    {
        foreach ((KlvFinding first, long count) in Harmful)
        {
            string more = count > 1 ? $" And {count - 1} more." : "";
            session.Tell($"{inputName}, byte {first.Offset}: {first}{more}");
            if (first.Rule == KlvRules.WrongChecksum || first.Rule == KlvRules.MissingChecksum)
            {
                session.TellOfInput("--ignore-checksum reads such packets anyway.");
            }
            else if (first.Rule == RtpRules.FeedsMerged)
            {
                session.TellOfInput(CommonOptions.FeedAdvice);
            }
        }

        if (Groups.Any(group => group.First.Rule == GuardRules.UnknownSet))
        {
            session.TellOfInput(DefinitionOption.Advice);
        }
    }

    private static bool NamesItsOwnSubject(KlvRule rule) => GuardRules.All.Contains(rule) || EditRules.All.Contains(rule);
}
