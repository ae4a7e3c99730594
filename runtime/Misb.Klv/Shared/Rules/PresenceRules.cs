using Misb.Klv.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv;

/// <summary>The rules on which items a set holds.</summary>
internal static class PresenceRules
{
    /// <summary>Whether the bit of a slot is set, where each word holds those of 64 slots.</summary>
    public static bool Has(ReadOnlySpan<ulong> present, int slot) => ((present[slot >> 6] >> slot) & 1) != 0;

    /// <summary>Checks that an item which is there may be there.</summary>
    public static void CheckAllowed(KlvItemDescriptor item, scoped RuleContext context, ref FindingSink sink)
    {
        foreach (KlvRuleAttribute rule in item.PresenceRules)
        {
            switch (rule.Kind)
            {
                case KlvRuleKind.Lifetime when context.StatesVersionOutside(rule.Min, rule.Max):
                    sink.Report(item, new NotInVersion(context.Version), rule);
                    break;
                case KlvRuleKind.Deprecated when context.Applies(rule):
                    sink.Report(item, new Deprecated(Member: null), rule);
                    break;
                case KlvRuleKind.Forbid when context.Applies(rule):
                case KlvRuleKind.If when context.Meets(rule) == false:
                    sink.Report(item, new NotAllowed(WordIndex: null), rule);
                    break;
            }
        }
    }

    /// <summary>
    /// Length 0 means "unknown", which a required item cannot be, and which would not say which occurrence of a repeated one is
    /// meant (ST 0107).
    /// </summary>
    public static void CheckZeroLength(KlvItemDescriptor item, scoped RuleContext context, ref FindingSink sink)
    {
        if (item.IsChecksum || RequiringRule(item, statesVersion: true, context) is not null)
        {
            sink.Report(item, new ZeroLength());
        }
        else if (item.Repeats && item.Owner.ReportsOnChange)
        {
            sink.Report(item, new ZeroLength(), severity: KlvSeverity.Warning);
        }
    }

    public static void CheckCount(KlvItemDescriptor item, int count, scoped RuleContext context, ref FindingSink sink)
    {
        foreach (KlvRuleAttribute rule in item.Rules)
        {
            if (rule.Kind == KlvRuleKind.Count && (count < rule.Min || count > rule.Max) && context.Applies(rule))
            {
                sink.Report(item, new WrongCount(count), rule);
            }
        }

        CheckCounter(item, count, context, ref sink);
    }

    /// <summary>Checks the elements of a list, or the bytes of any other value, against the field that counts them.</summary>
    public static void CheckCounter(KlvItemDescriptor item, int count, scoped RuleContext context, ref FindingSink sink)
    {
        // A count that is too large for its counter has been reported as that.
        if (item.CounterRule is { } rule && count <= rule.Max && StatedCount(rule, context) is { } stated && stated != count)
        {
            sink.Report(item, new MiscountedField(count, stated), rule);
        }
    }

    /// <summary>Reports all missing items in one finding.</summary>
    /// <param name="set">The set or pack.</param>
    /// <param name="present">A bit for each slot.</param>
    /// <param name="demand">How much of the set is asked for.</param>
    /// <param name="context">The set's version and facts.</param>
    /// <param name="sink">Takes the finding.</param>
    public static void CheckMissing(
        KlvSetDescriptor set,
        scoped ReadOnlySpan<ulong> present,
        Demand demand,
        scoped RuleContext context,
        ref FindingSink sink
    )
    {
        int end = set.IsPack ? EndOfLastGroup(set, present) : int.MaxValue;

        // A set that states no version cannot claim that its version did not need an item yet.
        bool statesVersion =
            set.VersionItem is null || Has(present, set.VersionItem.Slot) || set.VersionItem.RuleOf(KlvRuleKind.Required) is null;
        bool isExcused = set.PartialWhen is { } excuse && context.Meets(excuse) != false;
        KlvRuleAttribute? cited = null;
        bool isError = false;
        ulong missing = 0;
        for (int i = 0; i < set.Demanded.Length && set.Demanded[i].Slot < end; i++)
        {
            KlvItemDescriptor item = set.Demanded[i];
            if (Has(present, item.Slot))
            {
                continue;
            }

            KlvRuleAttribute? rule = RequiringRule(item, statesVersion, context);
            bool isStructural = set.IsPack && HoldsItsPlace(item, context);
            bool isEssential = isStructural || (rule is { Always: true } && demand != Demand.Reading);
            if (isEssential || (rule is not null && demand != Demand.WritingPartial))
            {
                missing |= MissingItem.BitOf(i);
                cited ??= rule;
                isError |= isEssential || !(isExcused || rule!.IsWarning);
            }
        }

        if (missing != 0)
        {
            sink.Report(set, new MissingItem(missing), cited, severity: isError ? KlvSeverity.Error : KlvSeverity.Warning);
        }
    }

    /// <summary>Whether a pack's field cannot be left out while a later one is there.</summary>
    private static bool HoldsItsPlace(KlvItemDescriptor field, scoped RuleContext context)
    {
        if (field.CounterRule is { } rule)
        {
            return StatedCount(rule, context) is not (null or 0) && (field.Condition is null || context.Meets(field.Condition) == true);
        }

        return field.Condition is { } condition
            ? context.Meets(condition) == true
            : field.Declared.Placement != KlvPlacement.Prefixed && (!field.IsList || field.IsCounted);
    }

    private static long? StatedCount(KlvRuleAttribute counterRule, scoped RuleContext context) =>
        context.Facts[counterRule.ItemFact] is long stated and not (RuleContext.AbsentFact or RuleContext.UnknownFact) ? stated : null;

    private static KlvRuleAttribute? RequiringRule(KlvItemDescriptor item, bool statesVersion, scoped RuleContext context)
    {
        foreach (KlvRuleAttribute rule in item.Rules)
        {
            if (rule.Kind != KlvRuleKind.Required)
            {
                continue;
            }

            bool isInForce = statesVersion ? context.IsInVersions(rule) : rule.Until == SetVersion.Latest;
            if (isInForce && context.IsIn(rule.Scope) && context.Meets(rule) == true)
            {
                return rule;
            }
        }

        return null;
    }

    /// <summary>The first place at which a pack may end after its last present field.</summary>
    private static int EndOfLastGroup(KlvSetDescriptor pack, scoped ReadOnlySpan<ulong> present)
    {
        int end = pack.Slots.Length;
        for (int slot = end - 1; slot >= 0 && !Has(present, slot); slot--)
        {
            end = pack.Slots[slot].Declared.Optional ? slot : end;
        }

        return end;
    }
}

/// <summary>Who asks whether a set is complete.</summary>
internal enum Demand
{
    Reading,
    Writing,

    /// <summary>The caller has said that items may be left out.</summary>
    WritingPartial,
}
