using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>Draws a flight's track, frame centres, footprints and targets.</summary>
internal sealed class MapView
{
    private const string TrackColor = "s0";
    private const string FootprintColor = "s1";
    private const string CenterColor = "s2";
    private const string TargetColor = "s4";
    private const double TrackEndRadius = 4.5;
    private const double CenterEndRadius = 2.5;
    private const double LeastGridPixels = 55;
    private const double CrossArm = 9;
    private const double ScaleTick = 5;
    private const string ArrowFromTip = "l6 18l-6 -4l-6 4z";

    private static readonly Pixel ScaleStart = new(14, MapFrame.Height - 18);
    private static readonly Pixel ScaleLabel = new(19, MapFrame.Height - 19);
    private static readonly Pixel OriginLabel = new(MapFrame.Width - 12, MapFrame.Height - 12);
    private static readonly Pixel NorthTip = new(MapFrame.Width - 22, 26);
    private static readonly Pixel NorthLabel = NorthTip with { Y = 21 };

    private readonly Svg _svg;
    private readonly MapFrame _frame;
    private readonly double _gridMetres;

    private MapView(Svg svg, MapFrame frame)
    {
        _svg = svg;
        _frame = frame;
        _gridMetres = Axis.Step(LeastGridPixels / frame.PixelsPerMetre);
    }

    public static void Write(Html html, Flight flight)
    {
        List<GeoPoint> targets = [.. flight.Targets.ToList().SelectMany(places => places)];
        WriteCaption(html, hasTargets: targets.Count > 0);
        var footprints = flight.Footprints.ToList();
        List<GeoPoint> corners = [.. footprints.SelectMany(footprint => footprint.Corners)];
        List<GeoPoint>[] layers = [flight.Track.ToList(), flight.Centers.ToList(), corners, targets];
        if (layers.All(layer => layer.Count == 0))
        {
            html.AddMarkup("<p class=\"dim\">No position is sent.</p></figure>\n");
            return;
        }

        var frame = new MapFrame(layers);
        new MapView(new Svg(html), frame).Draw(flight, targets);
        html.AddMarkup("<p class=\"dim note\">A ring is the start and a dot the end. ");
        html.Add($"{footprints.Count} of {flight.Footprints.Count:N0} footprints are drawn.");
        if (targets.Count > 0)
        {
            html.Add($" So are {targets.Count:N0} of {flight.TargetCount:N0} sightings of targets.");
        }

        if (!layers.All(layer => layer.TrueForAll(frame.Contains)))
        {
            html.AddMarkup(" A few stray positions lie off the map.");
        }

        html.AddMarkup("</p></figure>\n");
    }

    private static void WriteCaption(Html html, bool hasTargets)
    {
        html.AddMarkup("<figure class=\"map\"><figcaption><b>Track and footprints</b><span class=\"legend\">");
        html.Add($"<span class=\"{TrackColor}\">Sensor</span>");
        html.Add($"<span class=\"{CenterColor}\">Frame centre</span>");
        html.Add($"<span class=\"{FootprintColor}\">Footprint</span>");
        if (hasTargets)
        {
            html.Add($"<span class=\"{TargetColor}\">Target</span>");
        }

        html.AddMarkup("</span></figcaption>");
    }

    private void Draw(Flight flight, List<GeoPoint> targets)
    {
        _svg.Open(MapFrame.Width, MapFrame.Height, "Map of the track and footprints");
        DrawGrid();
        DrawOrigin();
        DrawFootprints(flight);

        List<GeoPoint> centers = flight.Centers.ToList().FindAll(_frame.Contains);
        List<GeoPoint> track = flight.Track.ToList().FindAll(_frame.Contains);
        _svg.Path($"line centers {CenterColor}", PathThrough(centers));
        _svg.Path($"line track {TrackColor}", PathThrough(track));
        DrawEnds(centers, CenterColor, CenterEndRadius);
        DrawEnds(track, TrackColor, TrackEndRadius);
        DrawTargets(targets.FindAll(_frame.Contains));

        DrawScale();
        DrawNorthArrow();
        _svg.Close();
    }

    private void DrawGrid()
    {
        var grid = new SvgPath();
        foreach (double x in _frame.GridColumns(_gridMetres))
        {
            grid.MoveTo(x, 0).DownTo(MapFrame.Height);
        }

        foreach (double y in _frame.GridRows(_gridMetres))
        {
            grid.MoveTo(0, y).AcrossTo(MapFrame.Width);
        }

        _svg.Path("grid", grid);
    }

    private void DrawOrigin()
    {
        GeoPoint origin = _frame.Origin;
        (double x, double y) = _frame.Place(origin);
        _svg.Path("cross", new SvgPath().MoveTo(x - CrossArm, y).AcrossBy(2 * CrossArm).MoveTo(x, y - CrossArm).DownBy(2 * CrossArm));
        _svg.Text(OriginLabel, $"+ is {PlaceWords.Of(origin)}", anchor: "end");
    }

    /// <summary>Draws each footprint, and the lines of sight to the last.</summary>
    private void DrawFootprints(Flight flight)
    {
        var footprints = flight.Footprints.ToList();
        foreach (var footprint in footprints)
        {
            _svg.Path("footprint", PathThrough(footprint.Corners).Close());
        }

        if (footprints is [.., var last] && last.Sensor is { } sensor)
        {
            foreach (GeoPoint corner in last.Corners)
            {
                _svg.Path("sight", PathThrough([sensor, corner]));
            }
        }
    }

    /// <summary>Draws one dot for the targets in each pixel, as a stroke of no length.</summary>
    private void DrawTargets(List<GeoPoint> targets)
    {
        if (targets.Count == 0)
        {
            return;
        }

        var dots = new SvgPath();
        foreach ((double x, double y) in targets.Select(_frame.Place).DistinctBy(place => (Math.Round(place.X), Math.Round(place.Y))))
        {
            dots.MoveTo(x, y).AcrossBy(0);
        }

        _svg.Path($"targets {TargetColor}", dots);
    }

    private void DrawEnds(List<GeoPoint> points, string color, double radius)
    {
        if (points.Count > 0)
        {
            _svg.Circle($"start {color}", _frame.Place(points[0]), radius);
            _svg.Circle($"end {color}", _frame.Place(points[^1]), radius);
        }
    }

    /// <summary>Draws a bar as long as a square of the grid.</summary>
    private void DrawScale()
    {
        double length = _gridMetres * _frame.PixelsPerMetre;
        _svg.Path("scale", new SvgPath().MoveTo(ScaleStart.X, ScaleStart.Y).DownBy(ScaleTick).AcrossBy(length).DownBy(-ScaleTick));

        (double amount, string unit) = _gridMetres < 1000 ? (_gridMetres, "m") : (_gridMetres / 1000, "km");
        _svg.Text(ScaleLabel, $"{amount:0.#} {unit}", isStrong: true);
    }

    private void DrawNorthArrow()
    {
        _svg.Path("north", new SvgPath().MoveTo(NorthTip.X, NorthTip.Y).Draw(ArrowFromTip));
        _svg.Text(NorthLabel, $"N", anchor: "middle", isStrong: true);
    }

    private SvgPath PathThrough(IEnumerable<GeoPoint> points) => SvgPath.Through(points.Select(_frame.Place));
}
