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
    private const int MaxTargetsOfPacket = 50;

    // A larger value is damage, and would flatten the rest of its plot.
    private const double MaxPlotted = 1e9;

    private readonly Scene _scene;
    private readonly List<(KlvRole Role, Series Line)> _lines = [];
    private readonly List<(KlvRole Role, Fact Fact)> _facts = [];

    public Flight(int? streamId, KlvSetDescriptor set, Scene scene)
    {
        StreamId = streamId;
        Set = set;
        _scene = scene;
        Series[] altitudes =
        [
            AddLine("Above sea level", KlvRole.SensorAltitude),
            AddLine("Above the ellipsoid", KlvRole.SensorEllipsoidHeight),
            AddLine("Frame centre", KlvRole.FrameCenterElevation),
        ];

        // These go round the compass, and would flatten the small angles on a common axis.
        Series[] bearings =
        [
            AddLine("Heading", KlvRole.PlatformHeading, wraps: true),
            AddLine("Relative azimuth", KlvRole.RelativeAzimuth, wraps: true),
            AddLine("Angle to north", KlvRole.AngleToNorth, wraps: true),
        ];
        Series[] attitude = [AddLine("Pitch", KlvRole.PlatformPitch), AddLine("Roll", KlvRole.PlatformRoll)];
        Series[] sensorAngles =
        [
            AddLine("Relative elevation", KlvRole.RelativeElevation),
            AddLine("Field of view", KlvRole.HorizontalFieldOfView),
            AddLine("Obliquity", KlvRole.Obliquity),
        ];
        Plots =
        [
            new("Altitude", "m", altitudes),
            new("Bearings", "deg", bearings),
            new("Platform attitude", "deg", attitude),
            new("Sensor angles", "deg", sensorAngles),
        ];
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

    public Plot[] Plots { get; }

    public Fact[] Facts { get; }

    public Thinned<GeoPoint> Track { get; } = new(capacity: 4000);

    public Thinned<GeoPoint> Centers { get; } = new(capacity: 2000);

    public Thinned<(GeoPoint? Sensor, GeoPoint[] Corners)> Footprints { get; } = new(capacity: 48);

    /// <summary>The targets of each packet that has any. Thinning single targets could drop one of them from every packet.</summary>
    public Thinned<GeoPoint[]> Targets { get; } = new(capacity: 200);

    /// <summary>How often a target was reported with a place.</summary>
    public long TargetCount { get; private set; }

    /// <summary>Whether a fact ends with words that stand for the texts which it has no room for.</summary>
    public bool HasMoreNames => Array.Exists(Facts, fact => fact.Texts.Count > MaxTextsOfFact);

    public IEnumerable<string> NamesOf(KlvRole role) => _facts.Find(known => known.Role == role).Fact.Texts.Take(MaxTextsOfFact);

    /// <summary>Takes the places and the facts that the last packet has left in the scene.</summary>
    public void AddPlacesAndFacts()
    {
        // A line can follow only one segment.
        Scene first = _scene.Views[0];
        if (first.Sensor is { } sensor)
        {
            Track.Add(sensor);
        }

        if (first.FrameCenter is { } center)
        {
            Centers.Add(center);
        }

        foreach (Scene view in _scene.Views)
        {
            AddToFacts(view);
        }
    }

    /// <summary>Takes what is only drawn: the plots, the footprints and the targets.</summary>
    public void AddDrawings(double seconds)
    {
        List<Scene> views = _scene.Views;
        AddToLines(views[0], seconds);
        bool hasTargets = _scene.TargetCount > 0;
        foreach (Scene view in views)
        {
            hasTargets |= view.TargetCount > 0;
            if (view.Footprint is { } corners)
            {
                Footprints.Add((view.Sensor, corners));
            }
        }

        if (hasTargets)
        {
            AddTargets([.. views.Prepend(_scene).Distinct().SelectMany(view => view.Targets).Distinct().Select(target => target.Place)]);
        }
    }

    private Series AddLine(string label, KlvRole role, bool wraps = false)
    {
        _lines.Add((role, new Series(label, wraps)));
        return _lines[^1].Line;
    }

    private Fact AddFact(string label, KlvRole role)
    {
        _facts.Add((role, new Fact(label, [])));
        return _facts[^1].Fact;
    }

    private void AddToLines(Scene view, double seconds)
    {
        foreach ((KlvRole role, Series line) in _lines)
        {
            if (view.SentNumber(role) is > -MaxPlotted and < MaxPlotted and var value)
            {
                line.Add(seconds, value);
            }
        }
    }

    private void AddToFacts(Scene view)
    {
        foreach ((KlvRole role, Fact fact) in _facts)
        {
            List<string> texts = fact.Texts;
            if (texts.Count <= MaxTextsOfFact && view.Text(role) is { Length: > 0 } text && !IsAmong(texts, text))
            {
                texts.Add(texts.Count == MaxTextsOfFact ? "and others" : text);
            }
        }
    }

    // It is nearly always the last one, and that test costs far less than a search.
    private static bool IsAmong(List<string> texts, string text) => (texts is [.., var last] && last == text) || texts.Contains(text);

    private void AddTargets(GeoPoint[] places)
    {
        TargetCount += places.Length;
        if (places.Length > 0)
        {
            Targets.Add([.. places.Take(MaxTargetsOfPacket)]);
        }
    }
}
