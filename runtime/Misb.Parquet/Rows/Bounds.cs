using Misb.Carriage.Telemetry;

namespace Misb.Parquet;

/// <summary>The least and greatest longitude and latitude, as engines compare them.</summary>
/// <remarks>Unlike the extent of an overview they never wrap, so those of a shape on the antimeridian span the map.</remarks>
internal readonly record struct Bounds(double West, double South, double East, double North)
{
    public static Bounds Empty { get; } = new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public bool IsEmpty => West > East;

    public Bounds With(GeoPoint place) => With(new Bounds(place.Longitude, place.Latitude, place.Longitude, place.Latitude));

    public Bounds With(Bounds other) =>
        new(Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North));
}
