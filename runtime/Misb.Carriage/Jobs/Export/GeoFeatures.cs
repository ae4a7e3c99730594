using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Writes the features of GeoJSON (RFC 7946), in which a third coordinate is always a height above the ellipsoid.</summary>
internal sealed class GeoFeatures(Utf8JsonWriter json, string? file)
{
    private const int FlushSize = 32 * 1024;

    private static readonly (KlvRole Role, JsonEncodedText Name)[] MainValues =
    [
        .. new[]
        {
            KlvRole.SensorLatitude,
            KlvRole.SensorLongitude,
            KlvRole.SensorAltitude,
            KlvRole.SensorEllipsoidHeight,
            KlvRole.PlatformHeading,
            KlvRole.PlatformPitch,
            KlvRole.PlatformRoll,
            KlvRole.RelativeAzimuth,
            KlvRole.RelativeElevation,
            KlvRole.RelativeRoll,
            KlvRole.HorizontalFieldOfView,
            KlvRole.VerticalFieldOfView,
            KlvRole.SlantRange,
            KlvRole.TargetWidth,
            KlvRole.FrameCenterElevation,
        }.Select(role => (role, JsonEncodedText.Encode(NameOf(role)))),
    ];

    public void WriteFrameCenter(int? streamId, Scene scene, GeoPoint center)
    {
        StartFeature("frame-center", streamId, scene.Segment);
        WriteMainValues(scene);
        StartGeometry("Point");
        WritePosition(center, scene.Number(KlvRole.FrameCenterEllipsoidHeight));
        EndFeature();
    }

    public void WriteFootprint(int? streamId, Scene scene, List<List<GeoPoint>> parts)
    {
        StartFeature("footprint", streamId, scene.Segment);
        WriteMainValues(scene);
        if (parts is [var whole])
        {
            StartGeometry("Polygon");
            WritePolygon(whole);
        }
        else
        {
            StartGeometry("MultiPolygon");
            json.WriteStartArray();
            parts.ForEach(WritePolygon);
            json.WriteEndArray();
        }

        EndFeature();
    }

    public void WriteTarget(int? streamId, Scene scene, SceneTarget target)
    {
        StartFeature("target", streamId, scene.Segment);
        json.WriteString("time"u8, scene.Time?.ToString());
        json.WriteString("targetId"u8, target.Id);
        StartGeometry("Point");
        WritePosition(target.Place, target.EllipsoidHeight);
        EndFeature();
    }

    public void WriteTrack(int? streamId, string? segment, GeoTrack track)
    {
        StartFeature("track", streamId, segment);
        json.WriteString("start"u8, track.Start?.ToString());
        json.WriteString("end"u8, track.End?.ToString());
        json.WriteString("altitudeAbove"u8, track.HasHeights ? "ellipsoid" : null);
        foreach ((KlvRole role, string name) in track.Names.OrderBy(pair => pair.Key))
        {
            json.WriteString(NameOf(role), name);
        }

        if (track.HasAltitudes)
        {
            WriteSeaLevelHeights(track);
        }

        if (track.IsHover)
        {
            StartGeometry("Point");
            Fix only = track.Walk().First().Fix;
            WritePosition(only.Place, track.HasHeights ? only.Height : null);
        }
        else if (track.Walk().Skip(1).Any(step => step.StartsLine))
        {
            StartGeometry("MultiLineString");
            json.WriteStartArray();
            WriteLines(track);
            json.WriteEndArray();
        }
        else
        {
            StartGeometry("LineString");
            WriteLines(track);
        }

        EndFeature();
    }

    private static string NameOf(KlvRole role) => JsonNamingPolicy.CamelCase.ConvertName(role.ToString());

    private void WriteMainValues(Scene scene)
    {
        json.WriteString("time"u8, scene.Time?.ToString());
        bool hasSensor = scene.Sensor is not null;
        foreach ((KlvRole role, JsonEncodedText name) in MainValues)
        {
            bool isLeftOut = !hasSensor && role is KlvRole.SensorLatitude or KlvRole.SensorLongitude;
            if (!isLeftOut && scene.Number(role) is { } value)
            {
                json.WritePropertyName(name);
                json.WriteReal(value);
            }
        }
    }

    private void WriteSeaLevelHeights(GeoTrack track)
    {
        json.WriteStartArray("seaLevelHeights"u8);
        foreach ((Fix fix, _) in track.Walk())
        {
            if (fix.Altitude is { } metres)
            {
                json.WriteReal(metres);
            }
            else
            {
                json.WriteNullValue();
            }

            FlushIfFull();
        }

        json.WriteEndArray();
    }

    private void WriteLines(GeoTrack track)
    {
        bool isOpen = false;
        foreach ((Fix fix, bool startsLine) in track.Walk())
        {
            if (startsLine && isOpen)
            {
                json.WriteEndArray();
            }

            if (startsLine)
            {
                json.WriteStartArray();
                isOpen = true;
            }

            WritePosition(fix.Place, track.HasHeights ? fix.Height : null);
            FlushIfFull();
        }

        json.WriteEndArray();
    }

    private void WritePolygon(List<GeoPoint> ring)
    {
        json.WriteStartArray();
        json.WriteStartArray();
        foreach (GeoPoint point in ring.Append(ring[0]))
        {
            WritePosition(point, height: null);
        }

        json.WriteEndArray();
        json.WriteEndArray();
    }

    private void WritePosition(GeoPoint place, double? height)
    {
        json.WriteStartArray();
        json.WriteReal(place.Longitude);
        json.WriteReal(place.Latitude);
        if (height is { } metres)
        {
            json.WriteReal(metres);
        }

        json.WriteEndArray();
    }

    /// <summary>Starts a feature, up to the properties of its own kind.</summary>
    private void StartFeature(string kind, int? streamId, string? segment)
    {
        json.WriteStartObject();
        json.WriteString("type"u8, "Feature");
        json.WriteStartObject("properties"u8);
        if (file is not null)
        {
            json.WriteString("file"u8, file);
        }

        json.WriteString("kind"u8, kind);
        if (streamId is { } pid)
        {
            json.WriteNumber("pid"u8, pid);
        }

        if (segment is not null)
        {
            json.WriteString("segment"u8, segment);
        }
    }

    /// <summary>Ends a feature's properties, and goes on up to its coordinates.</summary>
    private void StartGeometry(string type)
    {
        json.WriteEndObject();
        json.WriteStartObject("geometry"u8);
        json.WriteString("type"u8, type);
        json.WritePropertyName("coordinates"u8);
    }

    private void EndFeature()
    {
        json.WriteEndObject();
        json.WriteEndObject();
        FlushIfFull();
    }

    private void FlushIfFull()
    {
        if (json.BytesPending > FlushSize)
        {
            json.Flush();
        }
    }
}
