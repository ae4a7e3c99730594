using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>An azimuthal equidistant projection in metres. It is true to scale near its centre, also at a pole or across the antimeridian.</summary>
internal sealed class LocalPlane
{
    private const double EquatorialRadius = 6_378_137;
    private const double EccentricitySquared = 0.00669437999014;

    private readonly double _eastRadius;
    private readonly double _northRadius;

    public LocalPlane(GeoPoint center)
    {
        Center = center;
        double flattened = 1 - (EccentricitySquared * Math.Pow(Math.Sin(double.DegreesToRadians(center.Latitude)), 2));
        _eastRadius = EquatorialRadius / Math.Sqrt(flattened);
        _northRadius = _eastRadius * (1 - EccentricitySquared) / flattened;
    }

    public GeoPoint Center { get; }

    public (double East, double North) Project(GeoPoint point)
    {
        (double sinCenter, double cosCenter) = Math.SinCos(double.DegreesToRadians(Center.Latitude));
        (double sinLatitude, double cosLatitude) = Math.SinCos(double.DegreesToRadians(point.Latitude));
        (double sinLongitude, double cosLongitude) = Math.SinCos(double.DegreesToRadians(point.Longitude - Center.Longitude));
        double east = cosLatitude * sinLongitude;
        double north = (cosCenter * sinLatitude) - (sinCenter * cosLatitude * cosLongitude);
        double sine = double.Hypot(east, north);
        double stretch = sine == 0 ? 0 : Math.Atan2(sine, (sinCenter * sinLatitude) + (cosCenter * cosLatitude * cosLongitude)) / sine;
        return (east * stretch * _eastRadius, north * stretch * _northRadius);
    }
}
