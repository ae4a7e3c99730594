namespace Misb.Carriage.Reporting;

/// <summary>An even sample of a row of any length, with its last value. It keeps between half of its capacity and all of it.</summary>
internal sealed class Thinned<T>(int capacity)
{
    private List<T> _kept = [];
    private long _stride = 1;
    private T? _last;

    /// <summary>How many values were added, kept or not.</summary>
    public long Count { get; private set; }

    // The stride is a power of two.
    private bool IsLastKept => ((Count - 1) & (_stride - 1)) == 0;

    public void Add(T value)
    {
        _last = value;
        Count++;
        if (IsLastKept)
        {
            _kept.Add(value);
        }

        if (_kept.Count > capacity)
        {
            _kept = [.. _kept.Where((_, index) => index % 2 == 0)];
            _stride *= 2;
        }
    }

    public List<T> ToList() => Count == 0 || IsLastKept ? [.. _kept] : [.. _kept, _last!];
}
