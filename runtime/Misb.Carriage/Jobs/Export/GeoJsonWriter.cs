using System.Text.Json;
using Misb.Carriage.Markings;
using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>One FeatureCollection (RFC 7946): centres, footprints and targets as their packets pass, then the tracks.</summary>
internal sealed class GeoJsonWriter : TelemetryWriter
{
    private const int MaxListedMarkings = 1000;
    private const int MaxSegmentTracks = 1000;

    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;
    private readonly GeoFeatures _features;
    private readonly FixSpool _spool = new();
    private readonly PerStreamAndSet<Source> _sources = new();
    private readonly Dictionary<(Source Source, string? Segment), GeoTrack> _tracks = [];
    private readonly Tally<string, KlvFinding> _leftOut = new();
    private readonly HashSet<string> _markings = [];
    private readonly MarkingSum _listed = new();
    private readonly List<(string File, Marking Marking)> _files = [];
    private bool _hasAppendedFeatures;

    public GeoJsonWriter(Stream output, TelemetryWriteOptions options)
        : base(TelemetryFormat.GeoJson, options)
    {
        _output = output;
        _json = new Utf8JsonWriter(output, JsonOptions);
        _features = new GeoFeatures(_json, options.File);
        if (options.Share != ExportShare.Part)
        {
            _json.WriteStartObject();
            _json.WriteString("type", "FeatureCollection");
            _json.WritePropertyName("features");
        }

        _json.WriteStartArray();
    }

    public override void Complete()
    {
        foreach (((Source source, string? segment), GeoTrack track) in _tracks.Where(pair => !pair.Value.IsEmpty))
        {
            _features.WriteTrack(source.StreamId, segment, track);
        }

        if (Options.Share != ExportShare.Joined)
        {
            _markings.UnionWith(BeyondThePackets(WholeMarking).ToList());
        }

        if (Options.Share == ExportShare.Part)
        {
            _json.Flush();
        }
        else
        {
            EndCollection();
        }

        foreach ((KlvFinding first, long count) in _leftOut.Groups)
        {
            string times = count == 1 ? "" : FormattableString.Invariant($" It happens {count} times.");
            Options.OnFinding?.Invoke(new KlvFinding(first.Rule, first.Offset, first.Message + times));
        }
    }

    /// <summary>A part is the bracket that opens a list, and then its features.</summary>
    internal override void Append(TelemetryWriter part, Stream written)
    {
        AppendMarkings((GeoJsonWriter)part);
        written.Position = "["u8.Length;
        if (written.Position < written.Length)
        {
            _json.Flush();
            _output.Write(_hasAppendedFeatures ? ","u8 : []);
            written.CopyTo(_output);
            _hasAppendedFeatures = true;
        }
    }

    private protected override void WriteSet(in DecodedPacket packet)
    {
        CarriedPacket carried = packet.Carried;
        Source source = SourceOf(carried.StreamId, packet.Set.Descriptor);
        if (_markings.Count < MaxListedMarkings && source.ItemsText.Of(packet.Set) is { } marking && _markings.Add(marking))
        {
            Array.ForEach(MarkingFinder.Find(packet.Set), found => _listed.Add(found.Marking));
        }

        Scene scene = source.Scene;
        if (!scene.IsGeographic)
        {
            return;
        }

        scene.Advance(packet);
        if (scene.LacksFix)
        {
            LeaveOut(SceneRules.NoFix, carried, SceneRules.NoFixMessage);
        }

        TrackOf(source, segment: null).Extend(scene);
        foreach (Scene view in scene.Views)
        {
            WriteView(carried, view);
            if (view.HasOwnSensor)
            {
                TrackOf(source, view.Segment).Extend(view);
            }
        }
    }

    private protected override void Release()
    {
        // Disposing would flush, and write the start of a collection that was given up.
        _json.Reset();
        _spool.Dispose();
    }

    /// <summary>The positions leave their packets behind here, and must not leave their markings too.</summary>
    private void EndCollection()
    {
        _json.WriteEndArray();
        _json.WriteString("marking", WholeMarking.ToString());
        _json.WriteStartArray("markings");
        foreach (string marking in _markings)
        {
            _json.WriteStringValue(marking);
        }

        _json.WriteEndArray();
        if (Options.Share == ExportShare.Joined)
        {
            _json.WriteObjects("files", _files, WriteFile);
        }

        _json.WriteEndObject();
        _json.Flush();
        _output.Write("\n"u8);
    }

    private void WriteFile((string File, Marking Marking) input)
    {
        _json.WriteString("file", input.File);
        _json.WriteString("marking", input.Marking.ToString());
    }

    /// <summary>Once the list is full, a file's banner stands for its markings. So it does for an unmarked file, which has none.</summary>
    private void AppendMarkings(GeoJsonWriter part)
    {
        Marking whole = part.WholeMarking;
        _files.Add((part.Options.File!, whole));
        bool hasRoom = _markings.Count < MaxListedMarkings;
        _markings.UnionWith(hasRoom ? part._markings : []);
        if (!hasRoom || whole.State == MarkingState.Unmarked)
        {
            _markings.Add(whole.ToString());
        }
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

    private void WriteView(CarriedPacket packet, Scene view)
    {
        if (view.FrameCenter is { } center)
        {
            _features.WriteFrameCenter(packet.StreamId, view, center);
        }

        if (view.Footprint is { } corners)
        {
            WriteFootprint(packet, view, GeoShapes.RingsAround(corners));
        }

        IReadOnlyList<SceneTarget> targets = view.Targets;
        foreach (SceneTarget target in targets)
        {
            _features.WriteTarget(packet.StreamId, view, target);
        }

        if (targets.Count < view.TargetCount)
        {
            LeaveOut(SceneRules.NotDrawn, packet, "GeoJSON leaves out a packet's targets that have no place on the earth.");
        }
    }

    private void WriteFootprint(CarriedPacket packet, Scene view, List<List<GeoPoint>> parts)
    {
        if (parts.Count > 0)
        {
            _features.WriteFootprint(packet.StreamId, view, parts);
        }
        else
        {
            LeaveOut(SceneRules.NotDrawn, packet, "GeoJSON leaves out a footprint whose corners enclose no area.");
        }
    }

    private void LeaveOut(KlvRule rule, CarriedPacket packet, string message) =>
        _leftOut.Add(message, new KlvFinding(rule, packet.Offset, message));

    private Source SourceOf(int? streamId, KlvSetDescriptor set) =>
        _sources.Find(streamId, set) ?? _sources.Add(streamId, set, new Source(streamId, set));

    private GeoTrack TrackOf(Source source, string? segment)
    {
        if (_tracks.TryGetValue((source, segment), out GeoTrack? track))
        {
            return track;
        }

        if (segment is not null && _tracks.Keys.Count(key => key.Segment is not null) == MaxSegmentTracks)
        {
            throw new InvalidDataException($"More than {MaxSegmentTracks} segments have a track of their own. Write JSON Lines instead.");
        }

        return _tracks[(source, segment)] = new GeoTrack(_spool);
    }

    /// <summary>The packets of one set in one stream.</summary>
    private sealed class Source(int? streamId, KlvSetDescriptor set)
    {
        public int? StreamId => streamId;

        public Scene Scene { get; } = new(set);

        public SecurityItemsText ItemsText { get; } = new();
    }
}
