using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Follows a log's zoom, for the rows that take the caller's field of view.</summary>
internal sealed class ZoomFollower(NameResolver names, ImportLedger ledger, ImportWarnings warnings)
{
    /// <summary>Under the same name, some drones write 1.00 for no zoom and others this.</summary>
    private const double ScaledUnity = 10_000;

    /// <summary>No camera zooms this far, so such a number is scaled.</summary>
    private const double LeastScaled = 1000;

    private double _ratio = 1;
    private double? _firstFocalLength;

    /// <summary>Takes in a row's zoom, and accounts for it.</summary>
    public void Follow(Row row)
    {
        FollowRatio(row);
        WarnOfFocalLength(row);
    }

    /// <summary>What the latest row's zoom leaves of an angle of view.</summary>
    public double Narrow(double angle) => _ratio > 1 ? FieldOfView.Zoomed(angle, _ratio) : angle;

    private void FollowRatio(Row row)
    {
        double stated = row.Quantities.GetValueOrDefault(Quantity.DigitalZoom);
        double ratio = stated >= LeastScaled ? stated / ScaledUnity : stated;
        if (ratio >= 1)
        {
            _ratio = ratio;
        }
        else if (names.HasColumnFor(Quantity.DigitalZoom))
        {
            ledger.Count("Took the digital zoom as unchanged, for lack of a ratio of 1 or more, in", row.Place);
        }

        if (_ratio > 1)
        {
            ledger.Count("Narrowed the field of view by the digital zoom in", row.Place);
        }
    }

    /// <summary>Scaling would be a guess: the length may be that of another camera, or may include the digital zoom.</summary>
    private void WarnOfFocalLength(Row row)
    {
        if (!row.Quantities.TryGetValue(Quantity.FocalLength, out double length) || length <= 0)
        {
            return;
        }

        _firstFocalLength ??= length;
        if (length != _firstFocalLength)
        {
            string change = $"from {NumberText.Format(_firstFocalLength.Value)} to {NumberText.Format(length)}";
            string message =
                $"{row.Place}: the focal length changes {change}. The given field of view does not follow it, "
                + "so footprints may have the wrong size.";
            warnings.Tell(ImportRules.ValueLacking, "focal length", message);
            ledger.Count("The field of view may be wrong: the focal length is not the first row's in", row.Place);
        }
    }
}
