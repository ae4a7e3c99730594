using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>The rules on integers, enums and real numbers.</summary>
internal static class NumberRules
{
    /// <summary>Whether an integer fits the bytes that its item writes. A signed value comes as its two's complement.</summary>
    public static bool CheckFits(KlvItemDescriptor item, ulong value, ref FindingSink sink)
    {
        int bits = BitsOf(item);
        bool fits = bits >= 64 || (item.Type == KlvType.SignedInteger ? (long)value >> (bits - 1) is 0 or -1 : value >> bits == 0);
        if (!fits)
        {
            sink.Report(KlvRules.OutOfRange, item, actual: (long)value, expected: BytesOf(item));
        }

        return fits;
    }

    /// <summary>The bits of the largest whole number that an item writes.</summary>
    public static int BitsOf(KlvItemDescriptor item) =>
        item.Type switch
        {
            KlvType.Oid => 7 * BytesOf(item),
            KlvType.Ber => Math.Min(63, Math.Max(7, 8 * (BytesOf(item) - 1))),
            _ => 8 * BytesOf(item),
        };

    /// <summary>Whether an enum's member exists in a version and is not deprecated: then it needs no finding.</summary>
    public static bool IsCurrent(KlvMemberAttribute member, int version) =>
        version >= member.Since && version <= member.Until && member.Deprecated is null;

    public static void CheckInteger(KlvItemDescriptor item, ulong value, scoped RuleContext context, ref FindingSink sink)
    {
        if (item.Enum is { IsFlags: false } values && values.Find(value) is { } member)
        {
            CheckMember(item, member, context, ref sink);
        }
        else if (!IsDefined(item, value))
        {
            sink.Report(KlvRules.UndefinedValue, item, actual: (long)value);
        }

        if (item.ValueRules.Length > 0)
        {
            CheckRange(item, item.Type == KlvType.SignedInteger ? (long)value : (double)value, (long)value, context, ref sink);
        }
    }

    /// <summary>Checks a finite number against its item's mapping, and tells whether something can be written for it.</summary>
    public static bool CheckMapped(KlvItemDescriptor item, double value, ref FindingSink sink)
    {
        if (!item.IsMapped || (value >= item.Declared.Map[0] && value <= item.Declared.Map[1]))
        {
            return true;
        }

        // Where a standard has a code for leaving the range, sending that code is the right thing to do.
        bool hasCode = item.Declares(KlvSpecial.OutOfRange);
        sink.Report(
            KlvRules.OutOfRange,
            item,
            actual: BitConverter.DoubleToInt64Bits(value),
            note: hasCode ? "; it is sent as out of range" : null,
            severity: hasCode ? KlvSeverity.Warning : KlvSeverity.Error
        );
        return hasCode;
    }

    public static void CheckNumber(KlvItemDescriptor item, double value, scoped RuleContext context, ref FindingSink sink) =>
        CheckRange(item, value, BitConverter.DoubleToInt64Bits(value), context, ref sink);

    public static bool IsDefined(KlvItemDescriptor item, ulong value)
    {
        foreach (KlvBitFieldDescriptor field in item.GappedFields)
        {
            if (!field.Enum!.Defines(field.Extract(value)))
            {
                return false;
            }
        }

        return (value & item.UndefinedBits) == 0 && item.Enum?.Defines(value) != false;
    }

    private static int BytesOf(KlvItemDescriptor item) => item.Declared.Length > 0 ? item.Declared.Length : item.Declared.MaxLength;

    private static void CheckMember(KlvItemDescriptor item, KlvMemberAttribute member, scoped RuleContext context, ref FindingSink sink)
    {
        if (
            context.Version is not (RuleContext.Unknown or int.MaxValue)
            && (context.Version < member.Since || context.Version > member.Until)
        )
        {
            sink.Report(KlvRules.NotInVersion, item, actual: context.Version, expected: (long)member.Value, note: member.Name);
        }
        else if (member.Deprecated is not null && !sink.ErrorsOnly)
        {
            sink.Report(KlvRules.Deprecated, item, actual: (long)member.Value, note: member.Name);
        }
    }

    private static void CheckRange(KlvItemDescriptor item, double value, long shown, scoped RuleContext context, ref FindingSink sink)
    {
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (rule.Kind == KlvRuleKind.Range && (value < rule.Min || value > rule.Max) && context.Applies(rule))
            {
                sink.Report(KlvRules.OutOfRange, item, rule, shown);
            }
        }
    }
}
