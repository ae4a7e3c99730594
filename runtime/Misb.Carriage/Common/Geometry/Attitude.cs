namespace Misb.Carriage.Telemetry;

/// <summary>Three turns in degrees, made in this order: to the right, up, and clockwise as seen from behind.</summary>
/// <param name="Yaw">A platform's heading from true north, or a sensor's azimuth from the platform's nose.</param>
/// <param name="Pitch">A platform's pitch above the horizon, or a sensor's elevation above the platform's own horizontal plane.</param>
/// <param name="Roll">The turn about the nose, or about the line of sight.</param>
public readonly record struct Attitude(double Yaw, double Pitch, double Roll)
{
    // Nearer to the vertical than this, in radians, only rounding errors would tell yaw from roll.
    private const double Vertical = 1e-9;

    internal bool IsFinite => double.IsFinite(Yaw) && double.IsFinite(Pitch) && double.IsFinite(Roll);

    /// <summary>
    /// This attitude, which counts from north and the horizon as a stabilised gimbal's does, as it counts from a platform.
    /// Yaw and roll are from 0 to below 360, and pitch is from -90 to 90. Straight down or up, the whole turn is yaw.
    /// </summary>
    internal Attitude RelativeTo(Attitude platform)
    {
        (Vector3D forward, Vector3D right, Vector3D down) = platform.ToAxes().Inward(ToAxes());
        double level = double.Hypot(forward.X, forward.Y);
        if (level < Vertical)
        {
            return new Attitude(Bearing(-right.X, right.Y), Math.CopySign(90, -forward.Z), Roll: 0);
        }

        double pitch = double.RadiansToDegrees(Math.Atan2(-forward.Z, level));
        return new Attitude(Bearing(forward.Y, forward.X), pitch, Bearing(right.Z, down.Z));
    }

    internal Axes ToAxes()
    {
        (double sinYaw, double cosYaw) = double.SinCosPi(Yaw / 180);
        (double sinPitch, double cosPitch) = double.SinCosPi(Pitch / 180);
        (double sinRoll, double cosRoll) = double.SinCosPi(Roll / 180);
        var yawed = new Axes(new(cosYaw, sinYaw, 0), new(-sinYaw, cosYaw, 0), new(0, 0, 1));
        var pitched = new Axes(new(cosPitch, 0, -sinPitch), new(0, 1, 0), new(sinPitch, 0, cosPitch));
        var rolled = new Axes(new(1, 0, 0), new(0, cosRoll, sinRoll), new(0, -sinRoll, cosRoll));
        return yawed.Outward(pitched).Outward(rolled);
    }

    // Rounding keeps a hair below zero from becoming a hair below 360.
    private static double Bearing(double sine, double cosine)
    {
        const int Decimals = 10;
        double signed = Math.Round(double.RadiansToDegrees(Math.Atan2(sine, cosine)), Decimals);
        return signed < 0 ? signed + 360 : Math.Abs(signed);
    }
}
