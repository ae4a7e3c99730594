namespace Misb.Carriage;

/// <summary>The first of some equal findings, and how many there are.</summary>
internal readonly record struct Counted<T>(T First, long Count);

/// <summary>Counts findings that have the same key and keeps the first of each, so that memory does not grow with the input.</summary>
internal sealed class Tally<TKey, T>
    where TKey : notnull
{
    private Dictionary<TKey, Group> _groups = [];

    public int GroupCount => _groups.Count;

    /// <summary>The groups, in the order in which they were opened.</summary>
    public IReadOnlyCollection<Counted<T>> Groups => [.. _groups.Values.Select(group => new Counted<T>(group.First, group.Count))];

    public bool Contains(TKey key) => _groups.ContainsKey(key);

    /// <param name="key">What equal findings share.</param>
    /// <param name="finding">The finding.</param>
    /// <param name="count">How many it stands for.</param>
    /// <param name="place">Where it lies, if the first is to be the one with the lowest place and not the one added first.</param>
    public void Add(TKey key, T finding, long count = 1, long place = 0)
    {
        if (!TryCount(key, count, place))
        {
            long earlier = _groups.GetValueOrDefault(key)?.Count ?? 0;
            _groups[key] = new Group(finding, place, earlier + count);
        }
    }

    /// <summary>Counts a finding without seeing it. False if it would be the first of its group, and so must be added.</summary>
    public bool TryCount(TKey key, long count, long place)
    {
        if (!_groups.TryGetValue(key, out Group? group) || place < group.Place)
        {
            return false;
        }

        group.Count += count;
        return true;
    }

    public Tally<TKey, T> Copy() => new() { _groups = _groups.ToDictionary(entry => entry.Key, entry => entry.Value with { }) };

    private sealed record Group(T First, long Place, long Count)
    {
        public long Count { get; set; } = Count;
    }
}
