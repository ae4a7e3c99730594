using Misb.Klv;

namespace Misb.Carriage.Editing;

internal delegate void SetAction(scoped in KlvSet set);

/// <summary>Goes through the sets that an item holds: one, or each of a list.</summary>
internal static class NestedSets
{
    public static void ForEach(scoped in KlvItem item, SetAction act)
    {
        if (item.Descriptor?.Nested is null)
        {
            return;
        }

        if (item.IsList)
        {
            foreach (KlvItem element in item.AsList())
            {
                ForEach(element, act);
            }
        }
        else if (item.AsSet() is { HasValue: true } set)
        {
            act(set);
        }
    }
}
