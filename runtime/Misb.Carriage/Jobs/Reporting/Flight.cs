using Misb.Carriage.Recording;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>Lines that share an axis.</summary>
internal sealed record Plot(string Title, string Unit, Series[] Lines);

/// <summary>Something that is said of a flight in words, with the first few different texts that were sent for it.</summary>
internal sealed record Fact(string Label, List<string> Texts);

/// <summary>What is drawn of the packets of one set in one stream. Its size does not grow with their number.</summary>
internal sealed class Flight
{
    private const int MaxTextsOfFact = 4;

    // A larger value is damage, and would flatten the rest of its plot.
    private const double MaxPlotted = 1e9;

    private readonly Scene _scene;
    private readonly Dictionary<KlvItemDescriptor, LineSource> _lineOfItem = [];
    private readonly Dictionary<KlvItemDescriptor, Fact> _factOfItem = [];
    private readonly Dictionary<Series, RankedValue> _bestInPacket = [];

    public Flight(int? streamId, KlvSetDescriptor set)
    {
        StreamId = streamId;
        Set = set;
        _scene = new Scene(set);
        Series[] altitudes =
        [
            AddLine("Above sea level", KlvRole.SensorAltitude),
            AddLine("Above the ellipsoid", KlvRole.SensorEllipsoidHeight),
            AddLine("Frame centre", KlvRole.FrameCenterElevation),
        ];
        Series[] platformAngles =
        [
            AddLine("Heading", KlvRole.PlatformHeading, wraps: true),
            AddLine("Pitch", KlvRole.PlatformPitch),
            AddLine("Roll", KlvRole.PlatformRoll),
        ];
        Series[] sensorAngles =
        [
            AddLine("Relative azimuth", KlvRole.RelativeAzimuth, wraps: true),
            AddLine("Relative elevation", KlvRole.RelativeElevation),
            AddLine("Field of view", KlvRole.HorizontalFieldOfView),
            AddLine("Angle to north", KlvRole.AngleToNorth, wraps: true),
            AddLine("Obliquity", KlvRole.Obliquity),
        ];
        Plots = [new("Altitude", "m", altitudes), new("Platform angles", "deg", platformAngles), new("Sensor angles", "deg", sensorAngles)];
        Facts =
        [
            AddFact("Mission", KlvRole.Mission),
            AddFact("Platform", KlvRole.PlatformName),
            AddFact("Tail number", KlvRole.TailNumber),
            AddFact("Sensor", KlvRole.SensorName),
        ];
    }

    public int? StreamId { get; }

    public KlvSetDescriptor Set { get; }

    public bool IsGeographic => _scene.IsOfSensor;

    public Plot[] Plots { get; }

    public Fact[] Facts { get; }

    public Thinned<GeoPoint> Track { get; } = new(capacity: 4000);

    public Thinned<GeoPoint> Centers { get; } = new(capacity: 2000);

    public Thinned<(GeoPoint? Sensor, GeoPoint[] Corners)> Footprints { get; } = new(capacity: 48);

    public void Add(scoped in KlvSet packet, double seconds)
    {
        AddToMap(packet);
        _bestInPacket.Clear();
        foreach (KlvItem item in packet)
        {
            Take(item);
        }

        foreach ((Series line, RankedValue best) in _bestInPacket)
        {
            line.Add(seconds, best.Value);
        }
    }

    private static void TakeText(Fact fact, scoped in KlvItem item)
    {
        List<string> texts = fact.Texts;
        if (texts.Count <= MaxTextsOfFact && item.AsText().ToString() is { Length: > 0 } text && !texts.Contains(text))
        {
            texts.Add(texts.Count == MaxTextsOfFact ? "and others" : text);
        }
    }

    private Series AddLine(string label, KlvRole role, bool wraps = false)
    {
        var line = new Series(label, wraps);
        KlvItemDescriptor[] bestFirst = Set.ItemsWith(role);
        for (int rank = 0; rank < bestFirst.Length; rank++)
        {
            _lineOfItem[bestFirst[rank]] = new LineSource(line, rank);
        }

        return line;
    }

    private Fact AddFact(string label, KlvRole role)
    {
        var fact = new Fact(label, []);
        foreach (KlvItemDescriptor item in Set.ItemsWith(role))
        {
            _factOfItem[item] = fact;
        }

        return fact;
    }

    private void AddToMap(scoped in KlvSet packet)
    {
        _scene.Advance(packet);
        GeoPoint? sensor = _scene.Sensor;
        if (sensor is not null)
        {
            Track.Add(sensor.Value);
        }

        if (_scene.FrameCenter is { } center)
        {
            Centers.Add(center);
        }

        if (_scene.Footprint is { } corners)
        {
            Footprints.Add((sensor, corners));
        }
    }

    private void Take(scoped in KlvItem item)
    {
        if (item.Descriptor is not { } known)
        {
            return;
        }

        if (_lineOfItem.TryGetValue(known, out LineSource source))
        {
            TakeValue(source, item.AsDouble());
        }
        else if (_factOfItem.TryGetValue(known, out Fact? fact))
        {
            TakeText(fact, item);
        }
    }

    private void TakeValue(LineSource source, double? value)
    {
        bool isOutranked = _bestInPacket.TryGetValue(source.Line, out RankedValue other) && other.Rank <= source.Rank;
        if (!isOutranked && value is > -MaxPlotted and < MaxPlotted)
        {
            _bestInPacket[source.Line] = new RankedValue(source.Rank, value.Value);
        }
    }

    /// <summary>The line that an item feeds. Of several items in one packet, the one of the lowest rank wins.</summary>
    private readonly record struct LineSource(Series Line, int Rank);

    private readonly record struct RankedValue(int Rank, double Value);
}
