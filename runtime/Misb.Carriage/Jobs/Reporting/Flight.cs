using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Carriage.Reporting;

/// <summary>What is drawn of the packets of one set in one stream. Its size does not grow with their number.</summary>
internal sealed class Flight
{
    private const int MaxTextsOfFact = 4;

    private readonly Scene _scene;
    private readonly Dictionary<KlvItemDescriptor, (Series Series, int Rank)> _plotted = [];
    private readonly Dictionary<KlvItemDescriptor, List<string>> _named = [];
    private readonly Dictionary<Series, (int Rank, double Value)> _values = [];

    // The names are those of ST 0601, then of EG 0104.
    public Flight(int? streamId, KlvSetDescriptor set)
    {
        (StreamId, Set, _scene) = (streamId, set, new Scene(set));
        Plots =
        [
            (
                "Altitude",
                "m",
                [
                    new("Above sea level", false, "SensorTrueAltitude", "DeviceAltitude"),
                    new("Above the ellipsoid", false, "SensorEllipsoidHeightExtended", "SensorEllipsoidHeight"),
                    new("Frame centre", false, "FrameCenterElevation"),
                ]
            ),
            (
                "Platform angles",
                "deg",
                [
                    new("Heading", true, "PlatformHeadingAngle"),
                    new("Pitch", false, "PlatformPitchAngleFull", "PlatformPitchAngle"),
                    new("Roll", false, "PlatformRollAngleFull", "PlatformRollAngle"),
                ]
            ),
            (
                "Sensor angles",
                "deg",
                [
                    new("Relative azimuth", true, "SensorRelativeAzimuthAngle"),
                    new("Relative elevation", false, "SensorRelativeElevationAngle"),
                    new("Field of view", false, "SensorHorizontalFieldOfView", "FieldOfViewHorizontal"),
                    new("Angle to north", true, "AngleToNorth"),
                    new("Obliquity", false, "ObliquityAngle"),
                ]
            ),
        ];
        foreach (Series series in Plots.SelectMany(plot => plot.Lines))
        {
            foreach (KlvItemDescriptor item in series.Items.Select(set.FindItem).OfType<KlvItemDescriptor>())
            {
                _plotted[item] = (series, Array.IndexOf(series.Items, item.Name));
            }
        }

        Facts =
        [
            Fact("Mission", "MissionId", "EpisodeNumber"),
            Fact("Platform", "PlatformDesignation", "DeviceDesignation"),
            Fact("Tail number", "PlatformTailNumber"),
            Fact("Sensor", "ImageSourceSensor", "ImageSourceDevice"),
        ];
    }

    public int? StreamId { get; }

    public KlvSetDescriptor Set { get; }

    public bool IsGeographic => _scene.IsGeographic;

    public (string Title, string Unit, Series[] Lines)[] Plots { get; }

    public (string Label, List<string> Texts)[] Facts { get; }

    public Thinned<GeoPoint> Track { get; } = new(4000);

    public Thinned<GeoPoint> Centers { get; } = new(2000);

    public Thinned<(GeoPoint? Sensor, GeoPoint[] Corners)> Footprints { get; } = new(48);

    public void Add(scoped in KlvSet packet, double seconds)
    {
        _scene.Advance(packet);
        if (_scene.Sensor is { } sensor)
        {
            Track.Add(sensor);
        }

        if (_scene.FrameCenter is { } center)
        {
            Centers.Add(center);
        }

        if (_scene.Footprint is { } corners)
        {
            Footprints.Add((_scene.Sensor, corners));
        }

        _values.Clear();
        foreach (KlvItem item in packet)
        {
            if (item.Descriptor is { } known)
            {
                Take(item, known);
            }
        }

        foreach ((Series series, (_, double value)) in _values)
        {
            series.Add(seconds, value);
        }
    }

    private void Take(scoped in KlvItem item, KlvItemDescriptor known)
    {
        if (
            _plotted.TryGetValue(known, out (Series Series, int Rank) plotted)
            && item.AsDouble() is { } value and > -1e9 and < 1e9
            && !(_values.TryGetValue(plotted.Series, out (int Rank, double) other) && other.Rank <= plotted.Rank)
        )
        {
            _values[plotted.Series] = (plotted.Rank, value);
        }
        else if (
            _named.TryGetValue(known, out List<string>? texts)
            && texts.Count <= MaxTextsOfFact
            && item.AsText().ToString() is { Length: > 0 } text
            && !texts.Contains(text)
        )
        {
            texts.Add(texts.Count == MaxTextsOfFact ? "and others" : text);
        }
    }

    private (string, List<string>) Fact(string label, params string[] names)
    {
        List<string> texts = [];
        foreach (KlvItemDescriptor item in names.Select(Set.FindItem).OfType<KlvItemDescriptor>())
        {
            _named[item] = texts;
        }

        return (label, texts);
    }
}
