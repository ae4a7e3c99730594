using Misb.Klv.Faults;

namespace Misb.Generators.Analyzers.Repairs;

/// <summary>The text that was plainly meant. It mends all faults at once, so the fixes of one value never conflict.</summary>
internal sealed class TextRepair
{
    /// <summary>One repair can uncover another, as a code does once it is in capitals; each round settles one kind.</summary>
    private const int MaxRounds = 8;

    private readonly KnownSet _known;
    private readonly KlvItemDescriptor _item;
    private readonly string _repaired;
    private readonly List<KlvFinding> _before;
    private readonly List<KlvFinding> _after;

    public TextRepair(KnownSet known, KlvItemDescriptor item, string text)
    {
        _known = known;
        _item = item;
        _repaired = text;
        _before = _after = Check(text);
        for (int round = 0; round < MaxRounds && Improve(_repaired, _after) is { } better; round++)
        {
            _repaired = better;
            _after = Check(better);
        }
    }

    /// <summary>The repaired text, if it is rid of the finding and breaks no rule that the original kept.</summary>
    public string? For(KlvFinding finding) =>
        _after.Exists(left => left.Rule == finding.Rule && string.Equals(CodeOf(left), CodeOf(finding), StringComparison.OrdinalIgnoreCase))
        || _after.Exists(left => left.Severity == KlvSeverity.Error && !_before.Exists(old => old.Rule == left.Rule))
            ? null
            : _repaired;

    private static string? CodeOf(KlvFinding finding) => RejectedCode.Of(finding)?.Text.ToString();

    private List<KlvFinding> Check(string text)
    {
        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        _ = ConstantChecks.CheckText(_item, text, _known.Context, ref sink);
        return findings;
    }

    private string? Improve(string text, List<KlvFinding> findings) =>
        findings.Select(finding => Mend(text, finding)).FirstOrDefault(mended => mended is not null && mended != text);

    private string? Mend(string text, KlvFinding finding)
    {
        TextSyntax syntax = _item.Syntax;
        List<string> entries = syntax.Entries(text.Trim());
        if (entries.Count == 0 || finding.Declared is not { } rule)
        {
            return null;
        }

        return rule.Kind switch
        {
            KlvRuleKind.Prefix or KlvRuleKind.Suffix or KlvRuleKind.Separator => syntax.Join(entries),
            KlvRuleKind.Unique => syntax.Join(entries.Distinct(StringComparer.OrdinalIgnoreCase)),
            KlvRuleKind.Codes => syntax.Join(
                new CodeRepair(_known.Set.FactItems[rule.ItemFact].Enum!, RejectedCode.Of(finding)!.Value.Method, rule.Text).Mend(entries)
            ),
            KlvRuleKind.Sorted => Sort(entries, rule) is { } sorted ? syntax.Join(sorted) : null,
            KlvRuleKind.Date => Word(text, rule.Text.Skip(1)) ?? DateRepair.Mend(text, rule.Text[0]),
            KlvRuleKind.OneOf => Word(text, rule.Text),
            _ => null,
        };
    }

    private static string? Word(string text, IEnumerable<string> words) =>
        words.Where(word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null;

    /// <summary>Null when the leader is not among the entries: adding it would be picking a country.</summary>
    private IEnumerable<string>? Sort(List<string> entries, KlvRuleAttribute rule)
    {
        var order = Comparer<string>.Create((left, right) => EntryRules.Compare(_item.Syntax, left.AsSpan(), right.AsSpan()));
        if (rule.ItemFact < 0)
        {
            return entries.OrderBy(entry => entry, order);
        }

        long fact = _known.Context.Facts[rule.ItemFact];
        int leader = fact is RuleContext.AbsentFact or RuleContext.UnknownFact
            ? 0
            : entries.FindIndex(entry => RuleContext.FactOf(entry.AsSpan()) == fact);
        return leader < 0 ? null : entries.Where((_, i) => i != leader).OrderBy(entry => entry, order).Prepend(entries[leader]);
    }
}
