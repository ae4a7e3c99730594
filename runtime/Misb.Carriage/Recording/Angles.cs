namespace Misb.Carriage.Telemetry;

/// <summary>Brings angles in degrees into their usual ranges.</summary>
internal static class Angles
{
    public const double FullTurn = 360;

    /// <summary>The same direction, from 0 to 360.</summary>
    public static double Bearing(double angle)
    {
        double rest = angle % FullTurn;
        return rest < 0 ? rest + FullTurn : rest;
    }

    /// <summary>The same direction, from -180 to 180.</summary>
    public static double Signed(double angle) => Math.Abs(angle) < FullTurn / 2 ? angle : Math.IEEERemainder(angle, FullTurn);
}
