using Misb.Klv;

namespace Misb.Carriage.Editing;

/// <summary>An item that describes those before it, as a covariance pack does, must go when one of them does.</summary>
internal static class DependentItems
{
    /// <summary>Adds the removal of the item that stopped a patch, if it is such an item.</summary>
    public static bool TryRemove(scoped in KlvSet set, KlvFinding obstacle, KlvPatch patch)
    {
        bool isRemoved = false;
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is { Type: KlvType.Codec } codec && codec == obstacle.Item && item.Offset == obstacle.Offset)
            {
                patch.Remove(item);
                return true;
            }

            NestedSets.ForEach(item, (scoped in nested) => isRemoved |= TryRemove(nested, obstacle, patch));
        }

        return isRemoved;
    }
}
