using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>A place on a <see cref="LocalPlane"/>, in metres from its centre.</summary>
internal readonly record struct PlanePoint(double East, double North)
{
    public double Distance => double.Hypot(East, North);
}

/// <summary>An azimuthal equidistant projection. It is true to scale near its centre, also at a pole or across the antimeridian.</summary>
internal sealed class LocalPlane
{
    private readonly double _eastRadius;
    private readonly double _northRadius;

    public LocalPlane(GeoPoint center)
    {
        Center = center;
        _eastRadius = Wgs84.EastRadius(center.Latitude);
        _northRadius = Wgs84.NorthRadius(center.Latitude);
    }

    public GeoPoint Center { get; }

    public PlanePoint Project(GeoPoint point)
    {
        (double sinCenter, double cosCenter) = Math.SinCos(double.DegreesToRadians(Center.Latitude));
        (double sinLatitude, double cosLatitude) = Math.SinCos(double.DegreesToRadians(point.Latitude));
        (double sinLongitude, double cosLongitude) = Math.SinCos(double.DegreesToRadians(point.Longitude - Center.Longitude));

        // The point on a unit sphere, along the axes of the centre's horizon.
        double east = cosLatitude * sinLongitude;
        double north = (cosCenter * sinLatitude) - (sinCenter * cosLatitude * cosLongitude);
        double up = (sinCenter * sinLatitude) + (cosCenter * cosLatitude * cosLongitude);

        // Seen from above, an arc from the centre shrinks to its sine. Stretching it back keeps distances.
        double sine = double.Hypot(east, north);
        double stretch = sine == 0 ? 0 : Math.Atan2(sine, up) / sine;
        return new PlanePoint(east * stretch * _eastRadius, north * stretch * _northRadius);
    }
}
