using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>One FeatureCollection (RFC 7946): frame centres and footprints as their packets pass, then a track for each stream.</summary>
internal sealed class GeoJsonWriter : TelemetryWriter
{
    private const int FlushSize = 32 * 1024;
    private const int MaxListedMarkings = 1000;

    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;
    private readonly Dictionary<(int? StreamId, KlvSetDescriptor Set), Source> _sources = [];
    private readonly HashSet<string> _markings = [];
    private readonly MarkingSum _listed = new();

    public GeoJsonWriter(Stream output, TelemetryWriteOptions options)
        : base(TelemetryFormat.GeoJson, options)
    {
        _output = output;
        _json = new Utf8JsonWriter(output, JsonOptions);
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        _json.WriteStartArray("features");
    }

    public override void Complete()
    {
        foreach (Source source in _sources.Values.Where(source => !source.Track.IsEmpty))
        {
            WriteTrack(source.StreamId, source.Track);
        }

        _json.WriteEndArray();

        // The positions leave their packets behind here, and must not leave their markings too.
        Marking whole = Timeline.Whole;
        _json.WriteString("marking", whole.ToString());
        _json.WriteStartArray("markings");
        foreach (string marking in _markings.Union(BeyondThePackets(whole)))
        {
            _json.WriteStringValue(marking);
        }

        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
        _output.Write("\n"u8);
    }

    private protected override void WriteSet(CarriedPacket packet, scoped in KlvSet set)
    {
        if (_markings.Count < MaxListedMarkings && SecurityItemsText.Of(set) is { } marking)
        {
            if (_markings.Add(marking))
            {
                MarkingFinder.Find(set).ForEach(found => _listed.Add(found.Marking));
            }
        }

        Source source = SourceOf(packet.StreamId, set.Descriptor);
        Scene scene = source.Scene;
        if (!scene.IsGeographic)
        {
            return;
        }

        scene.Advance(set);
        source.Track.Extend(scene);
        if (scene.FrameCenter is { } center)
        {
            StartFeature("frame-center", packet.StreamId);
            _json.WriteString("time", scene.Time?.ToString());
            StartGeometry("Point");
            WritePosition(new GeoPosition(center));
            EndFeature();
        }

        if (scene.Footprint is { } corners)
        {
            StartFeature("footprint", packet.StreamId);
            _json.WriteString("time", scene.Time?.ToString());
            StartGeometry("Polygon");
            WriteLines([RingAround(corners)]);
            EndFeature();
        }
    }

    // Disposing would flush, and write the start of a collection that was given up.
    private protected override void Release() => _json.Reset();

    /// <summary>A closed ring that runs anticlockwise, as RFC 7946 asks.</summary>
    private static List<GeoPosition> RingAround(GeoPoint[] corners)
    {
        List<GeoPosition> ring = new(corners.Length + 1);
        foreach (GeoPoint corner in corners.Append(corners[0]))
        {
            // A footprint on the antimeridian stays in one piece, with longitudes just past 180.
            double turns = Math.Round((corners[0].Longitude - corner.Longitude) / 360);
            ring.Add(new GeoPosition(corner with { Longitude = corner.Longitude + (360 * turns) }));
        }

        if (IsClockwise(ring))
        {
            ring.Reverse();
        }

        return ring;
    }

    // By the sign of the area under its edges, measured from its first point so that a small ring loses no digits.
    private static bool IsClockwise(List<GeoPosition> ring)
    {
        double twiceArea = 0;
        for (int i = 1; i < ring.Count; i++)
        {
            GeoPoint from = ring[i - 1].Place;
            GeoPoint to = ring[i].Place;
            twiceArea += (to.Longitude - from.Longitude) * (to.Latitude + from.Latitude - (2 * ring[0].Place.Latitude));
        }

        return twiceArea > 0;
    }

    /// <summary>What a reader of the list alone must not miss: damage, the container's marking, and sets that were not written.</summary>
    private IEnumerable<string> BeyondThePackets(Marking whole)
    {
        if (whole.State == MarkingState.Unreadable)
        {
            yield return $"unreadable marking: {whole.Reason}";
        }

        Marking stated = Timeline.Read;
        if (stated.State == MarkingState.Marked && (_markings.Count == MaxListedMarkings || !_listed.Total.Value.Covers(stated)))
        {
            yield return stated.ToString();
        }
    }

    private Source SourceOf(int? streamId, KlvSetDescriptor set)
    {
        if (!_sources.TryGetValue((streamId, set), out Source? source))
        {
            source = new Source(streamId, new Scene(set), new GeoTrack());
            _sources.Add((streamId, set), source);
        }

        return source;
    }

    private void WriteTrack(int? streamId, GeoTrack track)
    {
        StartFeature("track", streamId);
        _json.WriteString("start", track.Start?.ToString());
        _json.WriteString("end", track.End?.ToString());
        _json.WriteString("altitudeAbove", track.Datum);
        List<List<GeoPosition>> lines = track.ToLines();
        if (lines.Count == 1)
        {
            StartGeometry("LineString");
            WriteLine(lines[0]);
        }
        else
        {
            StartGeometry("MultiLineString");
            WriteLines(lines);
        }

        EndFeature();
    }

    /// <summary>Starts a feature, up to the properties of its own kind.</summary>
    private void StartFeature(string kind, int? streamId)
    {
        _json.WriteStartObject();
        _json.WriteString("type", "Feature");
        _json.WriteStartObject("properties");
        _json.WriteString("kind", kind);
        if (streamId is { } pid)
        {
            _json.WriteNumber("pid", pid);
        }
    }

    /// <summary>Ends a feature's properties, and goes on up to its coordinates.</summary>
    private void StartGeometry(string type)
    {
        _json.WriteEndObject();
        _json.WriteStartObject("geometry");
        _json.WriteString("type", type);
        _json.WritePropertyName("coordinates");
    }

    private void EndFeature()
    {
        _json.WriteEndObject();
        _json.WriteEndObject();
        if (_json.BytesPending > FlushSize)
        {
            _json.Flush();
        }
    }

    private void WriteLines(List<List<GeoPosition>> lines)
    {
        _json.WriteStartArray();
        foreach (List<GeoPosition> line in lines)
        {
            WriteLine(line);
        }

        _json.WriteEndArray();
    }

    private void WriteLine(List<GeoPosition> line)
    {
        _json.WriteStartArray();
        foreach (GeoPosition position in line)
        {
            WritePosition(position);
        }

        // A line must have two positions.
        if (line.Count == 1)
        {
            WritePosition(line[0]);
        }

        _json.WriteEndArray();
    }

    private void WritePosition(GeoPosition position)
    {
        _json.WriteStartArray();
        _json.WriteNumberValue(position.Place.Longitude);
        _json.WriteNumberValue(position.Place.Latitude);
        if (position.Up is { } metres)
        {
            _json.WriteNumberValue(metres);
        }

        _json.WriteEndArray();
    }

    /// <summary>The packets of one set in one stream.</summary>
    private sealed record Source(int? StreamId, Scene Scene, GeoTrack Track);
}
