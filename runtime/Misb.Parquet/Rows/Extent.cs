using Misb.Carriage.Telemetry;

namespace Misb.Parquet;

/// <summary>A box of longitudes and latitudes. It never wraps, so that of a shape on the antimeridian spans the map.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public static Extent Empty { get; } = new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public bool IsEmpty => West > East;

    public Extent With(GeoPoint place) => With(new Extent(place.Longitude, place.Latitude, place.Longitude, place.Latitude));

    public Extent With(Extent other) =>
        new(Math.Min(West, other.West), Math.Min(South, other.South), Math.Max(East, other.East), Math.Max(North, other.North));
}
