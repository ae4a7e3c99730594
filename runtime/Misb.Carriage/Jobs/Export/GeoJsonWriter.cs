using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>One FeatureCollection (RFC 7946): frame centres and footprints as their packets pass, then a track for each stream.</summary>
internal sealed class GeoJsonWriter : TelemetryWriter
{
    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;
    private readonly Dictionary<(int?, KlvSetDescriptor), Track> _tracks = [];
    private readonly HashSet<string> _markings = [];

    public GeoJsonWriter(Stream output, TelemetryWriteOptions options)
        : base(options)
    {
        (_output, _json) = (output, new Utf8JsonWriter(output, JsonOptions));
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        _json.WriteStartArray("features");
    }

    public override void Complete()
    {
        foreach (((int? streamId, _), Track track) in _tracks.Where(pair => pair.Value.Points.Count > 0))
        {
            WriteTrack(streamId, track);
        }

        _json.WriteEndArray();

        // The positions leave their packets behind here, and must not leave their markings too.
        _json.WriteStartArray("markings");
        _markings.ToList().ForEach(_json.WriteStringValue);
        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
        _output.Write("\n"u8);
    }

    private protected override void WriteSet(CarriedPacket packet, scoped in KlvSet set)
    {
        if (MarkingText.Of(set) is { } marking)
        {
            _markings.Add(marking);
        }

        if (!_tracks.TryGetValue((packet.StreamId, set.Descriptor), out Track? track))
        {
            _tracks[(packet.StreamId, set.Descriptor)] = track = new Track(new Scene(set.Descriptor));
        }

        if (track.Scene is not { IsGeographic: true } scene)
        {
            return;
        }

        scene.Advance(set);
        track.Extend();
        if (scene.FrameCenter is { } center)
        {
            StartFeature("frame-center", packet.StreamId, ("time", scene.Time?.ToString()));
            StartGeometry("Point");
            WritePosition(center);
            EndFeature();
        }

        if (scene.Footprint is { } corners)
        {
            StartFeature("footprint", packet.StreamId, ("time", scene.Time?.ToString()));
            WritePolygon(corners);
            EndFeature();
        }
    }

    // Disposing would flush, and write the start of a collection that was given up.
    private protected override void Release() => _json.Reset();

    private void WritePolygon(GeoPoint[] corners)
    {
        // A footprint on the antimeridian stays in one piece, with longitudes just past 180.
        GeoPoint[] ring =
        [
            .. corners
                .Append(corners[0])
                .Select(corner =>
                    corner with
                    {
                        Longitude = corner.Longitude + (360 * Math.Round((corners[0].Longitude - corner.Longitude) / 360)),
                    }
                ),
        ];
        bool isClockwise =
            ring.Zip(ring.Skip(1), (from, to) => (to.Longitude - from.Longitude) * (to.Latitude + from.Latitude - (2 * ring[0].Latitude)))
                .Sum() > 0;
        StartGeometry("Polygon");
        _json.WriteStartArray();
        _json.WriteStartArray();
        for (int i = 0; i < ring.Length; i++)
        {
            WritePosition(ring[isClockwise ? ring.Length - 1 - i : i]);
        }

        _json.WriteEndArray();
        _json.WriteEndArray();
    }

    private void WriteTrack(int? streamId, Track track)
    {
        bool hasHeights = track.Points.TrueForAll(point => point.Height is not null);
        bool hasAltitudes = !hasHeights && track.Points.TrueForAll(point => point.Altitude is not null);
        List<List<(GeoPoint Place, double? Up)>> lines =
        [
            [],
        ];
        foreach ((GeoPoint place, double? height, double? altitude) in track.Points)
        {
            double? up =
                hasHeights ? height
                : hasAltitudes ? altitude
                : null;
            if (lines[^1] is [.., var last] && Math.Abs(place.Longitude - last.Place.Longitude) > 180)
            {
                // Cut at the antimeridian, or a map draws the line around the world.
                double edge = Math.CopySign(180, last.Place.Longitude);
                double span = place.Longitude + (2 * edge) - last.Place.Longitude;
                double latitude =
                    last.Place.Latitude + (span == 0 ? 0 : (place.Latitude - last.Place.Latitude) * (edge - last.Place.Longitude) / span);
                lines[^1].Add((new GeoPoint(latitude, edge), up));
                lines.Add([(new GeoPoint(latitude, -edge), up)]);
            }

            lines[^1].Add((place, up));
        }

        StartFeature(
            "track",
            streamId,
            ("start", track.Start?.ToString()),
            ("end", track.End?.ToString()),
            (
                "altitudeAbove",
                hasHeights ? "ellipsoid"
                : hasAltitudes ? "mean sea level"
                : null
            )
        );
        StartGeometry(lines.Count > 1 ? "MultiLineString" : "LineString");
        _json.WriteStartArray();
        foreach (List<(GeoPoint Place, double? Up)> line in lines)
        {
            WriteLine(line.Count > 1 ? line : [line[0], line[0]], isNested: lines.Count > 1);
        }

        _json.WriteEndArray();
        EndFeature();
    }

    private void WriteLine(List<(GeoPoint Place, double? Up)> line, bool isNested)
    {
        if (isNested)
        {
            _json.WriteStartArray();
        }

        line.ForEach(point => WritePosition(point.Place, point.Up));
        if (isNested)
        {
            _json.WriteEndArray();
        }
    }

    private void StartFeature(string kind, int? streamId, params ReadOnlySpan<(string Name, string? Text)> properties)
    {
        _json.WriteStartObject();
        _json.WriteString("type", "Feature");
        _json.WriteStartObject("properties");
        _json.WriteString("kind", kind);
        if (streamId is { } pid)
        {
            _json.WriteNumber("pid", pid);
        }

        foreach ((string name, string? text) in properties)
        {
            _json.WriteString(name, text);
        }

        _json.WriteEndObject();
    }

    private void StartGeometry(string type)
    {
        _json.WriteStartObject("geometry");
        _json.WriteString("type", type);
        _json.WritePropertyName("coordinates");
    }

    private void EndFeature()
    {
        _json.WriteEndObject();
        _json.WriteEndObject();
        if (_json.BytesPending > 32 * 1024)
        {
            _json.Flush();
        }
    }

    private void WritePosition(GeoPoint place, double? up = null)
    {
        _json.WriteStartArray();
        _json.WriteNumberValue(place.Longitude);
        _json.WriteNumberValue(place.Latitude);
        if (up is { } metres)
        {
            _json.WriteNumberValue(metres);
        }

        _json.WriteEndArray();
    }

    private sealed class Track(Scene scene)
    {
        public Scene Scene { get; } = scene;

        public List<(GeoPoint Place, double? Height, double? Altitude)> Points { get; } = [];

        public MispTime? Start { get; private set; }

        public MispTime? End { get; private set; }

        public void Extend()
        {
            if (Scene.Sensor is { } place)
            {
                Points.Add((place, Scene.EllipsoidHeight, Scene.Altitude));
                (Start, End) = (Start ?? Scene.Time, Scene.Time ?? End);
            }
        }
    }
}
