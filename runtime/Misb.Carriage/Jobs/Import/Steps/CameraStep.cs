using Misb.Klv;
using static Misb.Klv.KlvRole;

namespace Misb.Carriage.Telemetry;

/// <summary>Completes what a row says of the camera: its height, its relative angles, its field of view, and what it sees.</summary>
internal sealed class CameraStep(
    TelemetryReadOptions options,
    RowValues values,
    NameResolver names,
    ImportLedger ledger,
    ImportWarnings warnings
)
{
    private const double UsualAspectRatio = 16.0 / 9;
    private const string Gimbal = "the gimbal's angles";
    private const string GivenField = "the field of view";

    /// <summary>Few gimbals turn further from the nose than this, so a log that says so may have a gimbal with a wrong north.</summary>
    private const double WidestUsualPan = 90;

    private readonly FootprintStep _footprints = new(options, values, ledger, warnings);
    private readonly ZoomFollower _zoom = new(names, ledger, warnings);
    private bool _hasUsedGround;
    private bool _hasUsedField;

    private bool Derives => options.Derive ?? names.Dialect?.Derives ?? false;

    public Row Complete(Row row)
    {
        if (row.Bytes is not null || !row.HasFix)
        {
            return row;
        }

        AddAltitude(row);
        AddRelativeAngles(row);
        AddFieldOfView(row);
        if (Derives)
        {
            _footprints.Add(row);
        }

        return row;
    }

    public void WarnOfUnusedOptions()
    {
        if (options.Ground is not null && !_hasUsedGround && !_footprints.HasUsedGround)
        {
            const string Message = "The ground's height changes nothing: no height above take-off and no derived footprint needed it.";
            warnings.Tell(ImportRules.NotApplied, "ground", Message);
        }

        if ((options.HorizontalFieldOfView ?? options.VerticalFieldOfView) is not null && !_hasUsedField)
        {
            warnings.Tell(ImportRules.NotApplied, "field", "The field of view changes nothing: it goes only to rows that lack one.");
        }
    }

    private void AddAltitude(Row row)
    {
        if (!row.Quantities.TryGetValue(Quantity.HeightAboveTakeoff, out double height) || values.Has(row, SensorAltitude))
        {
            return;
        }

        if (options.Ground is { } ground)
        {
            _hasUsedGround |= values.Add(row, SensorAltitude, ground + height, "the height above take-off");
            return;
        }

        const string Fault = "The heights are above take-off, whose own height is not known, so they are left out.";
        warnings.Tell(ImportRules.ValueLacking, Fault, new TelemetryRemedy.GiveGround());
    }

    private void AddRelativeAngles(Row row)
    {
        if (!row.Quantities.TryGetValue(Quantity.GimbalPitch, out double pitch) || values.Has(row, RelativeAzimuth, RelativeElevation))
        {
            return;
        }

        if (GimbalHeadingOf(row) is not { } heading)
        {
            return;
        }

        // Relative angles mean nothing without the platform's. A level one that faces where the camera does gives the same view.
        bool lacksHeading = values.Add(row, PlatformHeading, Angles.Bearing(heading), Gimbal);
        bool lacksTilt = values.Add(row, PlatformPitch, 0, Gimbal) | values.Add(row, PlatformRoll, 0, Gimbal);
        if (lacksHeading || lacksTilt)
        {
            string standIn = lacksHeading ? "a level one that faces where the camera does" : "a level one";
            ledger.Count($"Lacking the aircraft's attitude, wrote {standIn} in");
        }

        if (_footprints.AttitudeOf(row) is { } platform)
        {
            Attitude sensor = new Attitude(heading, pitch, row.Quantities.GetValueOrDefault(Quantity.GimbalRoll)).RelativeTo(platform);
            _ = values.Add(row, RelativeAzimuth, sensor.Yaw, Gimbal);
            _ = values.Add(row, RelativeElevation, sensor.Pitch, Gimbal);
            _ = values.Add(row, RelativeRoll, sensor.Roll, Gimbal);
        }
    }

    private double? GimbalHeadingOf(Row row)
    {
        double? nose = values.Get(row, PlatformHeading);
        if (row.Quantities.TryGetValue(Quantity.GimbalHeading, out double heading))
        {
            if (nose is not null && Math.Abs(Angles.Signed(heading - nose.Value)) > WidestUsualPan)
            {
                ledger.Count("The gimbal's north may be wrong: it points more than 90 degrees from the nose in", row.Place);
            }

            return heading;
        }

        if (row.Quantities.TryGetValue(Quantity.GimbalPan, out double pan))
        {
            return nose + pan;
        }

        if (nose is null || names.HasColumnFor(Quantity.GimbalHeading) || names.HasColumnFor(Quantity.GimbalPan))
        {
            return null;
        }

        ledger.Note("No column gives the gimbal's heading, so the camera is taken to look along the nose.");
        return nose;
    }

    private void AddFieldOfView(Row row)
    {
        if (options.HorizontalFieldOfView is null && options.VerticalFieldOfView is null && !Derives)
        {
            return;
        }

        AddGivenField(row);
        if (values.Get(row, HorizontalFieldOfView) is > 0 and < 180 and double width && !values.Has(row, VerticalFieldOfView))
        {
            double? known = options.Video?.Facts.AspectRatio;
            _ = values.Add(row, VerticalFieldOfView, FieldOfView.FromHorizontal(width, known ?? UsualAspectRatio).Vertical, GivenField);
            ledger.Note($"The vertical field of view follows from {(known is null ? "a picture of 16:9" : "the picture's shape")}.");
        }
    }

    private void AddGivenField(Row row)
    {
        // One given angle must not be paired with another of the row's own.
        bool isWidthRefused = options.HorizontalFieldOfView is not null && values.Has(row, HorizontalFieldOfView);
        double? horizontal = isWidthRefused ? null : options.HorizontalFieldOfView;
        double? vertical = isWidthRefused || values.Has(row, VerticalFieldOfView) ? null : options.VerticalFieldOfView;
        if (horizontal is null && vertical is null)
        {
            return;
        }

        _zoom.Follow(row);
        if (horizontal is { } width)
        {
            _hasUsedField |= values.Add(row, HorizontalFieldOfView, _zoom.Narrow(width), GivenField);
        }

        if (vertical is { } height)
        {
            _hasUsedField |= values.Add(row, VerticalFieldOfView, _zoom.Narrow(height), GivenField);
        }
    }
}
