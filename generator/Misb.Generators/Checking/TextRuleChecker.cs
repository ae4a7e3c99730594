using System.Text.RegularExpressions;

namespace Misb.Generators.Checking;

/// <summary>Checks the rules that only text can have: on the text as a whole, and on the entries between its separators.</summary>
internal sealed class TextRuleChecker(ConditionChecker conditions)
{
    private const string UsualWrongSeparators = ",;|";

    /// <summary>YYYY, MM and DD in any order, with at most one other character behind each pair of letters.</summary>
    private static readonly Regex DateLayout = new("^(?=.*YYYY)(?=.*MM)(?=.*DD)(?:[YMD]{2}[^YMD]?){4}$", RegexOptions.CultureInvariant);

    public IEnumerable<RuleModel> Check(ItemModel item, Fields fields) => [.. OnWholeText(fields), .. OnEntries(item, fields)];

    private static IEnumerable<RuleModel> OnWholeText(Fields fields)
    {
        if (fields["charset"] is { } charset)
        {
            yield return new RuleModel(KlvRuleKind.Charset) { Text = [string.Concat(charset.List().Select(ReadCharacterRange))] };
        }

        if (fields["prefix"]?.Text() is { } prefix)
        {
            yield return new RuleModel(KlvRuleKind.Prefix) { Text = [prefix] };
        }

        if (fields["suffix"]?.Text() is { } suffix)
        {
            yield return new RuleModel(KlvRuleKind.Suffix) { Text = [suffix] };
        }

        if (fields["date"] is { } date)
        {
            if (!DateLayout.IsMatch(date.Raw))
            {
                date.Expected("a layout of YYYY, MM and DD, such as YYYY-MM-DD");
            }

            EquatableArray<string> otherWords = fields["or"]?.Texts() ?? [];
            yield return new RuleModel(KlvRuleKind.Date) { Text = [date.Raw, .. otherWords] };
        }

        if (fields["one-of"] is { } words)
        {
            yield return new RuleModel(KlvRuleKind.OneOf) { Text = words.Texts() };
        }
    }

    /// <summary>The first and last character of an entry such as <c>A..Z</c>, <c>0x20..0x7E</c> or <c>-</c>.</summary>
    private static string? ReadCharacterRange(Value range)
    {
        string[] ends = range.RangeEnds();
        char? first = ParseCharacter(ends[0]);
        char? last = ParseCharacter(ends[ends.Length - 1]);
        bool isRising = ends.Length <= 2 && first <= last;
        return isRising ? $"{first}{last}" : range.Expected<string>("a character or a rising range, such as A..Z or 0x20..0x7E");
    }

    private static char? ParseCharacter(string text)
    {
        ulong? code = text switch
        {
            [char only] => only,
            ['0', 'x' or 'X', ..] => Value.ParseWhole(text),
            _ => null,
        };
        return code <= char.MaxValue && !char.IsSurrogate((char)code) ? (char)code : null;
    }

    private IEnumerable<RuleModel> OnEntries(ItemModel item, Fields fields)
    {
        if (fields["separator"]?.Text() is { } separator)
        {
            yield return new RuleModel(KlvRuleKind.Separator) { Text = [separator, fields["never"]?.Text() ?? UsualWrongSeparators] };
        }

        if (fields["unique"]?.Flag() == true)
        {
            yield return new RuleModel(KlvRuleKind.Unique);
        }

        if (fields["codes"] is { } codes)
        {
            yield return new RuleModel(KlvRuleKind.Codes) { Item = ReadCodingMethod(codes), Text = fields["others"]?.Texts() ?? [] };
        }

        if (fields["sorted"]?.Flag() == true)
        {
            yield return new RuleModel(KlvRuleKind.Sorted) { Item = fields["first"] is { } first ? ReadLeader(first, item) : null };
        }
    }

    /// <summary>The name of the item that says which codes the entries are.</summary>
    private string? ReadCodingMethod(Value reference)
    {
        ItemModel? method = conditions.FindItem(reference);
        bool hasShapes = method?.Enum?.Members.Any(member => member.Shapes.Count > 0) == true;
        if (method is not null && (method.IsMany || !hasShapes))
        {
            reference.Expected("an item whose enum gives its members a 'shape:'");
        }

        return method?.Name;
    }

    /// <summary>The name of the item whose code comes before the sorted ones.</summary>
    private string? ReadLeader(Value reference, ItemModel sorted)
    {
        ItemModel? leader = conditions.FindItem(reference);
        if (leader is not null && (leader.IsMany || !leader.Encoding.IsText || leader.Name == sorted.Name))
        {
            reference.Expected("another item that holds one text");
        }

        return leader?.Name;
    }
}
