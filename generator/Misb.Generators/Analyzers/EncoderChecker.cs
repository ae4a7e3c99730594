using Microsoft.CodeAnalysis;
using Misb.Generators.Analyzers.Flow;
using Misb.Generators.Analyzers.Repairs;
using Misb.Klv.Faults;

namespace Misb.Generators.Analyzers;

/// <summary>Goes through an encoder and those inside it as <c>KlvWriter</c> would, and reports what the rules find.</summary>
internal sealed class EncoderChecker(Reporter reporter)
{
    public void Check(EncoderUse use)
    {
        bool isEncoded = use.Fate is not (Fate.Escapes or Fate.Unused);
        var known = new KnownSet(
            use.Encoder,
            isComplete: use.Fate != Fate.Escapes,
            isEncoded ? 0 : RuleContext.Unknown,
            isEncoded ? int.MaxValue : RuleContext.Unknown
        );
        Check(known, isPartial: false);

        // An empty buffer is a way to ask for the size.
        if (
            isEncoded
            && use.Destination is { Count: int size and > 0 } buffer
            && LeastSize.Of(use.Encoder, use.Fate) is int needed
            && needed > size
        )
        {
            reporter.Report(KlvFinding.Of(known.Set, new BufferTooSmall(size, needed, IsLowerBound: true)), buffer.Site!);
        }
    }

    private void Check(KnownSet known, bool isPartial)
    {
        if (known.IsComplete && (!isPartial || known.Set.IsPack))
        {
            CheckMissing(known);
        }

        foreach (KlvItemDescriptor item in known.Set.Slots)
        {
            foreach (Alternative value in known.Encoder[item.Name].Alternatives)
            {
                CheckItem(known, item, value);
            }
        }

        if (known is { IsComplete: true, Set.IsPack: false })
        {
            CheckZeroLengths(known);
        }
    }

    private void CheckMissing(KnownSet known)
    {
        // In a pack one field can call for others, so a field that only may be there must not be the sole ground.
        if (
            known.Encoder.Site is { } site
            && FindMissing(known, item => known.Encoder[item.Name].Alternatives.All(value => KnownSet.IsPresent(item, value) != false))
                is [var finding]
            && FindMissing(known, item => known.IsPresent(item) == true).Count > 0
        )
        {
            reporter.ReportMissing(finding, site);
        }
    }

    private static List<KlvFinding> FindMissing(KnownSet known, Func<KlvItemDescriptor, bool> isPresent)
    {
        ulong[] present = new ulong[(known.Set.Slots.Length / 64) + 1];
        foreach (KlvItemDescriptor item in known.Set.Slots.Where(isPresent))
        {
            present[item.Slot / 64] |= 1UL << item.Slot;
        }

        bool mayBePartial =
            !known.Set.IsPack
            && known
                .Encoder[EncoderOptions.AllowPartial]
                .Alternatives.Any(value => value is not (NullValue or ConstantValue { Value: false }));
        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        PresenceRules.CheckMissing(known.Set, present, mayBePartial ? Demand.WritingPartial : Demand.Writing, known.Context, ref sink);
        return findings;
    }

    private void CheckItem(KnownSet known, KlvItemDescriptor item, Alternative value)
    {
        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        bool isWritten = true;
        if (!item.Repeats && !item.IsList)
        {
            isWritten = CheckValue(known, item, value);
        }
        else if (value is CollectionValue list)
        {
            if (list.Count is int count and > 0)
            {
                PresenceRules.CheckCount(item, count, known.Context, ref sink);
            }

            foreach (Alternative element in list.Elements.SelectMany(element => element.Alternatives))
            {
                _ = CheckValue(known, item, element);
            }
        }

        if (isWritten && KnownSet.IsPresent(item, value) == true && value.Site is { } site)
        {
            PresenceRules.CheckAllowed(item, known.Context, ref sink);
            findings.ForEach(finding => reporter.Report(finding, site));
        }
    }

    private bool CheckValue(KnownSet known, KlvItemDescriptor item, Alternative value)
    {
        if (value is EncoderValue nested)
        {
            bool isPartial = MayBePartial(known, item);
            Check(new KnownSet(nested, isComplete: true, Math.Max(known.Depth, 0) + 1, known.Version, isPartial), isPartial);
            return true;
        }

        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        bool isWritten = ConstantChecks.Check(item, value, known.Context, ref sink);
        TextRepair? repair = findings.Count > 0 && value is ConstantValue { Value: string text } ? new TextRepair(known, item, text) : null;
        findings.ForEach(finding => reporter.Report(finding, value.Site!, repair?.For(finding)));
        return isWritten;
    }

    /// <summary>Whether the set in an item may lack what it otherwise requires.</summary>
    private static bool MayBePartial(KnownSet outer, KlvItemDescriptor item)
    {
        if (item.Declared.Partial is not [var scope])
        {
            return false;
        }

        // An outer set that lacks what it would need in order to be nested, such as the id of a segment, is taken to stand alone.
        bool standsAlone = Array.Exists(outer.Set.Demanded, other =>
            outer.IsPresent(other) == false
            && Array.Exists(other.Rules, rule => rule is { Kind: KlvRuleKind.Required, Scope: KlvScope.Nested, IsWarning: false })
        );
        return (outer.Depth == RuleContext.Unknown && !standsAlone)
            || new RuleContext(outer.Version, Math.Max(outer.Depth, 0), default).IsIn(scope);
    }

    private void CheckZeroLengths(KnownSet known)
    {
        IEnumerable<Possible> choices = known.Encoder[EncoderOptions.ItemLengths].Alternatives is [CollectionValue lengths]
            ? lengths.Elements
            : Enumerable.Empty<Possible>();
        foreach (Possible choice in choices)
        {
            if (
                choice.Alternatives is [CollectionValue { Elements: [{ Constant: int id }, { Constant: 0 }] } pair]
                && Array.Find(known.Set.Slots, item => item.Id == id) is { } empty
                && known.IsPresent(empty) == false
            )
            {
                List<KlvFinding> findings = [];
                var sink = new FindingSink(findings);
                PresenceRules.CheckZeroLength(empty, known.Context, ref sink);
                findings.ForEach(finding => reporter.Report(finding, pair.Site!));
            }
        }
    }
}
