using System.Globalization;
using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>When and where one or more recordings were made.</summary>
internal sealed class Coverage
{
    public DateTimeOffset? Earliest { get; private set; }

    public DateTimeOffset? Latest { get; private set; }

    public Extent Sensor { get; } = new();

    public Extent FrameCenter { get; } = new();

    public Extent Footprint { get; } = new();

    /// <summary>The box around the sensor and all that it saw.</summary>
    public BoundingBox? Box
    {
        get
        {
            var all = new Extent();
            all.Add(Sensor);
            all.Add(FrameCenter);
            all.Add(Footprint);
            return all.Box;
        }
    }

    /// <summary>ISO 8601 in UTC, always of one length, so that the order of the texts is that of the times.</summary>
    public static string? TextOf(DateTimeOffset? time) => time?.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture);

    public void Add(DateTimeOffset? time)
    {
        if (Earliest is null || time < Earliest)
        {
            Earliest = time;
        }

        if (Latest is null || time > Latest)
        {
            Latest = time;
        }
    }

    public void AddPlaces(Scene view)
    {
        if (view.Sensor is { } sensor)
        {
            Sensor.Add(sensor);
        }

        if (view.FrameCenter is { } center)
        {
            FrameCenter.Add(center);
        }

        Span<GeoPoint> corners = stackalloc GeoPoint[Scene.CornerCount];
        if (view.TryGetFootprint(corners))
        {
            Footprint.AddArea(corners);
        }
    }

    public void Add(Coverage other)
    {
        Add(other.Earliest);
        Add(other.Latest);
        Sensor.Add(other.Sensor);
        FrameCenter.Add(other.FrameCenter);
        Footprint.Add(other.Footprint);
    }
}
