using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>Finds the sets that correct a packet (ST 1607).</summary>
internal static class Amendments
{
    /// <summary>
    /// The amendment to apply to a set; it has no value if there is none. Several are alternatives, of which the first that can be read is
    /// taken. It may hold an amendment of its own, to be applied after it.
    /// </summary>
    public static KlvSet Of(KlvSet set)
    {
        foreach (KlvItem item in set)
        {
            if (ChildIn(item, KlvRole.Amendment) is { HasValue: true } amendment)
            {
                return amendment;
            }
        }

        return default;
    }

    /// <summary>The set in an item with a role, if its items are also those of the set around it.</summary>
    public static KlvSet ChildIn(KlvItem item, KlvRole role) =>
        item.Descriptor is { Nested: { } child } known && known.Role == role && known.Owner.IsOrExtends(child) ? item.AsSet() : default;
}
