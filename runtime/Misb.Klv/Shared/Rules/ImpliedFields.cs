namespace Misb.Klv;

/// <summary>The fields of a pack that are worked out when they are not given: counters, and bytes that are all padding.</summary>
internal static class ImpliedFields
{
    public static bool Includes(KlvItemDescriptor field) => field.Owner.IsPack && (IsFiller(field) || CountedBy(field).Any());

    public static bool IsFiller(KlvItemDescriptor field) => field is { Type: KlvType.Bytes, IsPadded: true, IsList: false };

    public static IEnumerable<KlvItemDescriptor> CountedBy(KlvItemDescriptor counter) =>
        counter.Owner.Slots.Where(field => field.Counter?.Slot == counter.Slot);

    /// <summary>A bit for each other field that makes this one due by being there; null when it is always due.</summary>
    public static ulong? DueWith(KlvItemDescriptor field)
    {
        if (field.Condition is not null)
        {
            return MaskOf(CountedBy(field));
        }

        // The pack may end before an optional field, unless that one or a later one is there.
        KlvItemDescriptor[] fields = field.Owner.Slots;
        int groupStart = Array.FindLastIndex(fields, field.Slot, earlier => earlier.Declared.Optional);
        return groupStart < 0 ? null : MaskOf(fields.Skip(groupStart).Where(other => other.Slot != field.Slot));
    }

    /// <summary>The fields that are not among those given, and are worked out.</summary>
    public static IEnumerable<KlvItemDescriptor> Due(KlvSetDescriptor pack, ulong given) =>
        pack.Slots.Where(field =>
            Includes(field) && ((given >> field.Slot) & 1) == 0 && (DueWith(field) is not { } others || (given & others) != 0)
        );

    public static ulong MaskOf(IEnumerable<KlvItemDescriptor> fields) => fields.Aggregate(0UL, (all, field) => all | (1UL << field.Slot));
}
