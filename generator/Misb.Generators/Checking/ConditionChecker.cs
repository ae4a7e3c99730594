using System.Text.RegularExpressions;

namespace Misb.Generators.Checking;

/// <summary>Checks conditions such as <c>Mode is Stowed or Tracking</c>, and other references to the items of a set.</summary>
/// <param name="items">The items of the set.</param>
/// <param name="areItemsComplete">False when an item is not among them because it has a mistake of its own.</param>
internal sealed class ConditionChecker(IReadOnlyList<ItemModel> items, bool areItemsComplete)
{
    private static readonly Regex Syntax = new(
        @"^(?<item>\w+)(\.(?<field>\w+))? is (?<not>not )?(?<value>[\w-]+)( or (?<value>[\w-]+))*$",
        RegexOptions.CultureInvariant
    );

    /// <summary>The item that a value names.</summary>
    public ItemModel? FindItem(Value reference) => FindItem(reference, reference.Raw);

    public ConditionModel? Check(Value condition)
    {
        Match match = Syntax.Match(condition.Raw);
        if (!match.Success)
        {
            condition.Expected("a condition such as 'Mode is Stowed or Tracking', 'Mode is not 0' or 'Mode is present'");
            return null;
        }

        if (FindItem(condition, match.Groups["item"].Value) is not { } item)
        {
            return null;
        }

        Group fieldName = match.Groups["field"];
        bool saysNot = match.Groups["not"].Success;
        string[] words = [.. match.Groups["value"].Captures.Cast<Capture>().Select(capture => capture.Value)];
        if (words is ["present" or "absent"] && !fieldName.Success)
        {
            bool saysAbsent = words[0] == "absent";
            return new ConditionModel(condition.Raw, item.Name, ConditionModel.AllBits, Values: [], IsReversed: saysNot != saysAbsent);
        }

        BitFieldModel? field = item.Bits?.Fields.FirstOrDefault(field => field.Name == fieldName.Value);
        if (!item.Encoding.IsInteger || item.IsMany || (fieldName.Success && field is null))
        {
            condition.Expected("a condition on one whole number, enum or bit field; other items can only be present or absent");
            return null;
        }

        // Values are shifted to where the bit field lies, so that testing one takes only a mask.
        EnumModel? names = field is null ? item.Enum : field.Enum;
        long mask = field is null ? ConditionModel.AllBits : (long)field.Mask;
        int shift = field?.Shift ?? 0;
        EquatableArray<long> values = [.. words.Select(word => ReadValue(condition, word, item, names) << shift)];
        return new ConditionModel(condition.Raw, item.Name, mask, values, saysNot);
    }

    private static long ReadValue(Value condition, string word, ItemModel item, EnumModel? names)
    {
        IEnumerable<MemberModel> members = names?.Members ?? [];
        ulong? value =
            word[0] == '-'
                ? 0 - Value.ParseWhole(word.Substring(1))
                : Value.ParseWhole(word) ?? members.FirstOrDefault(member => member.Name == word)?.Value;
        if (value is null)
        {
            string advice = $"expected a number or a member of the enum of {item.Name}";
            condition.Unknown("value", word, members.Select(member => member.Name), advice);
        }

        return (long)value.GetValueOrDefault();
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
