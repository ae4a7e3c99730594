using Misb.Klv.CompilerServices;
using static Misb.Klv.Phrases;

namespace Misb.Klv.Faults;

// The faults of a text that lists entries, such as country codes.

/// <summary>Something other than the item's separator stands between, before or behind its entries.</summary>
internal readonly record struct WrongSeparator(Excerpt Text) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2003", "Entries are wrongly separated", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        string demand = $"must have {Separator(finding.Declared!.Text[0])} between its entries";
        return $"{finding.Item} {Text.Quoted} {demand}{RightPunctuation.Example(finding.Item!, Text)}";
    }
}

/// <summary>A text lacks its prefix or its suffix.</summary>
internal readonly record struct MissingAffix(Excerpt Text) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2004", "The prefix or suffix is missing", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        KlvRuleAttribute rule = finding.Declared!;
        string demand = $"must {(rule.Kind == KlvRuleKind.Prefix ? "start" : "end")} with {Quoted(rule.Text[0])}";
        return $"{finding.Item} {Text.Quoted} {demand}{RightPunctuation.Example(finding.Item!, Text)}";
    }
}

/// <summary>An entry has none of the shapes of its coding method.</summary>
internal readonly record struct MalformedCode(RejectedCode Code) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2005", "The code does not fit the coding method", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        KlvMemberAttribute method = Code.MethodIn(finding);
        string shapes = Either(method.Shapes.Select(CodeShape.Describe));
        return $"{finding.Item} holds {Code.Text.Quoted}, but a code of {method.Name} is {shapes}";
    }
}

/// <summary>An entry has the right shape, but is not on the list of its coding method.</summary>
internal readonly record struct UnlistedCode(RejectedCode Code) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2006", "The code is not on the list of the coding method", KlvSeverity.Warning);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        $"{finding.Item} holds {Code.Text.Quoted}, which is not a known code of {Code.MethodIn(finding).Name}";
}

/// <summary>An entry occurs again, in any case.</summary>
internal readonly record struct DuplicateEntry(Excerpt Entry) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2007", "An entry occurs twice", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"{finding.Item} holds {Entry.Quoted} more than once";
}

/// <summary>The entries are not sorted, or another than the one that must lead comes first.</summary>
internal readonly record struct WrongOrder(Excerpt Text) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2008", "Entries are out of order", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        string first = finding.Declared!.Item is { } leader ? $"the code of {leader} first, then " : "";
        string last = finding.Item!.Syntax.OtherShapes.Length > 0 ? ", organisations last" : "";
        return $"{finding.Item} {Text.Quoted} must list {first}codes in alphabetical order{last}";
    }
}

/// <summary>An entry that is no code of the <paramref name="Method"/>, which is the value of another item's enum.</summary>
internal readonly record struct RejectedCode(Excerpt Text, ulong Method)
{
    /// <summary>The code that a finding is about, if it is about one.</summary>
    public static RejectedCode? Of(KlvFinding finding)
    {
        if (finding.Fault.Is(out MalformedCode malformed))
        {
            return malformed.Code;
        }

        return finding.Fault.Is(out UnlistedCode unlisted) ? unlisted.Code : null;
    }

    public KlvMemberAttribute MethodIn(KlvFinding finding) => finding.Set!.FactItems[finding.Declared!.ItemFact].Enum!.Find(Method)!;
}

/// <summary>The end of a message that shows how a text should have been punctuated, where all of the text is known.</summary>
internal static class RightPunctuation
{
    public static string Example(KlvItemDescriptor item, Excerpt text) =>
        text.IsWhole ? $", as in {Quoted(item.Syntax.Punctuate(text.ToString()))}" : "";

    public static bool IsShownBy(KlvFinding finding) =>
        (finding.Fault.Is(out WrongSeparator separator) && separator.Text.IsWhole)
        || (finding.Fault.Is(out MissingAffix affix) && affix.Text.IsWhole);
}
