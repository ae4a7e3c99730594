using Misb.Klv;

namespace DemoFlight;

/// <summary>A drone flies half a circle over flat ground. It stays level, and its camera looks ahead and down.</summary>
internal static class Flight
{
    public const double GroundElevation = 1500;
    public const double HeightAboveGround = 120;
    public const double CameraDepression = 45;
    public const double HorizontalFieldOfView = 32;
    public const double VerticalFieldOfView = 24;

    private const int Seconds = 30;
    private const double Radius = 150;
    private const ulong StartMicroseconds = 1_714_564_800_000_000; // 2024-05-01 12:00:00

    /// <summary>The whole flight, in even steps.</summary>
    public static IEnumerable<Pose> Poses(int perSecond) =>
        Enumerable.Range(0, Seconds * perSecond).Select(step => PoseAt((double)step / perSecond));

    private static Pose PoseAt(double seconds)
    {
        // It starts west of the centre, heading north, and turns right.
        double turned = Math.PI * seconds / Seconds;
        var time = new MispTime(StartMicroseconds + (ulong)Math.Round(seconds * 1e6));
        var position = new Place(East: -Radius * Math.Cos(turned), North: Radius * Math.Sin(turned));
        return new Pose(time, position, Heading: double.RadiansToDegrees(turned));
    }
}

/// <summary>A point on the ground, in metres from the centre of the flight.</summary>
internal readonly record struct Place(double East, double North)
{
    private const double CenterLatitude = 45;
    private const double CenterLongitude = -110;
    private const double MetresPerDegree = 111_132;

    public double Latitude => CenterLatitude + (North / MetresPerDegree);

    public double Longitude => CenterLongitude + (East / (MetresPerDegree * Math.Cos(double.DegreesToRadians(CenterLatitude))));
}

/// <summary>Where the drone is at one time, and what it sees. The heading is in degrees clockwise from north.</summary>
internal sealed record Pose(MispTime Time, Place Position, double Heading)
{
    public Place FrameCenter => SeenAt(x: 0, y: 0);

    /// <summary>The corners of the picture on the ground, clockwise from the upper left, as ST 0601 numbers them.</summary>
    public Place[] Footprint => [SeenAt(x: -1, y: 1), SeenAt(x: 1, y: 1), SeenAt(x: 1, y: -1), SeenAt(x: -1, y: -1)];

    /// <summary>Follows a ray to the ground from a point of the picture, whose edges are at -1 and 1.</summary>
    private Place SeenAt(double x, double y)
    {
        double rightOfAxis = x * Math.Tan(double.DegreesToRadians(Flight.HorizontalFieldOfView / 2));
        double aboveAxis = y * Math.Tan(double.DegreesToRadians(Flight.VerticalFieldOfView / 2));
        (double sinDepression, double cosDepression) = Math.SinCos(double.DegreesToRadians(Flight.CameraDepression));
        double rayLength = Flight.HeightAboveGround / (sinDepression - (aboveAxis * cosDepression));

        double ahead = rayLength * (cosDepression + (aboveAxis * sinDepression));
        double right = rayLength * rightOfAxis;
        (double sinHeading, double cosHeading) = Math.SinCos(double.DegreesToRadians(Heading));
        return new Place(
            East: Position.East + (ahead * sinHeading) + (right * cosHeading),
            North: Position.North + (ahead * cosHeading) - (right * sinHeading)
        );
    }
}
