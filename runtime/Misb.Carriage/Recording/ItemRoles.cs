using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Finds the items of a set by what they tell.</summary>
internal static class ItemRoles
{
    // The names of ST 0601 win over those of older standards.
    private static readonly ILookup<KlvRole, string> ShippedNames = ShippedSets
        .Catalog.Sets.OrderByDescending(set => set == ShippedSets.UasDatalink)
        .SelectMany(set => set.Items.Select(item => item.Role).Where(role => role != KlvRole.None).Distinct().SelectMany(set.FindItems))
        .ToLookup(item => item.Role, item => item.Name);

    /// <summary>The items that have a role, best first.</summary>
    /// <remarks>
    /// If the set gives the role to none, those count that have no role and are named like a shipped item that has it.
    /// So a set that only borrows the shipped names is understood too.
    /// </remarks>
    public static KlvItemDescriptor[] ItemsWith(this KlvSetDescriptor set, KlvRole role)
    {
        IReadOnlyList<KlvItemDescriptor> declared = set.FindItems(role);
        if (declared.Count > 0 || MustBeStated(role))
        {
            return [.. declared];
        }

        IEnumerable<KlvItemDescriptor> namesakes = ShippedNames[role].Distinct().Select(set.FindItem).OfType<KlvItemDescriptor>();
        return [.. namesakes.Where(item => item.Role == KlvRole.None)];
    }

    // Names such as Segment, Id and Latitude are too common to go by.
    private static bool MustBeStated(KlvRole role) => role is >= KlvRole.TimeCorrection and <= KlvRole.TargetLongitudeOffset;
}
