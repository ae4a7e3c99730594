namespace Misb.Carriage.Telemetry;

/// <summary>The angles between a picture's opposite edges.</summary>
/// <param name="Horizontal">Degrees from the left edge to the right one.</param>
/// <param name="Vertical">Degrees from the top edge to the bottom one.</param>
public readonly record struct FieldOfView(double Horizontal, double Vertical)
{
    /// <summary>Whether a flat picture can have it: both angles are above 0 and below 180.</summary>
    internal bool IsPossible => Horizontal is > 0 and < 180 && Vertical is > 0 and < 180;

    /// <summary>The field of view of a picture whose horizontal angle and shape are known.</summary>
    /// <param name="horizontal">Degrees from the left edge to the right one.</param>
    /// <param name="aspectRatio">The picture's width divided by its height.</param>
    public static FieldOfView FromHorizontal(double horizontal, double aspectRatio) =>
        new(horizontal, 360 * double.AtanPi(HalfSpan(horizontal) / aspectRatio));

    /// <summary>What is left of an angle of view when the picture is enlarged by a ratio.</summary>
    internal static double Zoomed(double angle, double ratio) => 360 * double.AtanPi(HalfSpan(angle) / ratio);

    /// <summary>The ray through a point of the picture, along the sensor's axes. Both coordinates run from -1 to 1.</summary>
    internal Vector3D RayThrough(double right, double down) => new(1, right * HalfSpan(Horizontal), down * HalfSpan(Vertical));

    private static double HalfSpan(double angle) => double.TanPi(angle / 360);
}
