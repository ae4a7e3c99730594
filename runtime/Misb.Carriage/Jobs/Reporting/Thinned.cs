namespace Misb.Carriage.Reporting;

/// <summary>An even sample of a row of any length, with its last value. It keeps between half of its capacity and all of it.</summary>
internal sealed class Thinned<T>(int capacity)
{
    private readonly List<T> _kept = [];
    private long _stride = 1;
    private T? _last;

    public long Count { get; private set; }

    public void Add(T value)
    {
        _last = value;
        if (Count++ % _stride != 0)
        {
            return;
        }

        _kept.Add(value);
        if (_kept.Count > capacity)
        {
            T[] half = [.. _kept.Where((_, index) => index % 2 == 0)];
            _kept.Clear();
            _kept.AddRange(half);
            _stride *= 2;
        }
    }

    public List<T> ToList() => Count == 0 || (Count - 1) % _stride == 0 ? [.. _kept] : [.. _kept, _last!];
}
