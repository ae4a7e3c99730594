using System.Globalization;
using System.Text;

namespace Misb.Carriage.Reporting;

/// <summary>The strokes of an SVG path, to a tenth of a pixel.</summary>
internal sealed class SvgPath
{
    private readonly StringBuilder _data = new();

    /// <summary>A line through some places.</summary>
    public static SvgPath Through(IEnumerable<Pixel> places)
    {
        var path = new SvgPath();
        foreach (Pixel place in places)
        {
            path = path._data.Length == 0 ? path.MoveTo(place.X, place.Y) : path.LineTo(place.X, place.Y);
        }

        return path;
    }

    public SvgPath MoveTo(double x, double y) => Add($"M{x:0.#} {y:0.#}");

    public SvgPath LineTo(double x, double y) => Add($"L{x:0.#} {y:0.#}");

    public SvgPath AcrossTo(double x) => Add($"H{x:0.#}");

    public SvgPath AcrossBy(double right) => Add($"h{right:0.#}");

    public SvgPath DownTo(double y) => Add($"V{y:0.#}");

    public SvgPath DownBy(double down) => Add($"v{down:0.#}");

    public SvgPath Close() => Add($"Z");

    /// <summary>Adds a fixed shape, in SVG's relative commands.</summary>
    public SvgPath Draw(string shape) => Add($"{shape}");

    public override string ToString() => _data.ToString();

    private SvgPath Add(FormattableString stroke)
    {
        _data.Append(stroke.ToString(CultureInfo.InvariantCulture));
        return this;
    }
}
