using Misb.Klv.Faults;

namespace Misb.Generators.Analyzers.Repairs;

/// <summary>The text that was plainly meant. It mends all faults at once, so the fixes of one value never conflict.</summary>
internal sealed class TextRepair
{
    /// <summary>One repair can uncover another, as a code does once it is in capitals; each round settles one kind.</summary>
    private const int MaxRounds = 8;

    private readonly KnownSet _known;
    private readonly KlvItemDescriptor _item;
    private readonly CodeRepair? _codes;
    private readonly List<KlvFinding> _before;
    private readonly List<KlvFinding> _after;

    public TextRepair(KnownSet known, KlvItemDescriptor item, string text)
    {
        _known = known;
        _item = item;
        _codes = FindCodes();
        Repaired = text;
        _before = _after = Check(text);
        if (!PlainList.Is(text, item.Syntax, _codes))
        {
            return;
        }

        for (int round = 0; round < MaxRounds && Improve(Repaired, _after) is { } better; round++)
        {
            Repaired = better;
            _after = Check(better);
        }
    }

    public string Repaired { get; }

    /// <summary>The repaired text, if it is rid of the finding and breaks no rule that the original kept.</summary>
    public string? For(KlvFinding finding)
    {
        bool remains = _after.Exists(left => IsSameFault(left, finding));
        return remains || _after.Exists(IsNewError) ? null : Repaired;
    }

    private bool IsNewError(KlvFinding finding) =>
        finding.Severity == KlvSeverity.Error && !_before.Exists(old => old.Rule == finding.Rule);

    /// <summary>A rule on codes can be broken by several in one text, and each is a fault of its own.</summary>
    private static bool IsSameFault(KlvFinding left, KlvFinding right) =>
        left.Rule == right.Rule && string.Equals(CodeOf(left), CodeOf(right), StringComparison.OrdinalIgnoreCase);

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
            KlvRuleKind.Codes => syntax.Join(_codes?.Mend(entries) ?? entries),
            KlvRuleKind.Sorted => Sort(entries, rule) is { } sorted ? syntax.Join(sorted) : null,
            KlvRuleKind.Date => Word(text, words: rule.Text.Skip(1)) ?? DateRepair.Mend(text, layout: rule.Text[0]),
            KlvRuleKind.OneOf => Word(text, rule.Text),
            _ => null,
        };
    }

    /// <summary>Null unless the item holds codes, and the code shows of which method.</summary>
    private CodeRepair? FindCodes()
    {
        if (_item.RuleOf(KlvRuleKind.Codes) is not { } rule)
        {
            return null;
        }

        ulong chosen = unchecked((ulong)_known.Context.Facts[rule.ItemFact]);
        KlvEnumDescriptor? methods = _known.Set.FactItems[rule.ItemFact].Enum;
        return methods?.Find(chosen) is { Shapes.Length: > 0 } ? new CodeRepair(methods, chosen, otherShapes: rule.Text) : null;
    }

    /// <summary>The one word that the text is, but for its case and spaces.</summary>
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
        bool isLeaderKnown = fact is not (RuleContext.AbsentFact or RuleContext.UnknownFact);
        int leader = isLeaderKnown ? entries.FindIndex(entry => RuleContext.FactOf(entry.AsSpan()) == fact) : 0;
        return leader < 0 ? null : entries.Where((_, i) => i != leader).OrderBy(entry => entry, order).Prepend(entries[leader]);
    }
}
