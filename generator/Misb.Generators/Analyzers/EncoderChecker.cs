using Microsoft.CodeAnalysis;
using Misb.Generators.Analyzers.Flow;
using Misb.Generators.Analyzers.Repairs;
using Misb.Klv.Faults;

namespace Misb.Generators.Analyzers;

/// <summary>Goes through an encoder and those inside it as <c>KlvWriter</c> would, and reports what the rules find.</summary>
internal sealed class EncoderChecker(Complaints complaints)
{
    private const int BitsPerWord = 64;

    /// <summary>What a set that lies in no other takes for the version around it.</summary>
    private const int LatestVersion = int.MaxValue;

    public void Check(EncoderUse use)
    {
        // Only an encoder that is encoded here is known to lie in no other.
        bool isEncoded = use.Fate is not (Fate.Escapes or Fate.Validated or Fate.Unused);
        var known = new KnownSet(
            use.Encoder,
            isComplete: use.Fate is not (Fate.Escapes or Fate.Validated),
            depth: isEncoded ? 0 : RuleContext.Unknown,
            outerVersion: isEncoded ? LatestVersion : RuleContext.Unknown
        );
        Check(known, isPartial: false);
        if (isEncoded)
        {
            CheckBuffer(use);
        }
    }

    private void CheckBuffer(EncoderUse use)
    {
        // An empty buffer is a way to ask for the size.
        if (use.Destination is not { Count: int size and > 0 } buffer)
        {
            return;
        }

        int needed = LeastSize.Of(use.Encoder, use.Fate);
        if (needed > size)
        {
            complaints.Add(KlvFinding.Of(use.Encoder.Set, new BufferTooSmall(size, needed, IsLowerBound: true)), buffer.Site!);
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
        bool MayBeOnEveryPath(KlvItemDescriptor item) =>
            known.Encoder[item.Name].Alternatives.All(value => KnownSet.IsPresent(item, value) != false);

        if (known.Encoder.Site is not { } site || FindMissing(known, MayBeOnEveryPath) is not [var finding])
        {
            return;
        }

        // In a pack one field can call for others, so a field that only may be there must not be the sole ground.
        bool holdsForCertainItemsToo = FindMissing(known, item => known.IsPresent(item) == true).Count > 0;
        if (holdsForCertainItemsToo)
        {
            complaints.Add(finding, site);
        }
    }

    private static List<KlvFinding> FindMissing(KnownSet known, Func<KlvItemDescriptor, bool> isPresent)
    {
        ulong[] present = new ulong[(known.Set.Slots.Length / BitsPerWord) + 1];
        foreach (KlvItemDescriptor item in known.Set.Slots.Where(isPresent))
        {
            present[item.Slot / BitsPerWord] |= 1UL << (item.Slot % BitsPerWord);
        }

        present[0] |= ImpliedFields.MaskOf(ImpliedFields.Due(known.Set, present[0]));
        Possible allowPartial = known.Encoder[EncoderOptions.AllowPartial];
        bool isCertainlyOff = allowPartial.Alternatives.All(value => value is NullValue or ConstantValue { Value: false });
        Demand demand = known.Set.IsPack || isCertainlyOff ? Demand.Writing : Demand.WritingPartial;

        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        PresenceRules.CheckMissing(known.Set, present, demand, known.Context, ref sink);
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
            findings.ForEach(finding => complaints.Add(finding, site));
        }
    }

    /// <summary>Checks one value or element, and tells whether the writer would go on to write it.</summary>
    private bool CheckValue(KnownSet known, KlvItemDescriptor item, Alternative value)
    {
        if (value is EncoderValue nested)
        {
            bool isPartial = MayBePartial(known, item);
            int leastDepth = Math.Max(known.Depth, 0) + 1;
            Check(new KnownSet(nested, isComplete: true, leastDepth, known.Version, isPartial), isPartial);
            return true;
        }

        List<KlvFinding> findings = [];
        var sink = new FindingSink(findings);
        bool isWritten = ConstantChecks.Check(item, value, known.Context, ref sink);
        TextRepair? repair = findings.Count > 0 && value is ConstantValue { Value: string text } ? new TextRepair(known, item, text) : null;
        if (value is ConstantValue { Value: string written })
        {
            complaints.Want(value.Site!, repair?.Repaired ?? written);
        }

        findings.ForEach(finding => complaints.Add(finding, value.Site!, repair?.For(finding)));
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
        bool standsAlone = Array.Exists(outer.Set.Demanded, other => IsNeededForNesting(other) && outer.IsPresent(other) == false);
        bool mayLieAnywhere = outer.Depth == RuleContext.Unknown && !standsAlone;
        return mayLieAnywhere || new RuleContext(outer.Version, Math.Max(outer.Depth, 0), default).IsIn(scope);
    }

    private static bool IsNeededForNesting(KlvItemDescriptor item) =>
        Array.Exists(item.Rules, rule => rule is { Kind: KlvRuleKind.Required, Scope: KlvScope.Nested, IsWarning: false });

    /// <summary>Checks each <c>(item, 0)</c> in <c>ItemLengths</c>, which sends an item that has no value as "unknown".</summary>
    private void CheckZeroLengths(KnownSet known)
    {
        if (known.Encoder[EncoderOptions.ItemLengths].Alternatives is not [CollectionValue lengths])
        {
            return;
        }

        foreach (Possible choice in lengths.Elements)
        {
            if (choice.Alternatives is not [CollectionValue { Elements: [{ Constant: int id }, { Constant: 0 }] } pair])
            {
                continue;
            }

            KlvItemDescriptor? item = Array.Find(known.Set.Slots, slot => slot.Id == id);
            if (item is not null && known.IsPresent(item) == false)
            {
                List<KlvFinding> findings = [];
                var sink = new FindingSink(findings);
                PresenceRules.CheckZeroLength(item, known.Context, ref sink);
                findings.ForEach(finding => complaints.Add(finding, pair.Site!));
            }
        }
    }
}
