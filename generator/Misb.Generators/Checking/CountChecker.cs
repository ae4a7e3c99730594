using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks <c>list</c> and <c>count</c>, and the fields that state the count or the length of a later one.</summary>
internal static class CountChecker
{
    private const int BitsOfLargestCount = 31;

    private static readonly (string, KlvListKind)[] ListKinds = [("prefixed", KlvListKind.Prefixed), ("packed", KlvListKind.Packed)];

    /// <summary>Whether the key names a field, where it would otherwise have a number. Asking does not use the key.</summary>
    public static bool NamesCounter(Fields fields, string key) =>
        ((YamlMapping)fields.Node)[key] is YamlScalar value && Names.IsName(value.Text);

    /// <summary>The other way, if any, to give a value of this type a size. It ends a message.</summary>
    public static string OrLength(EncodingModel encoding) =>
        encoding.Type switch
        {
            KlvType.Nested => ", or a pack whose fields are all of fixed size and always there",
            KlvType.BitSet or KlvType.Codec => "",
            _ => " or a 'length:'",
        };

    /// <summary>A count makes a list, which is packed unless it says otherwise.</summary>
    public static ItemModel WithList(ItemModel item, Fields fields)
    {
        Value? list = fields["list"];
        Value? count = fields["count"];
        if ((list ?? count) is not { } stated)
        {
            return item;
        }

        // Any element can be prefixed, so that stands in for a mistake.
        KlvListKind kind = list is null ? KlvListKind.Packed : list.Choice(ListKinds) ?? KlvListKind.Prefixed;
        if (kind == KlvListKind.Packed && !item.Encoding.IsDelimited)
        {
            bool meansBytes = list is null && (item.Encoding.IsText || item.Encoding.Type == KlvType.Bytes);
            string message = meansBytes
                ? $"'count:' makes a list; expected 'length: {count!.Raw}' in its place for so many bytes, or a 'length:' for each element"
                : $"The elements of a packed list must tell their own size; expected 'list: prefixed'{OrLength(item.Encoding)}";
            stated.Report(MistakeKind.DoesNotApply, message);
        }

        int? fixedCount = count is null ? CountFromLength(item.Encoding, kind, fields) : ReadFixedCount(count);
        return item with { List = kind, Count = fixedCount ?? 0 };
    }

    /// <summary>The rule that holds an item to its count, or to the field that states its length.</summary>
    public static RuleModel? RuleFor(ItemModel item, Fields fields, ConditionChecker conditions)
    {
        if (item.Encoding.IsText || item.Encoding.Type == KlvType.Bytes)
        {
            if (NamesCounter(fields, "length") && (item.IsMany || fields.Has("pad")))
            {
                fields["length"]!.Expected("a number, since this is the length of each element or of the place that is padded");
            }
            else if (NamesCounter(fields, "length"))
            {
                return CounterRule(KlvRuleKind.Length, fields["length"]!, conditions);
            }
        }

        if (NamesCounter(fields, "count"))
        {
            return CounterRule(KlvRuleKind.Count, fields["count"]!, conditions);
        }

        return item.Count > 0 ? new RuleModel(KlvRuleKind.Count) { Min = item.Count, Max = item.Count } : null;
    }

    /// <summary>A list that is not last has a size if <c>min-count</c> and <c>max-count</c> allow it only one.</summary>
    public static SetModel WithCountsFromRules(SetModel pack)
    {
        return pack with { Items = [.. pack.Items.Select((field, slot) => slot < pack.Items.Count - 1 ? Counted(field) : field)] };

        static ItemModel Counted(ItemModel field) =>
            field is { IsDelimited: false, Placement: KlvPlacement.Plain } && field.Rules.FirstOrDefault(IsExactCount) is { } exact
                ? field with
                {
                    Count = (int)exact.Min,
                }
                : field;

        static bool IsExactCount(RuleModel rule) => rule == new RuleModel(KlvRuleKind.Count) { Min = rule.Max, Max = rule.Max };
    }

    private static int? ReadFixedCount(Value count) =>
        Value.ParseWhole(count.Raw) switch
        {
            ulong number and >= 1 and <= EncodingChecker.MaxLength => (int)number,
            _ when Names.IsName(count.Raw) => null,
            _ => count.Expected<int?>($"a whole number from 1 to {EncodingChecker.MaxLength}, or the name of an earlier field"),
        };

    /// <summary>Where the type gives the width of each element, <c>length</c> can only mean that of the whole list.</summary>
    private static int? CountFromLength(EncodingModel element, KlvListKind kind, Fields fields)
    {
        if (kind != KlvListKind.Packed || element.Type == KlvType.Nested || !EncodingChecker.HasWidthInName(fields["type"]?.Raw ?? ""))
        {
            return null;
        }

        Value? length = fields["length"];
        int? total = length?.Integer(1, EncodingChecker.MaxLength);
        bool holdsSeveral = total is null || (total > element.Length && total % element.Length == 0);
        return holdsSeveral ? total / element.Length : length!.Expected<int?>("the bytes of several whole elements, or no 'length:'");
    }

    private static RuleModel? CounterRule(KlvRuleKind kind, Value reference, ConditionChecker conditions)
    {
        if (reference.Document.Kind != Kinds.Pack)
        {
            return reference.Expected<RuleModel>("a number, or nothing, since an item of a set has a length of its own");
        }

        if (conditions.FindItem(reference) is not { } counter)
        {
            return null;
        }

        if (counter is not { IsMany: false, Encoding.IsInteger: true, Enum: null, Bits: null })
        {
            return reference.Expected<RuleModel>("a field that holds one whole number, with no 'enum:' or 'bits:'");
        }

        int bits = counter.Encoding.ValueBits - (counter.Encoding.IsSigned ? 1 : 0);
        return new RuleModel(kind) { Item = counter.Name, Max = bits < BitsOfLargestCount ? (1 << bits) - 1 : double.PositiveInfinity };
    }
}
