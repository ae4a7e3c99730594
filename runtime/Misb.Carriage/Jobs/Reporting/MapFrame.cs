using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>Fits positions into the map's pixels, to one scale, north up.</summary>
internal sealed class MapFrame
{
    public const double Width = 560;
    public const double Height = 450;

    private const double Margin = 36;
    private const double UsableWidth = Width - (2 * Margin);

    /// <summary>The scale bar and the north arrow need more room above and below.</summary>
    private const double UsableHeight = Height - (2.6 * Margin);

    /// <summary>The least that the map spans, for a flight that stays in one place.</summary>
    private const double LeastMetres = 50;

    private const int LeastPointsToTellStrays = 20;
    private const double StrayFactor = 5;
    private const double StraySlackMetres = 10_000;

    private readonly LocalPlane _plane;
    private readonly PlanePoint _middle;

    /// <summary>Fits layers, of which one at least has a position. The first such layer gives the centre of the projection.</summary>
    public MapFrame(List<GeoPoint>[] layers)
    {
        List<GeoPoint> main = layers.First(layer => layer.Count > 0);
        _plane = new LocalPlane(main.OrderBy(point => point.Latitude).ElementAt(main.Count / 2));

        List<PlanePoint> shown = [.. layers.SelectMany(layer => WithoutStrays(layer.ConvertAll(_plane.Project)))];
        double west = shown.Min(point => point.East);
        double east = shown.Max(point => point.East);
        double south = shown.Min(point => point.North);
        double north = shown.Max(point => point.North);
        _middle = new PlanePoint((west + east) / 2, (south + north) / 2);
        PixelsPerMetre = Math.Min(UsableWidth / Math.Max(east - west, LeastMetres), UsableHeight / Math.Max(north - south, LeastMetres));
    }

    /// <summary>The position that the grid is counted from.</summary>
    public GeoPoint Origin => _plane.Center;

    public double PixelsPerMetre { get; }

    public Pixel Place(GeoPoint point)
    {
        PlanePoint projected = _plane.Project(point);
        return new Pixel(XOf(projected.East), YOf(projected.North));
    }

    public bool Contains(GeoPoint point) => Place(point) is { X: >= 0 and <= Width, Y: >= 0 and <= Height };

    /// <summary>The x of each north-south line of a grid.</summary>
    public IEnumerable<double> GridColumns(double stepMetres)
    {
        double reach = Width / 2 / PixelsPerMetre;
        return Axis.Ticks(_middle.East - reach, _middle.East + reach, stepMetres).Select(XOf);
    }

    /// <summary>The y of each east-west line of a grid.</summary>
    public IEnumerable<double> GridRows(double stepMetres)
    {
        double reach = Height / 2 / PixelsPerMetre;
        return Axis.Ticks(_middle.North - reach, _middle.North + reach, stepMetres).Select(YOf);
    }

    // A position from before the receiver had a fix, or a look at the horizon, would shrink all else to a dot.
    private static List<PlanePoint> WithoutStrays(List<PlanePoint> points)
    {
        if (points.Count < LeastPointsToTellStrays)
        {
            return points;
        }

        double ninthDecile = points.Select(point => point.Distance).Order().ElementAt(points.Count * 9 / 10);
        double reach = (StrayFactor * ninthDecile) + StraySlackMetres;
        return points.FindAll(point => point.Distance <= reach);
    }

    private double XOf(double east) => (Width / 2) + ((east - _middle.East) * PixelsPerMetre);

    private double YOf(double north) => (Height / 2) - ((north - _middle.North) * PixelsPerMetre);
}
