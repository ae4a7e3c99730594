using System.Text.Encodings.Web;
using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Video;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>
/// Writes an overview as one line of JSON. Every line has every member, even that of a file which could not be read, so that a query
/// engine finds the same columns in any sample of lines. Programs rely on the names, which docs/archives.md lists.
/// </summary>
internal sealed class OverviewJson
{
    /// <summary>More than the text shows, since a platform that is not listed cannot be searched for.</summary>
    public const int MaxFlights = 64;

    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly (string Member, KlvRole Role)[] Names =
    [
        ("platforms", KlvRole.PlatformName),
        ("tailNumbers", KlvRole.TailNumber),
        ("missions", KlvRole.Mission),
        ("sensors", KlvRole.SensorName),
    ];

    private readonly Utf8JsonWriter _json;
    private readonly Overview? _overview;

    private OverviewJson(Utf8JsonWriter json, Overview? overview)
    {
        _json = json;
        _overview = overview;
    }

    private IReadOnlyList<Flight> Flights => _overview?.Flights.Flights ?? [];

    /// <param name="output">Where the line goes.</param>
    /// <param name="file">The name of the input.</param>
    /// <param name="overview">What it holds, with its coverage.</param>
    /// <param name="isDamaged">Whether a part of it could not be read.</param>
    /// <param name="findings">The faults of its container.</param>
    public static void Write(Stream output, string file, Overview overview, bool isDamaged, IEnumerable<Counted<KlvFinding>> findings) =>
        WriteLine(output, overview, line => line.WriteMembers(file, error: null, isDamaged, findings));

    public static void WriteFailure(Stream output, string file, string error) =>
        WriteLine(output, overview: null, line => line.WriteMembers(file, error, isDamaged: null, findings: []));

    private static void WriteLine(Stream output, Overview? overview, Action<OverviewJson> writeMembers)
    {
        using (var json = new Utf8JsonWriter(output, Options))
        {
            json.WriteStartObject();
            writeMembers(new OverviewJson(json, overview));
            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    private static string WordOf(MarkingState state) =>
        state switch
        {
            MarkingState.Marked => "marked",
            MarkingState.Unmarked => "unmarked",
            _ => "unreadable",
        };

    private static string WordOf(StreamKind kind) =>
        kind switch
        {
            StreamKind.Klv => "klv",
            StreamKind.Video => "video",
            StreamKind.Audio => "audio",
            _ => "other",
        };

    private void WriteMembers(string file, string? error, bool? isDamaged, IEnumerable<Counted<KlvFinding>> findings)
    {
        ContainerInfo? container = _overview?.Container;
        _json.WriteString("file", file);
        _json.WriteString("error", error);
        _json.WriteString("format", container?.Format);
        _json.WriteBooleanOrNull("damaged", isDamaged);
        _json.WriteNumberOrNull("packets", _overview?.PacketCount);
        _json.WriteNumberOrNull("seconds", _overview?.Seconds is { } seconds ? Math.Round(seconds, 6) : null);
        WriteCoverage(_overview?.Coverage);
        WriteNames(Flights);
        _json.WriteBooleanOrNull(
            "abridged",
            _overview?.Flights is { } flights ? flights.HasMoreFlights || Flights.Any(one => one.HasMoreNames) : null
        );
        WriteMarking(_overview?.Timeline.Whole ?? InputMarking.OfUnread.Whole);
        _json.WriteObjects("details", container?.Details, detail => WriteFact(detail.Key, detail.Value));
        _json.WriteObjects("streams", container?.Streams, WriteStream);
        _json.WriteObjects("sets", _overview?.Summary.Sets, WriteSet);
        _json.WriteObjects("videoTimeStamps", _overview?.Summary.VideoTimeStamps, WriteStamps);
        _json.WriteObjects("videoFacts", _overview?.Summary.Video.Facts, WriteVideoFact);
        _json.WriteObjects("flights", Flights, WriteFlight);
        _json.WriteObjects("findings", findings, WriteFinding);
    }

    private void WriteCoverage(Coverage? coverage)
    {
        _json.WriteString("earliest", Coverage.TextOf(coverage?.Earliest));
        _json.WriteString("latest", Coverage.TextOf(coverage?.Latest));
        _json.WriteObjectOrNull("extent", coverage?.Box, WriteBox);
        _json.WriteObjectOrNull("sensorExtent", coverage?.Sensor.Box, WriteBox);
        _json.WriteObjectOrNull("frameCenterExtent", coverage?.FrameCenter.Box, WriteBox);
        _json.WriteObjectOrNull("footprintExtent", coverage?.Footprint.Box, WriteBox);
    }

    private void WriteBox(BoundingBox box)
    {
        _json.WriteNumber("west", box.West);
        _json.WriteNumber("south", box.South);
        _json.WriteNumber("east", box.East);
        _json.WriteNumber("north", box.North);
    }

    private void WriteNames(IReadOnlyList<Flight> flights)
    {
        foreach ((string member, KlvRole role) in Names)
        {
            _json.WriteStartArray(member);
            foreach (string name in flights.SelectMany(flight => flight.NamesOf(role)).Distinct())
            {
                _json.WriteStringValue(name);
            }

            _json.WriteEndArray();
        }
    }

    private void WriteMarking(Marking whole)
    {
        _json.WriteStartObject("marking");
        _json.WriteString("state", WordOf(whole.State));
        _json.WriteString("banner", whole.ToString());
        _json.WriteString("reason", whole.Reason);
        _json.WriteObjects("unknownSets", _overview?.UnknownSets, WriteUnknownSet);
        _json.WriteObjects("stated", _overview?.Summary.Markings, WriteStatedMarking);
        _json.WriteEndObject();
    }

    private void WriteUnknownSet(UnknownSet set)
    {
        _json.WriteNumberOrNull("pid", set.StreamId);
        _json.WriteString("key", set.Key.ToString());
        _json.WriteNumber("offset", set.Offset);
    }

    private void WriteStatedMarking(KeyValuePair<string, long> marking)
    {
        _json.WriteString("text", marking.Key);
        _json.WriteNumber("packets", marking.Value);
    }

    private void WriteFact(string label, string text)
    {
        _json.WriteString("label", label);
        _json.WriteString("text", text);
    }

    private void WriteStream(StreamInfo stream)
    {
        _json.WriteNumberOrNull("pid", stream.Id);
        _json.WriteString("kind", WordOf(stream.Kind));
        _json.WriteString("coding", stream.Description);
        _json.WriteObjects("sizes", _overview!.Summary.Video.SizesOf(stream.Id), WriteSize);
        _json.WriteString("unreadReason", stream.UnreadReason);
    }

    private void WriteSize(SequenceParameters picture)
    {
        _json.WriteNumber("width", picture.Width);
        _json.WriteNumber("height", picture.Height);
    }

    private void WriteSet(SetSummary set)
    {
        _json.WriteNumberOrNull("pid", set.StreamId);
        _json.WriteString("name", set.Name);
        _json.WriteString("standard", _overview!.StandardOf(set));
        _json.WriteNumber("packets", set.Packets);
        _json.WriteNumber("badChecksums", set.Refused);
        WriteTimesAsSent(set);
    }

    private void WriteStamps(SetSummary stamps)
    {
        _json.WriteNumberOrNull("pid", stamps.StreamId);
        _json.WriteNumber("count", stamps.Packets);
        WriteTimesAsSent(stamps);
    }

    private void WriteTimesAsSent(SetSummary set)
    {
        _json.WriteString("earliest", set.Earliest?.ToString());
        _json.WriteString("latest", set.Latest?.ToString());
    }

    private void WriteVideoFact(VideoFact fact)
    {
        _json.WriteNumberOrNull("pid", fact.StreamId);
        WriteFact(fact.Label, fact.Text);
    }

    private void WriteFlight(Flight flight)
    {
        _json.WriteNumberOrNull("pid", flight.StreamId);
        _json.WriteString("set", flight.Set.Name);
        WriteNames([flight]);
        WriteEnds("firstSensorPosition", "lastSensorPosition", flight.Track.ToList());
        WriteEnds("firstFrameCenter", "lastFrameCenter", flight.Centers.ToList());
    }

    private void WriteEnds(string first, string last, List<GeoPoint> places)
    {
        _json.WriteObjectOrNull<GeoPoint>(first, places.Count > 0 ? places[0] : null, WritePlace);
        _json.WriteObjectOrNull<GeoPoint>(last, places.Count > 0 ? places[^1] : null, WritePlace);
    }

    private void WritePlace(GeoPoint place)
    {
        _json.WriteNumber("latitude", place.Latitude);
        _json.WriteNumber("longitude", place.Longitude);
    }

    private void WriteFinding(Counted<KlvFinding> group)
    {
        _json.WriteString("rule", group.First.Rule.Id);
        _json.WriteString("clause", group.First.Clause);
        _json.WriteString("severity", group.First.Severity.Label());
        _json.WriteNumber("count", group.Count);
        _json.WriteNumber("offset", group.First.Offset);
        _json.WriteString("message", group.First.Message);
    }
}
