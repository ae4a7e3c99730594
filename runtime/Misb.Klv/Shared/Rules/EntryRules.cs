using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>The rules on the entries of a text: separators, codes, duplicates and order.</summary>
internal static class EntryRules
{
    /// <summary>Duplicates are sought among this many entries, which keeps a huge text from taking quadratic time.</summary>
    private const int MaxComparedEntries = 512;

    public static void CheckSeparator(KlvItemDescriptor item, KlvRuleAttribute rule, scoped ReadOnlySpan<char> text, ref FindingSink sink)
    {
        TextSyntax syntax = item.Syntax;
        ReadOnlySpan<char> body = syntax.Body(text);
        bool isRight = true;
        int position = 0;
        int previousEnd = 0;
        while (isRight && syntax.TryNext(body, ref position, out ReadOnlySpan<char> entry))
        {
            ReadOnlySpan<char> gap = body.Slice(previousEnd, position - entry.Length - previousEnd);
            isRight = previousEnd == 0 ? gap.IsEmpty : gap.SequenceEqual(syntax.Separator.AsSpan());
            previousEnd = position;
        }

        if (!isRight || previousEnd != body.Length)
        {
            sink.Report(item, new WrongSeparator(Excerpt.Of(text)), rule);
        }
    }

    public static void CheckCodes(
        KlvItemDescriptor item,
        KlvRuleAttribute rule,
        scoped ReadOnlySpan<char> text,
        scoped RuleContext context,
        ref FindingSink sink
    )
    {
        ulong methodValue = (ulong)context.Facts[rule.ItemFact];
        if (item.Owner.FactItems[rule.ItemFact].Enum?.Find(methodValue) is not { Shapes.Length: > 0 } method)
        {
            return;
        }

        ReadOnlySpan<char> body = item.Syntax.Body(text);
        if (body.IsEmpty && item.RuleOf(KlvRuleKind.Required) is not null)
        {
            sink.Report(item, new MalformedCode(new RejectedCode(Text: default, methodValue)), rule);
        }

        for (int position = 0; item.Syntax.TryNext(body, ref position, out ReadOnlySpan<char> entry); )
        {
            if (CodeShape.MatchesAny(rule.Text, entry))
            {
                continue;
            }

            if (!CodeShape.MatchesAny(method.Shapes, entry))
            {
                sink.Report(item, new MalformedCode(new RejectedCode(Excerpt.Of(entry), methodValue)), rule);
            }
            else if (!sink.ErrorsOnly && IsUnlisted(method, entry))
            {
                sink.Report(item, new UnlistedCode(new RejectedCode(Excerpt.Of(entry), methodValue)), rule);
            }
        }
    }

    public static void CheckUnique(KlvItemDescriptor item, KlvRuleAttribute rule, scoped ReadOnlySpan<char> text, ref FindingSink sink)
    {
        ReadOnlySpan<char> body = item.Syntax.Body(text);
        int position = 0;
        for (int count = 0; count < MaxComparedEntries && item.Syntax.TryNext(body, ref position, out ReadOnlySpan<char> entry); count++)
        {
            ReadOnlySpan<char> before = body.Slice(0, position - entry.Length);
            for (int earlier = 0; item.Syntax.TryNext(before, ref earlier, out ReadOnlySpan<char> other); )
            {
                if (entry.Equals(other, StringComparison.OrdinalIgnoreCase))
                {
                    sink.Report(item, new DuplicateEntry(Excerpt.Of(entry)), rule);
                    return;
                }
            }
        }
    }

    public static void CheckSorted(
        KlvItemDescriptor item,
        KlvRuleAttribute rule,
        scoped ReadOnlySpan<char> text,
        scoped RuleContext context,
        ref FindingSink sink
    )
    {
        TextSyntax syntax = item.Syntax;
        ReadOnlySpan<char> body = syntax.Body(text);
        int position = 0;
        bool isRight = true;
        long leader = RuleContext.AbsentFact;
        if (rule.ItemFact >= 0 && syntax.TryNext(body, ref position, out ReadOnlySpan<char> first))
        {
            leader = RuleContext.FactOf(first);
            long wanted = context.Facts[rule.ItemFact];
            isRight = wanted is RuleContext.AbsentFact or RuleContext.UnknownFact || wanted == leader;
        }

        ReadOnlySpan<char> previous = text.Slice(0, 0);
        while (isRight && syntax.TryNext(body, ref position, out ReadOnlySpan<char> entry))
        {
            // The leader a second time is a duplicate, which has its own rule.
            if (RuleContext.FactOf(entry) != leader)
            {
                isRight = previous.IsEmpty || Compare(syntax, previous, entry) <= 0;
                previous = entry;
            }
        }

        if (!isRight)
        {
            sink.Report(item, new WrongOrder(Excerpt.Of(text)), rule);
        }
    }

    /// <summary>The order of entries behind the leader: codes, then the other shapes, each alphabetically.</summary>
    public static int Compare(TextSyntax syntax, ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        int byKind = CodeShape.MatchesAny(syntax.OtherShapes, left).CompareTo(CodeShape.MatchesAny(syntax.OtherShapes, right));
        return byKind != 0 ? byKind : left.CompareTo(right, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether the method has a list of codes this long, and the code is not on it.</summary>
    private static bool IsUnlisted(KlvMemberAttribute method, ReadOnlySpan<char> code)
    {
        bool hasList = false;
        foreach (string column in method.Codes)
        {
            // A column holds codes of one length, with a space between them.
            bool isOfThisLength = column.Length == code.Length || column.AsSpan().IndexOf(' ') == code.Length;
            if (isOfThisLength)
            {
                if (column.AsSpan().IndexOf(code) >= 0)
                {
                    return false;
                }

                hasList = true;
            }
        }

        return hasList;
    }
}
