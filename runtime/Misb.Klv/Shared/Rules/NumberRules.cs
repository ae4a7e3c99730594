using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>The rules on integers, enums and real numbers.</summary>
internal static class NumberRules
{
    /// <summary>Whether an integer fits the bytes that its item writes. A signed value comes as its two's complement.</summary>
    public static bool CheckFits(KlvItemDescriptor item, ulong value, ref FindingSink sink)
    {
        int bits = BitsOf(item);
        // Above the bits of a signed number lie only copies of its sign.
        bool isSigned = item.Type == KlvType.SignedInteger;
        bool fits = bits >= 64 || (isSigned ? ((long)value >> (bits - 1)) is 0 or -1 : value >> bits == 0);
        if (!fits)
        {
            sink.Report(item, new NumberTooWide(Quantity.Whole(value), BytesOf(item)));
        }

        return fits;
    }

    /// <summary>The bits of the largest whole number that an item writes.</summary>
    public static int BitsOf(KlvItemDescriptor item) =>
        item.Type switch
        {
            KlvType.Oid => 7 * BytesOf(item),
            // The short form has seven bits; the long form gives its first byte to the count of the others.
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
            // Any number but 0 reads as true, as in C, so nothing is lost.
            bool isStillRead = item is { Type: KlvType.Boolean, Declared.Strict: false };
            sink.Report(item, new UndefinedValue(value), severity: isStillRead ? KlvSeverity.Warning : null);
        }

        if (item.ValueRules.Length > 0)
        {
            double number = item.Type == KlvType.SignedInteger ? (long)value : (double)value;
            CheckRange(item, number, Quantity.Whole(value), context, ref sink);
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
        sink.Report(item, new OutsideMapping(value, IsSentAsCode: hasCode), severity: hasCode ? KlvSeverity.Warning : KlvSeverity.Error);
        return hasCode;
    }

    public static void CheckNumber(KlvItemDescriptor item, double value, scoped RuleContext context, ref FindingSink sink) =>
        CheckRange(item, value, Quantity.Real(value), context, ref sink);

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
        if (context.StatesVersionOutside(member.Since, member.Until))
        {
            sink.Report(item, new NotInVersion(context.Version, member.Value));
        }
        else if (member.Deprecated is not null && !sink.ErrorsOnly)
        {
            sink.Report(item, new Deprecated(member.Value));
        }
    }

    /// <summary>Checks a width that can be read against the rules that demand another.</summary>
    public static void CheckWidth(KlvItemDescriptor item, int size, scoped RuleContext context, ref FindingSink sink)
    {
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (rule.Kind == KlvRuleKind.Length && size != rule.Min && context.Applies(rule))
            {
                sink.Report(item, new WrongWidth(size), rule);
            }
        }
    }

    private static void CheckRange(KlvItemDescriptor item, double value, Quantity shown, scoped RuleContext context, ref FindingSink sink)
    {
        foreach (KlvRuleAttribute rule in item.ValueRules)
        {
            if (rule.Kind == KlvRuleKind.Range && (value < rule.Min || value > rule.Max) && context.Applies(rule))
            {
                sink.Report(item, new OutOfRange(shown), rule);
            }
        }
    }
}
