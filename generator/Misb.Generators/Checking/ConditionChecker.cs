using System.Text.RegularExpressions;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks conditions such as <c>Classification is Unclassified or Restricted</c>, and other references to the items of a set.</summary>
internal sealed class ConditionChecker(Document document, IReadOnlyList<ItemModel> items, bool areItemsComplete)
{
    private static readonly Regex Syntax = new(
        @"^(?<item>\w+)(\.(?<field>\w+))? is (?<not>not )?(?<value>[\w-]+)( or (?<value>[\w-]+))*$",
        RegexOptions.CultureInvariant
    );

    public ItemModel? FindItem(Value at, string name)
    {
        ItemModel? item = items.FirstOrDefault(item => item.Name == name && item.Checksum == KlvChecksumKind.None);

        // An item with a mistake of its own is not in the list, and has been reported.
        if (item is null && areItemsComplete)
        {
            document.Unknown(
                new YamlScalar(at.Node.Span, name),
                "item",
                items.Select(other => other.Name).Where(other => other != name),
                "expected the name of an item of this definition"
            );
        }

        return item;
    }

    public ConditionModel? Check(Value condition)
    {
        string text = condition.Scalar?.Text ?? "";
        if (Syntax.Match(text) is not { Success: true } match)
        {
            return condition.Expected<ConditionModel>(
                "a condition such as 'Mode is Stowed or Tracking', 'Mode is not 0' or 'Mode is present'"
            );
        }

        if (FindItem(condition, match.Groups["item"].Value) is not { } item)
        {
            return null;
        }

        bool isReversed = match.Groups["not"].Success;
        string[] words = [.. match.Groups["value"].Captures.Cast<Capture>().Select(capture => capture.Value)];
        if (words is ["present" or "absent"] && !match.Groups["field"].Success)
        {
            return new ConditionModel(text, item.Name, -1, [], isReversed != (words[0] == "absent"));
        }

        BitFieldModel? field = item.Bits?.Fields.FirstOrDefault(field => field.Name == match.Groups["field"].Value);
        if (!item.Encoding.IsInteger || item.IsMany || (match.Groups["field"].Success && field is null))
        {
            return condition.Expected<ConditionModel>(
                "a condition on one whole number, enum or bit field; other items can only be present or absent"
            );
        }

        EnumModel? names = field is null ? item.Enum : field.Enum;
        List<long> values = [];
        foreach (string word in words)
        {
            ulong? value =
                word[0] == '-'
                    ? 0 - Value.ParseWhole(word.Substring(1))
                    : Value.ParseWhole(word) ?? names?.Members.FirstOrDefault(member => member.Name == word)?.Value;
            if (value is null)
            {
                document.Unknown(
                    new YamlScalar(condition.Node.Span, word),
                    "value",
                    names?.Members.Select(member => member.Name) ?? [],
                    $"expected a number or a member of the enum of {item.Name}"
                );
            }

            values.Add((long)value.GetValueOrDefault() << (field?.Shift ?? 0));
        }

        return new ConditionModel(text, item.Name, field is null ? -1 : (long)(field.Largest << field.Shift), [.. values], isReversed);
    }
}
