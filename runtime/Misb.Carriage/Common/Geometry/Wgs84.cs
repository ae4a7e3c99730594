namespace Misb.Carriage.Telemetry;

/// <summary>The earth's ellipsoid. Vectors are in metres from its centre, with X toward longitude 0 and Z toward the north pole.</summary>
internal static class Wgs84
{
    private const double EquatorialRadius = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double PolarRadius = EquatorialRadius * (1 - Flattening);
    private const double MeanRadius = ((2 * EquatorialRadius) + PolarRadius) / 3;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>The radius of curvature in the prime vertical.</summary>
    public static double EastRadius(double latitude) =>
        EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * Math.Pow(double.SinPi(latitude / 180), 2)));

    /// <summary>The radius of curvature in the meridian.</summary>
    public static double NorthRadius(double latitude) =>
        Math.Pow(EastRadius(latitude), 3) * (1 - EccentricitySquared) / (EquatorialRadius * EquatorialRadius);

    /// <summary>Metres along the ground, to within half a percent.</summary>
    public static double RoughDistance(GeoPoint from, GeoPoint to)
    {
        double north = double.SinPi((to.Latitude - from.Latitude) / 360);
        double east = double.SinPi((to.Longitude - from.Longitude) / 360);
        double haversine = (north * north) + (east * east * double.CosPi(from.Latitude / 180) * double.CosPi(to.Latitude / 180));
        return 2 * MeanRadius * Math.Asin(Math.Sqrt(Math.Min(haversine, 1)));
    }

    /// <summary>A quick bound that <see cref="RoughDistance"/> never passes.</summary>
    public static double DistanceAtMost(GeoPoint from, GeoPoint to) =>
        EquatorialRadius * double.DegreesToRadians(Math.Abs(to.Latitude - from.Latitude) + Math.Abs(to.Longitude - from.Longitude));

    /// <summary>Metres from a height above a smooth earth to its horizon, roughly.</summary>
    public static double HorizonDistance(double height) => Math.Sqrt(height * ((2 * MeanRadius) + height));

    /// <summary>North, east and down at a place. At a pole, north is as it is just short of the pole on the place's meridian.</summary>
    public static Axes HorizonAt(GeoPoint place) =>
        new Attitude(Yaw: place.Longitude, Pitch: 0, Roll: 0).ToAxes().Outward(HorizonOnPrimeMeridian(place.Latitude));

    public static Vector3D VectorOf(GeoPoint place, double height)
    {
        double radius = EastRadius(place.Latitude);
        Vector3D up = HorizonAt(place).Down * -1;

        // The vertical meets the earth's axis beyond the centre.
        var onAxis = new Vector3D(0, 0, -radius * EccentricitySquared * up.Z);
        return onAxis + (up * (radius + height));
    }

    /// <summary>The place of a point whose height is known.</summary>
    public static GeoPoint PlaceOf(Vector3D point, double height)
    {
        // The radius hardly depends on the latitude, so a rough latitude gives it well enough.
        double fromAxis = double.Hypot(point.X, point.Y);
        double radius = EastRadius(Angle(point.Z, fromAxis * (1 - EccentricitySquared)));
        double latitude = Angle(point.Z, fromAxis * (1 - (EccentricitySquared * radius / (radius + height))));
        return new GeoPoint(latitude, Angle(point.Y, point.X));
    }

    /// <summary>Where a ray first meets the ellipsoid raised by a height; null if it passes by, or does not start above it.</summary>
    public static Vector3D? Intersect(Vector3D origin, Vector3D direction, double height)
    {
        Vector3D start = OnUnitSphere(origin, height);
        Vector3D step = OnUnitSphere(direction, height);
        double clearance = start.Dot(start) - 1;
        double approach = -start.Dot(step);
        double discriminant = (approach * approach) - (step.Dot(step) * clearance);
        if (clearance <= 0 || approach <= 0 || discriminant < 0)
        {
            return null;
        }

        // This form of the nearer root loses no digits close to the ground.
        return origin + (direction * (clearance / (approach + Math.Sqrt(discriminant))));
    }

    private static Axes HorizonOnPrimeMeridian(double latitude)
    {
        (double sine, double cosine) = double.SinCosPi(latitude / 180);
        return new Axes(Forward: new(-sine, 0, cosine), Right: new(0, 1, 0), Down: new(-cosine, 0, -sine));
    }

    private static Vector3D OnUnitSphere(Vector3D vector, double height) =>
        new(vector.X / (EquatorialRadius + height), vector.Y / (EquatorialRadius + height), vector.Z / (PolarRadius + height));

    private static double Angle(double sine, double cosine) => double.RadiansToDegrees(Math.Atan2(sine, cosine));
}
