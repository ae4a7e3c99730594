using System.Runtime.InteropServices;

namespace Misb.Carriage;

/// <summary>The first of some equal findings, and how many there are.</summary>
internal readonly record struct Counted<T>(T First, long Count);

/// <summary>Counts findings that have the same key and keeps the first of each, so that memory does not grow with the input.</summary>
/// <param name="placeOf">Where a finding lies, if the first is to be the one with the lowest place and not the one added first.</param>
internal sealed class Tally<TKey, T>(Func<T, long>? placeOf = null)
    where TKey : notnull
{
    private Dictionary<TKey, Counted<T>> _groups = [];

    /// <summary>The groups, in the order in which they were opened.</summary>
    public IReadOnlyCollection<Counted<T>> Groups => _groups.Values;

    public bool Contains(TKey key) => _groups.ContainsKey(key);

    public void Add(TKey key, T finding, long count = 1)
    {
        ref Counted<T> group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groups, key, out bool exists);
        bool isFirst = !exists || (placeOf is not null && placeOf(finding) < placeOf(group.First));
        group = new Counted<T>(isFirst ? finding : group.First, group.Count + count);
    }

    public Tally<TKey, T> Copy() => new(placeOf) { _groups = new(_groups) };
}
