using Misb.Carriage.Recording;
using Misb.Klv;
using static Misb.Klv.KlvRole;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Where the sensor is and what it sees: a view by role on the values in force, as the packets of one set in one stream pass.
/// Amendments are applied, each segment is a scene of its own, and a position without a fix is no position.
/// </summary>
internal sealed class Scene
{
    public const int CornerCount = 4;

    // More than this many segments keep their values only while every packet has them.
    private const int MaxRememberedSegments = 256;

    // A frame centre this near to a sensor without a fix was worked out from it.
    private const double ReachDegrees = 1;

    private static readonly Corner[] Corners =
    [
        new(UpperLeftLatitude, UpperLeftLongitude, UpperLeftLatitudeOffset, UpperLeftLongitudeOffset),
        new(UpperRightLatitude, UpperRightLongitude, UpperRightLatitudeOffset, UpperRightLongitudeOffset),
        new(LowerRightLatitude, LowerRightLongitude, LowerRightLatitudeOffset, LowerRightLongitudeOffset),
        new(LowerLeftLatitude, LowerLeftLongitude, LowerLeftLatitudeOffset, LowerLeftLongitudeOffset),
    ];

    private readonly SceneValues _values;
    private readonly Dictionary<string, Scene> _segments = [];
    private readonly List<Scene> _views = [];
    private MainPlaces _places;
    private bool _hasPlaces;
    private long? _lastPacket;

    /// <param name="set">The set.</param>
    /// <param name="numbersOnly">Whether to do without texts and targets, which take memory for each packet.</param>
    public Scene(KlvSetDescriptor set, bool numbersOnly = false)
        : this(new SceneValues(set, numbersOnly), segment: null) { }

    private Scene(SceneValues values, string? segment)
    {
        _values = values;
        Segment = segment;
        IsOfSensor = values.CanTell(SensorLatitude) || values.CanTell(FrameCenterLatitude);
    }

    /// <summary>The roles that <see cref="Time"/>, <see cref="Sensor"/>, <see cref="FrameCenter"/> and the footprints rest on.</summary>
    public static IEnumerable<KlvRole> PlaceRoles =>
        Corners
            .SelectMany(corner => new[] { corner.Latitude, corner.Longitude, corner.LatitudeOffset, corner.LongitudeOffset })
            .Concat([
                SensorLatitude,
                SensorLongitude,
                FrameCenterLatitude,
                FrameCenterLongitude,
                TimeCorrection,
                Amendment,
                KlvRole.Segment,
            ]);

    /// <summary>Whether the set can tell a position at all.</summary>
    public bool IsGeographic => IsOfSensor || _values.CanTell(KlvRole.Target);

    /// <summary>Whether the set can tell where a sensor is or looks, and not only where targets are.</summary>
    public bool IsOfSensor { get; }

    /// <summary>Whether the set can state a correction of its time, or leap seconds.</summary>
    public bool CanShiftTime => _values.CanTell(TimeCorrection) || _values.CanTell(LeapSeconds);

    /// <summary>The identifier of the segment that this is the scene of; null for the whole packet.</summary>
    public string? Segment { get; }

    /// <summary>The scene of each segment of the last packet, or only this one if it had none.</summary>
    public List<Scene> Views => _views;

    /// <summary>The time of the last packet, with its correction.</summary>
    public MispTime? Time => _values.Time?.CorrectedBy((long?)Number(TimeCorrection));

    public GeoPoint? Sensor => Places.Sensor;

    /// <summary>Whether this is a segment whose sensor has another position than the packet's.</summary>
    public bool HasOwnSensor => _values.IsInSegment(SensorLatitude) || _values.IsInSegment(SensorLongitude);

    /// <summary>Metres above mean sea level.</summary>
    public double? Altitude => Number(SensorAltitude);

    /// <summary>Metres above the WGS 84 ellipsoid.</summary>
    public double? EllipsoidHeight => Number(SensorEllipsoidHeight);

    public GeoPoint? FrameCenter => Places.Center;

    /// <summary>The four corners, from the picture's upper left on; null unless all of them are on the earth.</summary>
    public GeoPoint[]? Footprint
    {
        get
        {
            Span<GeoPoint> corners = stackalloc GeoPoint[CornerCount];
            return TryGetFootprint(corners) ? corners.ToArray() : null;
        }
    }

    /// <summary>Whether the sensor or the frame centre is left out, in any view, for want of a fix.</summary>
    public bool LacksFix => IsOnlyView ? Places.LacksFix : _views.Exists(view => view.Places.LacksFix);

    /// <summary>The targets of the last packet that can be placed. They are of one frame, and so do not stay in force.</summary>
    public IReadOnlyList<SceneTarget> Targets => TargetCount == 0 ? [] : [.. _values.Targets!.Select(Place).OfType<SceneTarget>()];

    /// <summary>How many targets the last packet had, with those that cannot be placed.</summary>
    public int TargetCount => _values.Targets?.Count ?? 0;

    private bool IsOnlyView => _views is [var only] && only == this;

    // Nearly every question needs these, so they are worked out once for each packet.
    private ref readonly MainPlaces Places
    {
        get
        {
            if (!_hasPlaces)
            {
                FindPlaces();
            }

            return ref _places;
        }
    }

    /// <summary>The value of the best item of a role that has one in force.</summary>
    public double? Number(KlvRole role) => _values.Find(role)?.Number;

    /// <summary>As <see cref="Number"/>, among the items that the last packet had.</summary>
    public double? SentNumber(KlvRole role) => _values.Find(role, mustBeNew: true)?.Number;

    /// <summary>Whether an item of a role is in force, even as unknown or out of range.</summary>
    public bool Mentions(KlvRole role) => _values.Mentions(role);

    public string? Text(KlvRole role) => _values.Find(role)?.Text;

    /// <summary>The place that two roles tell; null if it has no fix.</summary>
    public GeoPoint? PlaceOf(KlvRole latitude, KlvRole longitude) => WithFix(PointAt(Number(latitude), Number(longitude)));

    /// <summary>Gives <see cref="Footprint"/> in room for <see cref="CornerCount"/> points.</summary>
    public bool TryGetFootprint(Span<GeoPoint> corners)
    {
        for (int i = 0; i < CornerCount; i++)
        {
            if (PlaceOf(Corners[i]) is not { } point)
            {
                return false;
            }

            corners[i] = point;
        }

        return true;
    }

    public void Advance(scoped in KlvSet packet) => Advance(packet, PacketTime.Of(packet));

    /// <summary>Takes a sound packet.</summary>
    public void Advance(in DecodedPacket packet) => Advance(packet.Set, packet.StatedTime);

    /// <summary>Ends all the values in force.</summary>
    public void Forget()
    {
        _values.Forget();
        _segments.Clear();
        _hasPlaces = false;
    }

    /// <summary>Takes a sound packet, unless it has just done so.</summary>
    public void AdvanceOnce(in DecodedPacket packet)
    {
        if (packet.Number != _lastPacket)
        {
            _lastPacket = packet.Number;
            Advance(packet);
        }
    }

    // Some sets count longitude from 0 to 360.
    private static GeoPoint? PointAt(double? latitude, double? longitude) =>
        latitude is >= -90 and <= 90 && longitude is >= -360 and <= 360
            ? new GeoPoint(latitude.Value, Angles.Signed(longitude.Value))
            : null;

    private static GeoPoint? WithFix(GeoPoint? point, bool sensorLacksFix)
    {
        bool isFromSensorWithoutFix = sensorLacksFix && point?.IsNearZero(ReachDegrees) == true;
        return isFromSensorWithoutFix || point is { LacksFix: true } ? null : point;
    }

    private GeoPoint? WithFix(GeoPoint? point) => point is null ? null : WithFix(point, Places.SensorLacksFix);

    private void FindPlaces()
    {
        GeoPoint? sensor = PointAt(Number(SensorLatitude), Number(SensorLongitude));
        GeoPoint? center = PointAt(Number(FrameCenterLatitude), Number(FrameCenterLongitude));
        bool sensorLacksFix = sensor is { LacksFix: true };
        bool lacksFix = sensorLacksFix || center is { LacksFix: true };
        _hasPlaces = true;
        _places = new MainPlaces(WithFix(sensor, sensorLacksFix), WithFix(center, sensorLacksFix), sensorLacksFix, lacksFix);
    }

    private void Advance(scoped in KlvSet packet, MispTime? stated)
    {
        _values.Advance(packet, stated);
        _hasPlaces = false;
        if (!_values.HasSegments && IsOnlyView)
        {
            return;
        }

        _views.Clear();
        if (_values.HasSegments)
        {
            AdvanceSegments(packet);
        }

        if (_views.Count == 0)
        {
            _views.Add(this);
        }
    }

    private void AdvanceSegments(scoped in KlvSet packet)
    {
        HashSet<string> sent = [];
        foreach (KlvItem item in packet)
        {
            if (Amendments.ChildIn(item, KlvRole.Segment) is not { HasValue: true } segment)
            {
                continue;
            }

            // Older senders give no identifier, and faulty ones give the same twice.
            string id = Identifiers.Of(segment) is { } stated && !sent.Contains(stated) ? stated : $"#{sent.Count + 1}";
            sent.Add(id);
            if (!_segments.TryGetValue(id, out Scene? scene))
            {
                scene = new Scene(_values.ForSegment(), Segment is null ? id : $"{Segment}.{id}");
                _segments.Add(id, scene);
            }

            scene.Advance(segment);
            _views.AddRange(scene._views);
        }

        if (_segments.Count > MaxRememberedSegments)
        {
            _segments.Keys.Except(sent).ToList().ForEach(id => _segments.Remove(id));
        }
    }

    private GeoPoint? PlaceOf(Corner corner) =>
        PlaceOf(corner.Latitude, corner.Longitude) ?? BesideCenter(Number(corner.LatitudeOffset), Number(corner.LongitudeOffset));

    private SceneTarget? Place(SentTarget target)
    {
        GeoPoint? place = WithFix(PointAt(target.Latitude, target.Longitude))
            ?? BesideCenter(target.LatitudeOffset, target.LongitudeOffset);
        return place is null ? null : new SceneTarget(target.Id, place.Value, target.Height);
    }

    private GeoPoint? BesideCenter(double? north, double? east) =>
        north is not null && FrameCenter is { } center ? PointAt(center.Latitude + north, center.Longitude + east) : null;

    private readonly record struct MainPlaces(GeoPoint? Sensor, GeoPoint? Center, bool SensorLacksFix, bool LacksFix);

    /// <summary>A corner is given by its position, or else by its offset from the frame centre.</summary>
    private sealed record Corner(KlvRole Latitude, KlvRole Longitude, KlvRole LatitudeOffset, KlvRole LongitudeOffset);
}
