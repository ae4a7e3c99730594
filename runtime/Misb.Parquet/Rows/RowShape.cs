using System.Buffers.Binary;
using Misb.Carriage;
using Misb.Carriage.Telemetry;

namespace Misb.Parquet;

/// <summary>The kinds of geometry that are written, with their names in GeoParquet and their numbers in WKB.</summary>
internal enum ShapeKind
{
    Point = 1,
    Polygon = 3,
    MultiPolygon = 6,
    GeometryCollection = 7,
}

/// <summary>Makes the geometry of a row as well-known binary (WKB), in longitude and latitude. It is valid until the next row.</summary>
internal sealed class RowShape
{
    private const byte LittleEndian = 1;

    private readonly ByteWriter _wkb = new();
    private readonly List<List<List<GeoPoint>>> _footprints = [];

    public ReadOnlySpan<byte> Wkb => _wkb.Written;

    public Bounds Bounds { get; private set; }

    /// <summary>Takes the footprint of a scene, or else its position. Null if it has neither.</summary>
    public ShapeKind? Draw(Scene scene)
    {
        _wkb.Clear();
        Bounds = Bounds.Empty;
        CollectFootprints(scene);
        switch (_footprints)
        {
            case []:
                return PositionOf(scene) is { } position ? WritePoint(position) : null;
            case [var only]:
                return WriteFootprint(only);
            default:
                // The footprints of segments may overlap, which the parts of a multipolygon must not.
                WriteHeader(ShapeKind.GeometryCollection);
                WriteInteger(_footprints.Count);
                _footprints.ForEach(parts => WriteFootprint(parts));
                return ShapeKind.GeometryCollection;
        }
    }

    private static GeoPoint? PositionOf(Scene scene)
    {
        GeoPoint? sensor = null;
        GeoPoint? center = null;
        for (int i = 0; i < scene.Views.Count && sensor is null; i++)
        {
            sensor = scene.Views[i].Sensor;
            center ??= scene.Views[i].FrameCenter;
        }

        return sensor ?? center;
    }

    private void CollectFootprints(Scene scene)
    {
        _footprints.Clear();
        for (int i = 0; i < scene.Views.Count; i++)
        {
            if (scene.Views[i].Footprint is { } corners && GeoShapes.RingsAround(corners) is { Count: > 0 } parts)
            {
                _footprints.Add(parts);
            }
        }
    }

    private ShapeKind WritePoint(GeoPoint place)
    {
        WriteHeader(ShapeKind.Point);
        WritePosition(place);
        return ShapeKind.Point;
    }

    private ShapeKind WriteFootprint(List<List<GeoPoint>> parts)
    {
        if (parts is [var whole])
        {
            WritePolygon(whole);
            return ShapeKind.Polygon;
        }

        WriteHeader(ShapeKind.MultiPolygon);
        WriteInteger(parts.Count);
        parts.ForEach(WritePolygon);
        return ShapeKind.MultiPolygon;
    }

    private void WritePolygon(List<GeoPoint> ring)
    {
        const int RingCount = 1;
        WriteHeader(ShapeKind.Polygon);
        WriteInteger(RingCount);
        WriteInteger(ring.Count + 1);
        foreach (GeoPoint corner in ring)
        {
            WritePosition(corner);
        }

        WritePosition(ring[0]);
    }

    private void WriteHeader(ShapeKind kind)
    {
        _wkb.U8(LittleEndian);
        WriteInteger((int)kind);
    }

    private void WriteInteger(int number) => BinaryPrimitives.WriteInt32LittleEndian(_wkb.Extend(sizeof(int)), number);

    private void WritePosition(GeoPoint place)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(_wkb.Extend(sizeof(double)), place.Longitude);
        BinaryPrimitives.WriteDoubleLittleEndian(_wkb.Extend(sizeof(double)), place.Latitude);
        Bounds = Bounds.With(place);
    }
}
