using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>A place on the earth, in degrees.</summary>
internal readonly record struct GeoPoint(double Latitude, double Longitude);

/// <summary>Where the sensor is and what it sees, by the values in force as the packets of one set in one stream pass.</summary>
internal sealed class Scene
{
    // In each list the first item that is in force wins. The names are those of ST 0601, then of EG 0104.
    private readonly KlvItemDescriptor[] _latitude;
    private readonly KlvItemDescriptor[] _longitude;
    private readonly KlvItemDescriptor[] _altitude;
    private readonly KlvItemDescriptor[] _height;
    private readonly KlvItemDescriptor[] _centerLatitude;
    private readonly KlvItemDescriptor[] _centerLongitude;
    private readonly Corner[] _corners;
    private readonly Dictionary<string, (double? Value, ulong Time)> _values = [];
    private readonly bool _reportsOnChange;
    private ulong _now;

    public Scene(KlvSetDescriptor set)
    {
        _reportsOnChange = set.ReportsOnChange;
        _latitude = Items("SensorLatitude", "DeviceLatitude");
        _longitude = Items("SensorLongitude", "DeviceLongitude");
        _altitude = Items("SensorTrueAltitude", "DeviceAltitude");
        _height = Items("SensorEllipsoidHeightExtended", "SensorEllipsoidHeight");
        _centerLatitude = Items("FrameCenterLatitude");
        _centerLongitude = Items("FrameCenterLongitude");
        _corners =
        [
            .. Enumerable
                .Range(1, 4)
                .Select(n => new Corner(
                    Items($"CornerLatitudePoint{n}Full", $"CornerLatitudePoint{n}"),
                    Items($"CornerLongitudePoint{n}Full", $"CornerLongitudePoint{n}"),
                    Items($"OffsetCornerLatitudePoint{n}"),
                    Items($"OffsetCornerLongitudePoint{n}")
                )),
        ];

        KlvItemDescriptor[] Items(params string[] names) => [.. names.Select(set.FindItem).OfType<KlvItemDescriptor>()];
    }

    /// <summary>Whether the set can tell a position at all.</summary>
    public bool IsGeographic => _latitude.Length + _centerLatitude.Length > 0;

    /// <summary>The time stamp of the last packet.</summary>
    public MispTime? Time { get; private set; }

    public GeoPoint? Sensor => Point(Value(_latitude), Value(_longitude));

    /// <summary>Metres above mean sea level.</summary>
    public double? Altitude => Value(_altitude);

    /// <summary>Metres above the WGS 84 ellipsoid.</summary>
    public double? EllipsoidHeight => Value(_height);

    public GeoPoint? FrameCenter => Point(Value(_centerLatitude), Value(_centerLongitude));

    /// <summary>The four corners, from the picture's upper left on; null unless all of them are on the earth.</summary>
    public GeoPoint[]? Footprint => _corners.Select(CornerPoint).OfType<GeoPoint>().ToArray() is { Length: 4 } corners ? corners : null;

    public void Advance(scoped in KlvSet packet)
    {
        Time = PacketTime.Of(packet);
        _now = Time?.Microseconds ?? _now;
        if (!_reportsOnChange)
        {
            _values.Clear();
        }

        foreach (KlvItem item in packet)
        {
            if (item.Descriptor is { IsNumber: true } known)
            {
                _values[known.Name] = (item.AsDouble(), _now);
            }
        }
    }

    private static GeoPoint? Point(double? latitude, double? longitude) =>
        latitude is >= -90 and <= 90 && longitude is >= -360 and <= 360
            ? new GeoPoint(latitude.Value, Math.IEEERemainder(longitude.Value, 360))
            : null;

    private GeoPoint? CornerPoint(Corner corner) =>
        Point(Value(corner.Latitude), Value(corner.Longitude))
        ?? Point(Value(_centerLatitude) + Value(corner.LatitudeOffset), Value(_centerLongitude) + Value(corner.LongitudeOffset));

    private double? Value(KlvItemDescriptor[] items)
    {
        foreach (KlvItemDescriptor item in items)
        {
            if (
                _values.GetValueOrDefault(item.Name) is ({ } value, var time)
                && Math.Max(time, _now) - Math.Min(time, _now) <= TelemetryTimeline.ExpiryMicroseconds
            )
            {
                return value;
            }
        }

        return null;
    }

    private sealed record Corner(
        KlvItemDescriptor[] Latitude,
        KlvItemDescriptor[] Longitude,
        KlvItemDescriptor[] LatitudeOffset,
        KlvItemDescriptor[] LongitudeOffset
    );
}
