using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks that the items of a set or pack, taken together, can be told apart on the wire.</summary>
internal static class LayoutChecker
{
    public static void Check(Document document, SetModel set, Func<string, YamlNode> nodeOf)
    {
        for (int slot = 0; slot < set.Items.Count; slot++)
        {
            if ((set.IsPack ? FieldFault(set, slot) : ItemFault(set, slot)) is { } fault)
            {
                document.Report(DefinitionDiagnostics.DoesNotApply, nodeOf(set.Items[slot].Name), $"{set.Items[slot].Name} {fault}");
            }
        }
    }

    private static string? ItemFault(SetModel set, int slot) =>
        set.Items[slot] switch
        {
            { Placement: KlvPlacement.Id } id
                when slot > 0 || !id.Encoding.IsInteger || !id.Encoding.IsDelimited || set.UniversalKey is not null =>
                "is an id; expected one only, of type oid or a fixed-width integer, in a set with no universal form",
            { Placement: KlvPlacement.First } when slot > 0 && set.Items[slot - 1].Placement == KlvPlacement.First =>
                "is not the only item with 'position: first'; expected one",
            { Placement: not KlvPlacement.Id, Tag: < 0 } when set.HasLocalForm =>
                "has no tag, but the set has a local form; expected 'tag:' on every item",
            { Keys.Count: > 0 } when set.UniversalKey is null =>
                "has a UL, but the set has no universal form; expected 'universal-key:' on the set",
            { Keys.Count: 0 } when !set.HasLocalForm => "has no UL, but the set has only a universal form; expected 'ul:'",
            { Tag: var tag } when set.TagSize is 1 or 2 && tag >> (8 * set.TagSize) > 0 =>
                "has a tag too large for the set's key; expected a key with wider tags",
            { List: KlvListKind.Packed, Keys.Count: > 0, Enum: { } values } when values.Members.Any(member => member.Text is not null) =>
                "is spelled out in the universal form, so its elements have no fixed size; expected 'list: prefixed'",
            _ => null,
        };

    private static string? FieldFault(SetModel pack, int slot)
    {
        ItemModel field = pack.Items[slot];
        IEnumerable<ItemModel> later = pack.Items.Skip(slot + 1);
        if (
            field.Rules.FirstOrDefault(rule => rule.Kind == KlvRuleKind.If)?.When is { } condition
            && !pack.Items.Take(slot).Any(earlier => earlier.Name == condition.Item)
        )
        {
            return $"depends on {condition.Item}; expected a field that comes before it";
        }

        if (field.Placement == KlvPlacement.Shared)
        {
            bool IsEqualShare(ItemModel other) =>
                other is { Placement: KlvPlacement.Shared, IsMany: false, Encoding.Length: > 0 }
                && other.Encoding.Length == field.Encoding.Length;
            return
                IsEqualShare(field)
                && later.All(other => IsEqualShare(other) && !other.Optional)
                && field.Rules.All(rule => rule.Kind != KlvRuleKind.If)
                ? null
                : "shares the rest of the pack; expected it and all later fields to be shared, always there, and of one 'length:'";
        }

        return field.Placement == KlvPlacement.Plain && (field.IsMany || !field.Encoding.IsDelimited) && later.Any()
            ? "has no size of its own and is not last; expected 'framing: prefixed' or a 'length:'"
            : null;
    }
}
