using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>Draws a flight's track, frame centres and footprints to one scale, north up.</summary>
internal sealed class MapView
{
    private const double Width = 560,
        Height = 450,
        Margin = 36,
        LeastMetres = 50;

    private readonly Html _html;
    private readonly LocalPlane _plane;
    private readonly (double East, double North) _middle;
    private readonly double _pixelsPerMetre;

    private MapView(Html html, List<GeoPoint>[] layers)
    {
        _html = html;
        List<GeoPoint> main = layers.First(layer => layer.Count > 0);
        _plane = new LocalPlane(main.OrderBy(point => point.Latitude).ElementAt(main.Count / 2));
        List<(double East, double North)> shown = [.. layers.SelectMany(layer => WithoutStrays([.. layer.Select(_plane.Project)]))];
        (double west, double east, double south, double north) = (
            shown.Min(p => p.East),
            shown.Max(p => p.East),
            shown.Min(p => p.North),
            shown.Max(p => p.North)
        );
        _middle = ((west + east) / 2, (south + north) / 2);
        _pixelsPerMetre = Math.Min(
            (Width - (2 * Margin)) / Math.Max(east - west, LeastMetres),
            (Height - (2.6 * Margin)) / Math.Max(north - south, LeastMetres)
        );
    }

    public static void Write(Html html, Flight flight)
    {
        (List<GeoPoint> track, List<GeoPoint> centers, var footprints) = (
            flight.Track.ToList(),
            flight.Centers.ToList(),
            flight.Footprints.ToList()
        );
        List<GeoPoint>[] layers = [track, centers, [.. footprints.SelectMany(footprint => footprint.Corners)]];
        html.AddMarkup("<figure class=\"map\"><figcaption><b>Track and footprints</b><span class=\"legend\">");
        html.AddMarkup(
            "<span class=\"s0\">Sensor</span><span class=\"s2\">Frame centre</span><span class=\"s1\">Footprint</span></span></figcaption>"
        );
        if (layers.All(layer => layer.Count == 0))
        {
            html.AddMarkup("<p class=\"dim\">No position is sent.</p></figure>\n");
            return;
        }

        var map = new MapView(html, layers);
        html.Add($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"Map of the track and footprints\">");
        double step = Axis.Step(55 / map._pixelsPerMetre);
        map.DrawGrid(step);
        foreach ((_, GeoPoint[] corners) in footprints)
        {
            map.DrawPath("footprint", corners, isClosed: true);
        }

        if (footprints is [.., ({ } sensor, var last)])
        {
            Array.ForEach(last, corner => map.DrawPath("sight", [sensor, corner]));
        }

        map.DrawPath("line centers s2", centers.FindAll(map.IsInside));
        map.DrawPath("line track s0", track.FindAll(map.IsInside));
        map.DrawEnds(centers.FindAll(map.IsInside), "s2", 2.5);
        map.DrawEnds(track.FindAll(map.IsInside), "s0", 4.5);
        map.DrawScale(step);
        html.AddMarkup("</svg><p class=\"dim note\">A ring is the start and a dot the end. ");
        html.Add($"{footprints.Count} of {flight.Footprints.Count:N0} footprints are drawn.");
        html.AddMarkup(
            layers.Any(layer => !layer.TrueForAll(map.IsInside))
                ? " A few stray positions lie off the map.</p></figure>\n"
                : "</p></figure>\n"
        );
    }

    // A position from before the receiver had a fix, or a look at the horizon, would shrink all else to a dot.
    private static IEnumerable<(double East, double North)> WithoutStrays(List<(double East, double North)> points)
    {
        double[] distances = [.. points.Select(point => double.Hypot(point.East, point.North)).Order()];
        double reach = distances.Length < 20 ? double.MaxValue : (5 * distances[distances.Length * 9 / 10]) + 10_000;
        return points.Where(point => double.Hypot(point.East, point.North) <= reach);
    }

    private (double X, double Y) Place((double East, double North) point) =>
        ((Width / 2) + ((point.East - _middle.East) * _pixelsPerMetre), (Height / 2) - ((point.North - _middle.North) * _pixelsPerMetre));

    private (double X, double Y) Place(GeoPoint point) => Place(_plane.Project(point));

    private bool IsInside(GeoPoint point) => Place(point) is (>= 0 and <= Width, >= 0 and <= Height);

    private void DrawGrid(double step)
    {
        (double across, double down) = (Width / 2 / _pixelsPerMetre, Height / 2 / _pixelsPerMetre);
        _html.AddMarkup("<path class=\"grid\" d=\"");
        foreach (double east in Axis.Ticks(_middle.East - across, _middle.East + across, step))
        {
            _html.Add($"M{Place((east, 0.0)).X:0.#} 0V{Height}");
        }

        foreach (double north in Axis.Ticks(_middle.North - down, _middle.North + down, step))
        {
            _html.Add($"M0 {Place((0.0, north)).Y:0.#}H{Width}");
        }

        (double x, double y) = Place(_plane.Center);
        GeoPoint center = _plane.Center;
        _html.Add($"\"/><path class=\"cross\" d=\"M{x - 9:0.#} {y:0.#}h18M{x:0.#} {y - 9:0.#}v18\"/>");
        _html.Add(
            $"<text x=\"{Width - 12}\" y=\"{Height - 12}\" text-anchor=\"end\">+ is {Math.Abs(center.Latitude):0.00000}° {(center.Latitude < 0 ? "S" : "N")}, "
        );
        _html.Add($"{Math.Abs(center.Longitude):0.00000}° {(center.Longitude < 0 ? "W" : "E")}</text>");
    }

    private void DrawPath(string style, IReadOnlyList<GeoPoint> points, bool isClosed = false)
    {
        _html.Add($"<path class=\"{style}\" d=\"");
        for (int i = 0; i < points.Count; i++)
        {
            (double x, double y) = Place(points[i]);
            _html.Add($"{(i == 0 ? "M" : "L")}{x:0.#} {y:0.#}");
        }

        _html.AddMarkup(isClosed ? "Z\"/>" : "\"/>");
    }

    private void DrawEnds(List<GeoPoint> points, string style, double radius)
    {
        if (points.Count > 0)
        {
            ((double X, double Y) start, (double X, double Y) end) = (Place(points[0]), Place(points[^1]));
            _html.Add($"<circle class=\"start {style}\" cx=\"{start.X:0.#}\" cy=\"{start.Y:0.#}\" r=\"{radius}\"/>");
            _html.Add($"<circle class=\"end {style}\" cx=\"{end.X:0.#}\" cy=\"{end.Y:0.#}\" r=\"{radius}\"/>");
        }
    }

    private void DrawScale(double step)
    {
        _html.Add($"<path class=\"scale\" d=\"M14 {Height - 18}v5h{step * _pixelsPerMetre:0.#}v-5\"/>");
        _html.Add(
            $"<text class=\"strong\" x=\"19\" y=\"{Height - 19}\">{(step < 1000 ? step : step / 1000):0.#} {(step < 1000 ? "m" : "km")}</text>"
        );
        _html.Add(
            $"<path class=\"north\" d=\"M{Width - 22} 26l6 18l-6 -4l-6 4z\"/><text class=\"strong\" x=\"{Width - 22}\" y=\"21\" text-anchor=\"middle\">N</text>"
        );
    }
}
