using static Misb.Carriage.Telemetry.Angles;

namespace Misb.Carriage.Telemetry;

/// <summary>Makes polygons as RFC 7946 wants them: anticlockwise, with no edges that cross, and cut at the antimeridian.</summary>
internal static class GeoShapes
{
    public const double Antimeridian = 180;

    private const double Pole = 90;

    /// <summary>The rings of the parts of a footprint, not yet closed. There are none if it has no area.</summary>
    public static List<List<GeoPoint>> RingsAround(GeoPoint[] corners)
    {
        List<GeoPoint> ring = [corners[0]];
        foreach (GeoPoint corner in corners.AsSpan(1))
        {
            ring.Add(Beside(ring[^1], corner));
        }

        bool enclosesPole = Beside(ring[^1], corners[0]) != corners[0];
        if (enclosesPole)
        {
            return [CapOver(corners)];
        }

        double outermost = ring.MaxBy(point => Math.Abs(point.Longitude)).Longitude;
        List<List<GeoPoint>> parts = Math.Abs(outermost) > Antimeridian ? Cut(ring, Math.Sign(outermost)) : [Anticlockwise(ring)];
        parts.RemoveAll(part => part.Count < 3);
        return parts;
    }

    /// <summary>A place with the longitude that lies nearest to another's, even if that is past the antimeridian.</summary>
    public static GeoPoint Beside(GeoPoint other, GeoPoint place) =>
        place with
        {
            Longitude = place.Longitude + (FullTurn * Math.Round((other.Longitude - place.Longitude) / FullTurn)),
        };

    /// <summary>How much of the way between two places lies before a longitude.</summary>
    public static double ShareBefore(double longitude, GeoPoint from, GeoPoint to) =>
        to.Longitude == from.Longitude ? 0 : (longitude - from.Longitude) / (to.Longitude - from.Longitude);

    /// <summary>Where the way between two places meets a longitude.</summary>
    public static GeoPoint Crossing(double longitude, GeoPoint from, GeoPoint to) =>
        new(from.Latitude + ((to.Latitude - from.Latitude) * ShareBefore(longitude, from, to)), longitude);

    /// <summary>Four corners in their order, from the first on. If that is no sound ring, the outline around them.</summary>
    private static List<GeoPoint> Anticlockwise(List<GeoPoint> corners)
    {
        int left = 0;
        int right = 0;
        for (int i = 0; i < corners.Count; i++)
        {
            double turn = Turn(corners[i], corners[(i + 1) % corners.Count], corners[(i + 2) % corners.Count]);
            left += turn > 0 ? 1 : 0;
            right += turn < 0 ? 1 : 0;
        }

        // Edges that cross make two turns each way.
        if (left + right < corners.Count || left == right)
        {
            return Outline(corners);
        }

        if (right > left)
        {
            corners.Reverse(1, corners.Count - 1);
        }

        return corners;
    }

    /// <summary>The parts on either side of the antimeridian, of a ring that runs past it to the east (1) or west (-1).</summary>
    private static List<List<GeoPoint>> Cut(List<GeoPoint> corners, int side)
    {
        double edge = side * Antimeridian;
        List<GeoPoint> ring = Outline(corners);
        List<GeoPoint> points = [.. ring];
        for (int i = 0; i < ring.Count; i++)
        {
            GeoPoint next = ring[(i + 1) % ring.Count];
            if ((ring[i].Longitude - edge) * (next.Longitude - edge) < 0)
            {
                points.Add(Crossing(edge, ring[i], next));
            }
        }

        IEnumerable<GeoPoint> before = points.Where(point => side * point.Longitude <= Antimeridian);
        IEnumerable<GeoPoint> past = points.Where(point => side * point.Longitude >= Antimeridian);
        return [Outline(before), Outline(past.Select(point => point with { Longitude = point.Longitude - (side * FullTurn) }))];
    }

    /// <summary>A footprint around a pole is a band across the whole map, between its corners and the map's edge.</summary>
    private static List<GeoPoint> CapOver(GeoPoint[] corners)
    {
        GeoPoint[] eastward = [.. corners.OrderBy(corner => corner.Longitude)];
        GeoPoint seam = Crossing(Antimeridian, eastward[^1], eastward[0] with { Longitude = eastward[0].Longitude + FullTurn });
        double pole = Math.CopySign(Pole, corners.Sum(corner => corner.Latitude));
        List<GeoPoint> ring =
        [
            seam with
            {
                Longitude = -Antimeridian,
            },
            .. eastward,
            seam,
            new(pole, Antimeridian),
            new(pole, -Antimeridian),
        ];
        if (pole < 0)
        {
            ring.Reverse();
        }

        return [.. ring.Distinct()];
    }

    /// <summary>The convex hull, anticlockwise. It has fewer than three points if all lie on a line.</summary>
    private static List<GeoPoint> Outline(IEnumerable<GeoPoint> points)
    {
        List<GeoPoint> sorted = [.. points.Distinct().OrderBy(point => point.Longitude).ThenBy(point => point.Latitude)];
        List<GeoPoint> southern = LeftTurningChain(sorted);
        sorted.Reverse();
        return [.. southern.SkipLast(1), .. LeftTurningChain(sorted).SkipLast(1)];
    }

    private static List<GeoPoint> LeftTurningChain(List<GeoPoint> sorted)
    {
        List<GeoPoint> chain = [];
        foreach (GeoPoint point in sorted)
        {
            while (chain.Count >= 2 && Turn(chain[^2], chain[^1], point) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain;
    }

    /// <summary>Above zero for a turn to the left, and below zero for one to the right.</summary>
    private static double Turn(GeoPoint from, GeoPoint via, GeoPoint to) =>
        ((via.Longitude - from.Longitude) * (to.Latitude - from.Latitude))
        - ((via.Latitude - from.Latitude) * (to.Longitude - from.Longitude));
}
