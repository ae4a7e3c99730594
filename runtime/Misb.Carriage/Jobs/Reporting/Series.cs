namespace Misb.Carriage.Reporting;

/// <summary>One line of a plot. However long the flight, it keeps a few hundred stretches, each with its lowest and highest value, so that no peak is lost.</summary>
internal sealed class Series(string label, bool wraps)
{
    private const int MaxStretches = 800;

    private List<Stretch> _stretches = [];
    private long _stride = 1;
    private long _count;

    public string Label { get; } = label;

    /// <summary>Whether it is an angle that passes from 360 to 0.</summary>
    public bool Wraps { get; } = wraps;

    public bool IsEmpty => _count == 0;

    public void Add(double seconds, double value)
    {
        var point = new Stretch((seconds, value), (seconds, value));
        if (_count % _stride == 0 && _stretches.Count == MaxStretches)
        {
            _stretches = [.. _stretches.Chunk(2).Select(pair => pair[0].Join(pair[1]))];
            _stride *= 2;
        }

        if (_count++ % _stride == 0)
        {
            _stretches.Add(point);
        }
        else
        {
            _stretches[^1] = _stretches[^1].Join(point);
        }
    }

    public List<(double Seconds, double Value)> Points() =>
        [.. _stretches.SelectMany(stretch => new[] { stretch.Low, stretch.High }.Distinct().OrderBy(point => point.Seconds))];

    private readonly record struct Stretch((double Seconds, double Value) Low, (double Seconds, double Value) High)
    {
        public Stretch Join(Stretch next) =>
            new(next.Low.Value < Low.Value ? next.Low : Low, next.High.Value >= High.Value ? next.High : High);
    }
}
