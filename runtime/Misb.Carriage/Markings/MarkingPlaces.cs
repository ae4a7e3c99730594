using System.Runtime.CompilerServices;
using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Markings;

/// <summary>Tells from the definitions where in a packet a marking can be.</summary>
internal static class MarkingPlaces
{
    private static readonly ConditionalWeakTable<KlvSetDescriptor, StrongBox<bool>> WorthSearching = [];

    /// <summary>Whether a set is a Security set, or has a place for a marking of any kind at any depth.</summary>
    public static bool CanHoldMarking(KlvSetDescriptor? set) => IsOrNests(set, HasOwnPlace, seen: []);

    /// <summary>Whether a nested set can hold a marking, or damage that could hide one. Its items need no walk otherwise.</summary>
    public static bool IsWorthSearching(KlvSetDescriptor set) =>
        WorthSearching.GetValue(set, static set => new StrongBox<bool>(IsOrNests(set, MayShowMarking, seen: []))).Value;

    private static bool HasOwnPlace(KlvSetDescriptor set) =>
        ShippedSets.IsSecurity(set) || set.Items.Any(item => item.Role == KlvRole.ForeignMarking);

    /// <summary>Among keys, a Security set may stand where no definition has one. A wrong checksum may hide one.</summary>
    private static bool MayShowMarking(KlvSetDescriptor set) =>
        HasOwnPlace(set) || !(set.HasLocalForm || set.IsPack) || set.HasChecksumWhenNested();

    private static bool IsOrNests(KlvSetDescriptor? set, Func<KlvSetDescriptor, bool> isWanted, HashSet<KlvSetDescriptor> seen) =>
        set is not null && seen.Add(set) && (isWanted(set) || set.Items.Any(item => IsOrNests(item.Nested, isWanted, seen)));
}
