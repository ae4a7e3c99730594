namespace Misb.Carriage;

/// <summary>Searches lists that are in order of a key.</summary>
internal static class Sorted
{
    /// <summary>The index of the last entry whose key is not past the value; -1 when there is none.</summary>
    public static int LastAtOrBefore<T, TKey>(IReadOnlyList<T> entries, TKey value, Func<T, TKey> keyOf)
        where TKey : IComparable<TKey>
    {
        int low = -1;
        int high = entries.Count - 1;
        while (low < high)
        {
            int middle = low + ((high - low + 1) / 2);
            if (keyOf(entries[middle]).CompareTo(value) <= 0)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }
}
