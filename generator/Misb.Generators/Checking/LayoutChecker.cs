using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks that the items of a set or pack, taken together, can be told apart on the wire.</summary>
internal static class LayoutChecker
{
    public static void Check(Document document, SetModel set, Func<string, YamlNode> nodeOf)
    {
        for (int slot = 0; slot < set.Items.Count; slot++)
        {
            string name = set.Items[slot].Name;
            string? fault = set.IsPack ? FieldFault(set, slot) : ItemFault(set, slot);
            if (fault is not null)
            {
                document.Report(MistakeKind.DoesNotApply, nodeOf(name), $"{name} {fault}");
            }
        }
    }

    private static string? ItemFault(SetModel set, int slot)
    {
        ItemModel item = set.Items[slot];
        bool isId = item.Placement == KlvPlacement.Id;
        bool canBeId = slot == 0 && item.Encoding is { IsInteger: true, IsDelimited: true } && !set.HasUniversalForm;
        if (isId && !canBeId)
        {
            return "is an id; expected one only, of type oid or a fixed-width integer, in a set with no universal form";
        }

        if (item.Placement == KlvPlacement.First && slot > 0 && set.Items[slot - 1].Placement == KlvPlacement.First)
        {
            return "is not the only item with 'position: first'; expected one";
        }

        if (!isId && !item.HasTag && set.HasLocalForm)
        {
            return "has no tag, but the set has a local form; expected 'tag:' on every item";
        }

        if (item.Keys.Count > 0 && !set.HasUniversalForm)
        {
            return "has a UL, but the set has no universal form; expected 'universal-key:' or 'loose: true' on the set";
        }

        if (item.Keys.Count == 0 && !set.HasLocalForm)
        {
            return "has no UL, but the set has only a universal form; expected 'ul:'";
        }

        if (KeyChecker.GlobalFormOf(set) is { } global && !item.Keys.All(key => UniversalLabel.Parse(key)!.HasTagIn(global)))
        {
            string root = BitConverter.ToString(global.Root.ToArray()).Replace('-', '.');
            return $"has a UL that no tag of the global set stands for; expected one that starts {root}, with nothing behind its first 00";
        }

        if (item.Tag > set.LargestTag)
        {
            return "has a tag too large for the set's key; expected a key with wider tags";
        }

        if (item.List == KlvListKind.Packed && item.IsSpelledOut)
        {
            return "is spelled out in the universal form, so its elements have no fixed size; expected 'list: prefixed'";
        }

        return null;
    }

    private static string? FieldFault(SetModel pack, int slot)
    {
        ItemModel field = pack.Items[slot];
        IEnumerable<ItemModel> earlier = pack.Items.Take(slot);
        IEnumerable<ItemModel> later = pack.Items.Skip(slot + 1);
        if (field.Condition?.Terms.FirstOrDefault(term => !earlier.Any(other => other.Name == term.Item)) is { } early)
        {
            return $"depends on {early.Item}; expected a field that comes before it";
        }

        if (field.Placement == KlvPlacement.Shared && !SharesEqually(field, later))
        {
            return "shares the rest of the pack; expected it and all later fields to be shared, always there, and of one 'length:'";
        }

        if (field.Counter is { } counter && !earlier.Any(other => other.Name == counter))
        {
            return $"is counted by {counter}; expected a field that comes before it";
        }

        bool takesTheRest = field is { Placement: KlvPlacement.Plain, IsDelimited: false };
        string otherWay = field.IsMany ? " or a 'count:'" : CountChecker.OrLength(field.Encoding);
        return takesTheRest && later.Any() ? $"has no size of its own and is not last; expected 'framing: prefixed'{otherWay}" : null;
    }

    private static bool SharesEqually(ItemModel field, IEnumerable<ItemModel> later)
    {
        return field.Condition is null && IsEqualShare(field) && later.All(other => IsEqualShare(other) && !other.Optional);

        bool IsEqualShare(ItemModel other) =>
            other is { Placement: KlvPlacement.Shared, IsMany: false, Encoding.Length: > 0 }
            && other.Encoding.Length == field.Encoding.Length;
    }
}
