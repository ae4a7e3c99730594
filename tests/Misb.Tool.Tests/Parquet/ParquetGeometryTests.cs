using System.Text.Json;
using Misb.St0601;
using NetTopologySuite.Geometries;
using static Misb.Tool.Tests.Sortie;

namespace Misb.Tool.Tests;

/// <summary>Reads the geometry with NetTopologySuite. A position of ST 0601 has steps of less than 1e-7 degrees.</summary>
public sealed class ParquetGeometryTests : IDisposable
{
    private const int Decimals = 5;

    private readonly Duck _duck = new();

    public void Dispose() => _duck.Dispose();

    [Fact]
    public void A_row_has_its_footprint_or_else_its_position_or_else_nothing()
    {
        const int Expiry = 31;
        byte[] flight = Of(
            At(0),
            At(1) with
            {
                FrameCenterLatitude = 5,
                FrameCenterLongitude = 6,
            },
            At(2).Over(60, 10),
            At(3).Seeing(10, 60, 11, 60.5),
            At(4),
            At(4 + Expiry).Over(0, 0)
        );
        _duck.Dump(flight).Ends(0);

        const string NoBox = "NULL|NULL|NULL|NULL";
        const string Footprint = "Polygon 10 60 11 60.5, area 0.5";
        Assert.Equal([null, "Point 6 5 6 5, area 0", "Point 10 60 10 60, area 0", Footprint, Footprint, null], Shapes());
        Assert.Equal(
            [NoBox, "6.0|5.0|6.0|5.0", "10.0|60.0|10.0|60.0", "10.0|60.0|11.0|60.5", "10.0|60.0|11.0|60.5", NoBox],
            _duck.Lines("SELECT round(COLUMNS(*), 5) FROM (SELECT bbox.* FROM 't.parquet')")
        );

        JsonElement geo = JsonElement.Parse(_duck.Metadata("geo"));
        JsonElement column = geo.GetProperty("columns").GetProperty(geo.GetProperty("primary_column").GetString()!);
        Assert.Equal("1.1.0", geo.GetProperty("version").GetString());
        Assert.Equal("WKB", column.GetProperty("encoding").GetString());
        Assert.Equal("""["Point","Polygon"]""", column.GetProperty("geometry_types").GetRawText());
        Assert.Equal([6, 5, 11, 60.5], column.GetProperty("bbox").EnumerateArray().Select(edge => Math.Round(edge.GetDouble(), Decimals)));
        Assert.Equal("""["bbox","ymax"]""", column.GetProperty("covering").GetProperty("bbox").GetProperty("ymax").GetRawText());
    }

    [Fact]
    public void A_footprint_is_cut_at_the_antimeridian()
    {
        _duck.Dump(Of(At(0).Seeing(179, -17, -178, -16))).Ends(0);

        Assert.Equal(["MultiPolygon -180 -17 180 -16, area 3"], Shapes());
        Assert.Equal(["Polygon 179 -17 180 -16, area 1", "Polygon -180 -17 -178 -16, area 2"], PartsOfTheOnlyShape());
    }

    [Fact]
    public void The_footprints_of_segments_may_overlap()
    {
        _duck.Dump(Of(At(0) with { Segment = [Segment(1).Seeing(1, 1, 3, 3), Segment(2).Seeing(2, 2, 5, 4)] })).Ends(0);

        Assert.Equal(["GeometryCollection 1 1 5 4, area 10"], Shapes());
        Assert.Equal(["Polygon 1 1 3 3, area 4", "Polygon 2 2 5 4, area 6"], PartsOfTheOnlyShape());

        static UasDatalinkEncoder Segment(uint id) => new() { MetadataSubstreamIdPack = new MetadataSubstreamIdEncoder { LocalId = id } };
    }

    [Fact]
    public void Corners_that_enclose_nothing_leave_the_position()
    {
        _duck.Dump(Of(At(0).Over(1, 2).Seeing(3, 4, 3, 4))).Ends(0);

        Assert.Equal(["Point 2 1 2 1, area 0"], Shapes());
    }

    [Fact]
    public void The_time_has_the_correction_in_force_and_the_item_is_as_sent()
    {
        _duck.Dump(Of(At(0) with { CorrectionOffset = 2_000_000 }, At(1))).Ends(0);

        Assert.Equal(["22|20", "23|21"], _duck.Lines("SELECT second(time), second(PrecisionTimeStamp) FROM 't.parquet'"));
    }

    private static string? Describe(Geometry? shape)
    {
        if (shape is null)
        {
            return null;
        }

        Assert.True(shape.IsValid, shape.AsText());
        Assert.True(shape is not Polygon polygon || polygon.Shell.IsCCW, "The ring runs clockwise.");
        Envelope box = shape.EnvelopeInternal;
        return $"{shape.GeometryType} {Round(box.MinX)} {Round(box.MinY)} {Round(box.MaxX)} {Round(box.MaxY)}, area {Round(shape.Area)}";

        static string Round(double number) => FormattableString.Invariant($"{Math.Round(number, Decimals)}");
    }

    private IEnumerable<string?> Shapes() => _duck.Shapes().Select(Describe);

    private IEnumerable<string?> PartsOfTheOnlyShape() => ((GeometryCollection)_duck.Shapes().Single()!).Geometries.Select(Describe);
}
