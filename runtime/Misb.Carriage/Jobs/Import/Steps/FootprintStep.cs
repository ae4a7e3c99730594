using Misb.Klv;
using static Misb.Klv.KlvRole;

namespace Misb.Carriage.Telemetry;

/// <summary>Adds the frame centre, corners, slant range and target width that a row lacks, from that row's own pose.</summary>
internal sealed class FootprintStep(TelemetryReadOptions options, RowValues values, ImportLedger ledger, ImportWarnings warnings)
{
    private const string Source = "the derived footprint";
    private const string OffEarth = "off-earth";

    /// <summary>A barometer's idea of sea level that is further off than this spoils a footprint.</summary>
    private const double MaxGroundDisagreement = 10;

    private static readonly KlvRole[] CornerRoles =
    [
        .. Enum.GetValues<KlvRole>().Where(role => role is >= UpperLeftLatitude and <= LowerLeftLongitudeOffset),
    ];

    public bool HasUsedGround { get; private set; }

    public Attitude? AttitudeOf(Row row) =>
        (values.Get(row, PlatformHeading), values.Get(row, PlatformPitch), values.Get(row, PlatformRoll)) is ({ } yaw, { } pitch, { } roll)
            ? new Attitude(yaw, pitch, roll)
            : null;

    public void Add(Row row)
    {
        if (values.Get(row, SensorLatitude) is not { } latitude || values.Get(row, SensorLongitude) is not { } longitude)
        {
            ledger.Count("No footprint, for lack of a position, in", row.Place);
            return;
        }

        if (AttitudeOf(row) is not { } platform || SensorAnglesOf(row) is not { } sensor)
        {
            ledger.Count("No footprint, for lack of the camera's attitude, in");
            return;
        }

        if (HeightsOf(row) is not { } heights)
        {
            return;
        }

        var pose = new SensorPose(new GeoPoint(latitude, longitude), heights.Sensor, platform, sensor);
        if (!pose.IsPossible || heights.Sensor <= heights.Ground)
        {
            ledger.Count("No footprint, as the camera is not above the ground, in", row.Place);
            return;
        }

        FieldOfView? field = FieldOf(row);
        GroundView view = GroundView.From(pose, field, heights.Ground);

        // Full corners would supersede the row's own offsets.
        bool hasOwnCorners = values.Has(row, CornerRoles);
        bool addsCorners = field is not null && !hasOwnCorners;
        int before = row.Fields.Count;
        Add(row, view, addsCorners, heights);
        if (row.Fields.Count == before)
        {
            return;
        }

        bool lacksCorner = view is not { UpperLeft: not null, UpperRight: not null, LowerRight: not null, LowerLeft: not null };
        if (view.FrameCenter is null && !hasOwnCorners)
        {
            ledger.Count("No footprint, as the camera points above the horizon, in", row.Place);
        }
        else if (addsCorners && lacksCorner)
        {
            ledger.Count("A frame centre but no footprint, as the picture includes the horizon, in", row.Place);
        }
        else
        {
            ledger.Count("Derived what the camera sees, on level ground, in");
        }
    }

    private void Add(Row row, GroundView view, bool addsCorners, Heights heights)
    {
        bool isCenterNew = AddPoint(row, FrameCenterLatitude, FrameCenterLongitude, view.FrameCenter);
        if (isCenterNew && view.FrameCenter is not null && heights.IsGroundElevation)
        {
            _ = values.Add(row, FrameCenterElevation, heights.Ground, Source);
        }

        if (view.SlantRange is { } range)
        {
            _ = values.Add(row, SlantRange, range, Source);
        }

        if (view.TargetWidth is { } width)
        {
            _ = values.Add(row, TargetWidth, width, Source);
        }

        if (addsCorners)
        {
            _ = AddPoint(row, UpperLeftLatitude, UpperLeftLongitude, view.UpperLeft);
            _ = AddPoint(row, UpperRightLatitude, UpperRightLongitude, view.UpperRight);
            _ = AddPoint(row, LowerRightLatitude, LowerRightLongitude, view.LowerRight);
            _ = AddPoint(row, LowerLeftLatitude, LowerLeftLongitude, view.LowerLeft);
        }
    }

    /// <summary>False if the row has either coordinate already.</summary>
    private bool AddPoint(Row row, KlvRole latitude, KlvRole longitude, GeoPoint? point)
    {
        if (values.Has(row, latitude, longitude))
        {
            return false;
        }

        if (point is { } place)
        {
            _ = values.Add(row, latitude, place.Latitude, Source);
            _ = values.Add(row, longitude, place.Longitude, Source);
        }
        else
        {
            values.AddSpecial(row, latitude, OffEarth, Source);
            values.AddSpecial(row, longitude, OffEarth, Source);
        }

        return true;
    }

    private Attitude? SensorAnglesOf(Row row) =>
        (values.Get(row, RelativeAzimuth), values.Get(row, RelativeElevation)) is ({ } azimuth, { } elevation)
            ? new Attitude(azimuth, elevation, values.Get(row, RelativeRoll) ?? 0)
            : null;

    private FieldOfView? FieldOf(Row row)
    {
        var field = new FieldOfView(values.Get(row, HorizontalFieldOfView) ?? 0, values.Get(row, VerticalFieldOfView) ?? 0);
        if (field.IsPossible)
        {
            return field;
        }

        const string Fault = "Without a field of view there is a frame centre, but no footprint.";
        warnings.Tell(ImportRules.ValueLacking, Fault, new TelemetryRemedy.GiveFieldOfView());
        return null;
    }

    /// <summary>Both from one level: sea level and the ellipsoid are up to 100 m apart.</summary>
    private Heights? HeightsOf(Row row)
    {
        double? altitude = values.Get(row, SensorAltitude);
        if ((altitude, values.Get(row, FrameCenterElevation)) is ({ } aboveSea, { } elevation))
        {
            return new Heights(aboveSea, elevation, IsGroundElevation: false);
        }

        if ((values.Get(row, SensorEllipsoidHeight), values.Get(row, FrameCenterEllipsoidHeight)) is ({ } height, { } ofCenter))
        {
            return new Heights(height, ofCenter, IsGroundElevation: false);
        }

        if (altitude is not { } sensor)
        {
            ledger.Count("No footprint, for lack of a height above sea level, in");
            return null;
        }

        if (GroundOf(row, sensor) is { } ground)
        {
            return new Heights(sensor, ground, IsGroundElevation: true);
        }

        // Only a caller who asked for footprints gets them on a ground that nobody has stated.
        bool isAskedFor = options.Derive == true;
        string outcome = isAskedFor ? "footprints are laid at sea level" : "there is no footprint";
        warnings.Tell(ImportRules.ValueLacking, $"The ground's height is not known, so {outcome}.", new TelemetryRemedy.GiveGround());
        return isAskedFor ? new Heights(sensor, Ground: 0, IsGroundElevation: false) : null;
    }

    private double? GroundOf(Row row, double altitude)
    {
        double? takeoff = row.Quantities.TryGetValue(Quantity.HeightAboveTakeoff, out double height) ? altitude - height : null;
        if (options.Ground is not { } given)
        {
            return row.Quantities.TryGetValue(Quantity.GroundElevation, out double below) ? below : takeoff;
        }

        if (takeoff is { } own && Math.Abs(own - given) > MaxGroundDisagreement)
        {
            ledger.Count("The log's altitude puts take-off more than 10 m from the given ground, and is kept, in", row.Place);
        }

        HasUsedGround = true;
        return given;
    }

    /// <param name="Sensor">The sensor's height.</param>
    /// <param name="Ground">The ground's.</param>
    /// <param name="IsGroundElevation">Whether the ground's is a known height above sea level that the row does not have yet.</param>
    private readonly record struct Heights(double Sensor, double Ground, bool IsGroundElevation);
}
