using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A place, with its height in metres if that is known.</summary>
internal readonly record struct GeoPosition(GeoPoint Place, double? Up = null);

/// <summary>Where the sensor of one set in one stream has been.</summary>
internal sealed class GeoTrack
{
    private readonly List<Fix> _fixes = [];
    private bool _allHaveHeights = true;
    private bool _allHaveAltitudes = true;

    public bool IsEmpty => _fixes.Count == 0;

    public MispTime? Start { get; private set; }

    public MispTime? End { get; private set; }

    /// <summary>What the heights count from. They are never mixed, so it is null unless all places have one of a kind.</summary>
    public string? Datum =>
        (_allHaveHeights, _allHaveAltitudes) switch
        {
            (true, _) => "ellipsoid",
            (_, true) => "mean sea level",
            _ => null,
        };

    public void Extend(Scene scene)
    {
        if (scene.Sensor is not { } place)
        {
            return;
        }

        var fix = new Fix(place, scene.EllipsoidHeight, scene.Altitude);
        _fixes.Add(fix);
        _allHaveHeights &= fix.Height is not null;
        _allHaveAltitudes &= fix.Altitude is not null;
        Start ??= scene.Time;
        End = scene.Time ?? End;
    }

    /// <summary>The track, cut at the antimeridian, or a map would draw a line around the world.</summary>
    public List<List<GeoPosition>> ToLines()
    {
        List<GeoPosition> line = [];
        List<List<GeoPosition>> lines = [line];
        foreach (Fix fix in _fixes)
        {
            double? up = UpOf(fix);
            if (line.Count > 0 && Math.Abs(fix.Place.Longitude - line[^1].Place.Longitude) > 180)
            {
                GeoPoint crossing = CrossingBetween(line[^1].Place, fix.Place);
                line.Add(new GeoPosition(crossing, up));
                line = [new GeoPosition(crossing with { Longitude = -crossing.Longitude }, up)];
                lines.Add(line);
            }

            line.Add(new GeoPosition(fix.Place, up));
        }

        return lines;
    }

    /// <summary>Where the way between two places meets the antimeridian, on the side of the first.</summary>
    private static GeoPoint CrossingBetween(GeoPoint from, GeoPoint to)
    {
        double edge = Math.CopySign(180, from.Longitude);
        double span = to.Longitude + (2 * edge) - from.Longitude;
        double northward = span == 0 ? 0 : (to.Latitude - from.Latitude) * (edge - from.Longitude) / span;
        return new GeoPoint(from.Latitude + northward, edge);
    }

    private double? UpOf(Fix fix)
    {
        if (_allHaveHeights)
        {
            return fix.Height;
        }

        return _allHaveAltitudes ? fix.Altitude : null;
    }

    /// <summary>A place, with its height above the ellipsoid and its altitude above mean sea level.</summary>
    private readonly record struct Fix(GeoPoint Place, double? Height, double? Altitude);
}
