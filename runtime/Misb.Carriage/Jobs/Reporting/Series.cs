using System.Runtime.InteropServices;

namespace Misb.Carriage.Reporting;

/// <summary>A value at a time.</summary>
internal readonly record struct PlotPoint(double Seconds, double Value);

/// <summary>One line of a plot.</summary>
/// <remarks>
/// However long the flight, it keeps a few hundred stretches, each with its lowest and highest value, so no peak is lost.
/// </remarks>
internal sealed class Series(string label, bool wraps)
{
    private const int MaxStretches = 800;

    private List<Stretch> _stretches = [];
    private long _valuesPerStretch = 1;
    private long _roomInLastStretch;

    public string Label { get; } = label;

    /// <summary>Whether it is an angle that passes from 360 to 0.</summary>
    public bool Wraps { get; } = wraps;

    public bool IsEmpty => _stretches.Count == 0;

    public void Add(double seconds, double value)
    {
        var point = new PlotPoint(seconds, value);
        var single = new Stretch(point, point);
        if (_roomInLastStretch > 0)
        {
            _roomInLastStretch--;
            ref Stretch last = ref CollectionsMarshal.AsSpan(_stretches)[^1];
            last = last.Join(single);
            return;
        }

        if (_stretches.Count == MaxStretches)
        {
            _stretches = [.. _stretches.Chunk(2).Select(pair => pair[0].Join(pair[1]))];
            _valuesPerStretch *= 2;
        }

        _stretches.Add(single);
        _roomInLastStretch = _valuesPerStretch - 1;
    }

    public List<PlotPoint> Points() => [.. _stretches.SelectMany(stretch => stretch.InOrder())];

    private readonly record struct Stretch(PlotPoint Low, PlotPoint High)
    {
        public Stretch Join(Stretch next) =>
            new(next.Low.Value < Low.Value ? next.Low : Low, next.High.Value >= High.Value ? next.High : High);

        public IEnumerable<PlotPoint> InOrder() => new[] { Low, High }.Distinct().OrderBy(point => point.Seconds);
    }
}
