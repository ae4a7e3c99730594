using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Checking;

/// <summary>Follows one sensor, and reports the moves that no aircraft could make.</summary>
/// <remarks>
/// A move is timed from when the value before it first came, since fast packets repeat a slow receiver's last fix. The height often comes
/// from another instrument, and so is timed apart from the place.
/// </remarks>
internal sealed class MotionWatch(string place, FindingGroups findings)
{
    /// <summary>Time enough to reach any place on the earth.</summary>
    public const double SecondsToAnywhere = 24 * 3600;

    // Metres a second. The fastest aircraft has flown 980.
    private const double MaxSpeed = 1200;

    // A fix is not of the very moment of its packet, and the first may be much older.
    private const double SlackSeconds = 0.5;
    private const double AgeOfFirstFix = 2;

    // What is higher is no aircraft.
    private const double EdgeOfSpace = 100_000;

    private Held<GeoPoint>? _position;
    private Held<double>? _height;

    // The fix before the last, unless the sensor cannot have come from there.
    private GeoPoint? _cameFrom;

    /// <summary>Where the sensor is in the last packet; null without a fix.</summary>
    public GeoPoint? Position { get; private set; }

    /// <summary>Metres between the last two fixes, which is how far the sensor may have come since the last.</summary>
    public double Stride => _cameFrom is { } from ? Wgs84.RoughDistance(from, _position!.Value.Value) : 0;

    public void See(Scene scene, double seconds, long offset)
    {
        Position = scene.Sensor;
        double? height = scene.Altitude ?? scene.EllipsoidHeight;
        if (Position is not { } position || height > EdgeOfSpace)
        {
            return;
        }

        Move along = MoveTo(position, seconds);
        Move upward = height is { } metres ? MoveTo(metres, seconds) : default;
        if (along.IsImpossible)
        {
            FormattableString end = $"to latitude {position.Latitude:0.#####} and longitude {position.Longitude:0.#####}";
            Report($"The sensor moves {along.Metres:0} m in {along.Seconds:0.###} s, {end}.", offset);
        }
        else if (upward.IsImpossible)
        {
            Report($"The sensor's height changes by {upward.Metres:0} m in {upward.Seconds:0.###} s, to {height:0} m.", offset);
        }
    }

    private Move MoveTo(GeoPoint position, double seconds)
    {
        if (_position?.Value == position)
        {
            return default;
        }

        // Nearly every move is possible even by a longer way, which takes no trigonometry to measure.
        Move move = default;
        if (_position is { } last && last.MoveOf(Wgs84.DistanceAtMost(last.Value, position), seconds).IsImpossible)
        {
            move = last.MoveOf(Wgs84.RoughDistance(last.Value, position), seconds);
        }

        _cameFrom = move.IsImpossible ? null : _position?.Value;
        _position = new Held<GeoPoint>(position, seconds, IsFirst: _position is null);
        return move;
    }

    private Move MoveTo(double height, double seconds)
    {
        if (_height?.Value == height)
        {
            return default;
        }

        Move move = _height is { } last ? last.MoveOf(Math.Abs(height - last.Value), seconds) : default;
        _height = new Held<double>(height, seconds, IsFirst: _height is null);
        return move;
    }

    private void Report(FormattableString move, long offset) =>
        findings.Add(SceneRules.Jump, offset, $"{place}{move} No aircraft is that fast.", subject: this);

    private readonly record struct Move(double Metres, double Seconds, bool IsImpossible);

    /// <summary>A value, and when it first came.</summary>
    private readonly record struct Held<T>(T Value, double Since, bool IsFirst)
    {
        /// <summary>Where no clock runs, nothing can be said of a speed.</summary>
        public Move MoveOf(double metres, double now)
        {
            double seconds = now - Since;
            double reach = MaxSpeed * (seconds + (IsFirst ? AgeOfFirstFix : SlackSeconds));
            return new Move(metres, seconds, IsImpossible: seconds > 0 && metres > reach);
        }
    }
}
