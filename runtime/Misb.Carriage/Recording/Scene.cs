using Misb.Carriage.Recording;
using Misb.Klv;
using static Misb.Klv.KlvRole;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Where the sensor is and what it sees: a view by role on the values in force, as the packets of one set in one stream pass.
/// </summary>
internal sealed class Scene
{
    private readonly KlvSetDescriptor _set;
    private readonly ValuesInForce<double?> _values;
    private readonly HashSet<string> _itemsOfInterest = [];
    private readonly Coordinates _sensor;
    private readonly Coordinates _center;
    private readonly KlvItemDescriptor[] _altitude;
    private readonly KlvItemDescriptor[] _height;
    private readonly Corner[] _corners;
    private MispTime _now;

    public Scene(KlvSetDescriptor set)
    {
        _set = set;
        _values = new ValuesInForce<double?>(set);
        _sensor = Follow(SensorLatitude, SensorLongitude);
        _center = Follow(FrameCenterLatitude, FrameCenterLongitude);
        _altitude = Follow(SensorAltitude);
        _height = Follow(SensorEllipsoidHeight);
        _corners =
        [
            new(Follow(UpperLeftLatitude, UpperLeftLongitude), Follow(UpperLeftLatitudeOffset, UpperLeftLongitudeOffset)),
            new(Follow(UpperRightLatitude, UpperRightLongitude), Follow(UpperRightLatitudeOffset, UpperRightLongitudeOffset)),
            new(Follow(LowerRightLatitude, LowerRightLongitude), Follow(LowerRightLatitudeOffset, LowerRightLongitudeOffset)),
            new(Follow(LowerLeftLatitude, LowerLeftLongitude), Follow(LowerLeftLatitudeOffset, LowerLeftLongitudeOffset)),
        ];
    }

    /// <summary>Whether the set can tell a position at all.</summary>
    public bool IsGeographic => _sensor.Latitude.Length > 0 || _center.Latitude.Length > 0;

    /// <summary>The time stamp of the last packet.</summary>
    public MispTime? Time { get; private set; }

    public GeoPoint? Sensor => PointOf(_sensor);

    /// <summary>Metres above mean sea level.</summary>
    public double? Altitude => ValueOf(_altitude);

    /// <summary>Metres above the WGS 84 ellipsoid.</summary>
    public double? EllipsoidHeight => ValueOf(_height);

    public GeoPoint? FrameCenter => PointOf(_center);

    /// <summary>The four corners, from the picture's upper left on; null unless all of them are on the earth.</summary>
    public GeoPoint[]? Footprint
    {
        get
        {
            GeoPoint[] points = [.. _corners.Select(PointOf).OfType<GeoPoint>()];
            return points.Length == _corners.Length ? points : null;
        }
    }

    public void Advance(scoped in KlvSet packet)
    {
        Time = PacketTime.Of(packet);
        _now = Time ?? _now;
        _values.StartPacket();
        foreach (KlvItem item in packet)
        {
            if (item.Descriptor is { IsNumber: true } known && _itemsOfInterest.Contains(known.Name))
            {
                _values.Put(known, item.AsDouble(), _now);
            }
        }
    }

    // Some sets count longitude from 0 to 360.
    private static GeoPoint? PointAt(double? latitude, double? longitude) =>
        latitude is >= -90 and <= 90 && longitude is >= -360 and <= 360
            ? new GeoPoint(latitude.Value, Math.IEEERemainder(longitude.Value, 360))
            : null;

    private KlvItemDescriptor[] Follow(KlvRole role)
    {
        KlvItemDescriptor[] items = _set.ItemsWith(role);
        _itemsOfInterest.UnionWith(items.Select(item => item.Name));
        return items;
    }

    private Coordinates Follow(KlvRole latitude, KlvRole longitude) => new(Follow(latitude), Follow(longitude));

    private GeoPoint? PointOf(Coordinates point) => PointAt(ValueOf(point.Latitude), ValueOf(point.Longitude));

    private GeoPoint? PointOf(Corner corner) => PointOf(corner.Position) ?? PointBesideCenter(corner.Offset);

    private GeoPoint? PointBesideCenter(Coordinates offset) =>
        PointAt(ValueOf(_center.Latitude) + ValueOf(offset.Latitude), ValueOf(_center.Longitude) + ValueOf(offset.Longitude));

    /// <summary>The value of the best item that has one in force.</summary>
    private double? ValueOf(KlvItemDescriptor[] bestFirst)
    {
        foreach (KlvItemDescriptor item in bestFirst)
        {
            if (_values.TryGet(item, _now, out double? value) && value is not null)
            {
                return value;
            }
        }

        return null;
    }

    private sealed record Coordinates(KlvItemDescriptor[] Latitude, KlvItemDescriptor[] Longitude);

    /// <summary>A corner is given by its position, or else by its offset from the frame centre.</summary>
    private sealed record Corner(Coordinates Position, Coordinates Offset);
}
