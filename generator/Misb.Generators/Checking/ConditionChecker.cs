using System.Text.RegularExpressions;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks conditions such as <c>Mode is Stowed and Zoom > 2</c>, and other references to the items of a set.</summary>
/// <param name="items">The items of the set.</param>
/// <param name="areItemsComplete">False when an item is not among them because it has a mistake of its own.</param>
internal sealed class ConditionChecker(IReadOnlyList<ItemModel> items, bool areItemsComplete)
{
    private const string Subject = @"(?<item>\w+)(\.(?<field>\w+))?";
    private const string Membership = @" is (?<not>not )?(?<value>[\w-]+)( or (?<value>[\w-]+))*";
    private const string Comparison = @" ?(?<sign>[<>]=?) ?(?<value>[\w.-]+)";

    private static readonly Regex TermSyntax = new($"^{Subject}({Membership}|{Comparison})$", RegexOptions.CultureInvariant);

    /// <summary>The item that a value names.</summary>
    public ItemModel? FindItem(Value reference) => FindItem(reference, reference.Raw);

    public ConditionModel? Check(Value condition)
    {
        Match[] matches = [.. condition.Raw.Split([" and "], StringSplitOptions.None).Select(term => TermSyntax.Match(term))];
        if (!matches.All(match => match.Success))
        {
            condition.Expected(
                "a condition such as 'Mode is Stowed or Tracking', 'Mode is not 0', 'Mode is present' or 'Zoom > 2', "
                    + "or several joined by 'and'"
            );
            return null;
        }

        TermModel[] terms = [.. matches.Select(match => CheckTerm(condition, match)).OfType<TermModel>()];
        if (terms.Length != matches.Length)
        {
            return null;
        }

        foreach (IGrouping<string, TermModel> ofItem in terms.GroupBy(term => term.Item))
        {
            if (ImpossibleTerms.FindReason(items.First(item => item.Name == ofItem.Key), [.. ofItem]) is { } reason)
            {
                condition.Report(MistakeKind.Doubtful, $"The condition '{condition.Raw}' can never hold: {reason}");
            }
        }

        return new ConditionModel(condition.Raw, [.. terms]);
    }

    private TermModel? CheckTerm(Value condition, Match match)
    {
        if (FindItem(condition, match.Groups["item"].Value) is not { } item)
        {
            return null;
        }

        Group fieldName = match.Groups["field"];
        TermTest test = TestOf(match);
        bool isComparison = match.Groups["sign"].Success;
        string[] words = [.. match.Groups["value"].Captures.Cast<Capture>().Select(capture => capture.Value)];
        if (words is ["present" or "absent"] && !fieldName.Success && !isComparison)
        {
            bool wantsPresent = (words[0] == "present") == (test == TermTest.Is);
            return new TermModel(item.Name, TermModel.AllBits, wantsPresent ? TermTest.Is : TermTest.IsNot, Values: []);
        }

        BitFieldModel? field = item.Bits?.Fields.FirstOrDefault(field => field.Name == fieldName.Value);
        if (!(item.Encoding.IsInteger || item.Encoding.IsBoolean) || item.IsMany || (fieldName.Success && field is null))
        {
            condition.Expected("a condition on one whole number, enum or bit field; other items can only be present or absent");
            return null;
        }

        EnumModel? names = field is null ? item.Enum : field.Enum;
        long[] values = [.. words.Select(word => ReadValue(condition, word, item, names)).OfType<long>()];
        if (values.Length != words.Length)
        {
            return null;
        }

        if (isComparison && BoundFault(words[0], values[0], item, field) is { } expectation)
        {
            condition.Expected(expectation);
            return null;
        }

        // Values are shifted to where the bit field lies, so that testing one takes only a mask.
        long mask = field is null ? TermModel.AllBits : (long)field.Mask;
        int shift = field?.Shift ?? 0;
        return new TermModel(item.Name, mask, test, [.. values.Select(value => value << shift)]);
    }

    private static TermTest TestOf(Match match) =>
        match.Groups["sign"].Value switch
        {
            "<" => TermTest.Below,
            "<=" => TermTest.AtMost,
            ">" => TermTest.Above,
            ">=" => TermTest.AtLeast,
            _ => match.Groups["not"].Success ? TermTest.IsNot : TermTest.Is,
        };

    /// <summary>What is expected instead of a bound that would wrap around when it is compared; null for any other.</summary>
    private static string? BoundFault(string word, long bound, ItemModel item, BitFieldModel? field)
    {
        bool isWrittenNegative = word[0] == '-' && bound != 0;
        if (field is not null)
        {
            bool fits = !isWrittenNegative && (ulong)bound <= field.Largest;
            return fits ? null : FormattableString.Invariant($"{item.Name}.{field.Name} to be compared with 0 to {field.Largest}");
        }

        if (!item.Encoding.IsSigned)
        {
            return isWrittenNegative ? $"a bound that is not negative, since {item.Name} is unsigned" : null;
        }

        bool wraps = !char.IsLetter(word[0]) && isWrittenNegative != bound < 0;
        return wraps ? "a bound that fits a signed number of 64 bits" : null;
    }

    private static long? ReadValue(Value condition, string word, ItemModel item, EnumModel? names)
    {
        if (item.Encoding.IsBoolean && Value.ParseFlag(word) is { } isTrue)
        {
            return isTrue ? 1 : 0;
        }

        IEnumerable<MemberModel> members = names?.Members ?? [];
        ulong? value =
            word[0] == '-'
                ? 0 - Value.ParseWhole(word.Substring(1))
                : Value.ParseWhole(word) ?? members.FirstOrDefault(member => member.Name == word)?.Value;
        if (value is null && word.Contains('.'))
        {
            condition.Expected($"{item.Name} to be compared with a whole number");
        }
        else if (value is null)
        {
            string advice = $"expected a number or a member of the enum of {item.Name}";
            condition.Unknown("value", word, members.Select(member => member.Name), advice);
        }

        return (long?)value;
    }

    private ItemModel? FindItem(Value at, string name)
    {
        ItemModel? item = items.FirstOrDefault(item => item.Name == name && !item.IsChecksum);
        if (item is null && areItemsComplete)
        {
            IEnumerable<string> others = items.Select(other => other.Name).Where(other => other != name);
            at.Unknown("item", name, others, "expected the name of an item of this definition");
        }

        return item;
    }
}
