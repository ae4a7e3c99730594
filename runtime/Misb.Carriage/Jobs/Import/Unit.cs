using System.Globalization;

namespace Misb.Carriage.Telemetry;

/// <summary>A unit of measure: a value in it is <c>value * Factor + Offset</c> in the base unit of its dimension.</summary>
internal sealed record Unit(string Base, double Factor, double Offset = 0)
{
    public const string Microseconds = "us";
    public const string Metres = "m";
    public const string Degrees = "deg";

    private const string MetresPerSecond = "m/s";
    private const double Foot = 0.3048;
    private const double Mile = 1609.344;
    private const double NauticalMile = 1852;
    private const double Hour = 3600;

    private static readonly Dictionary<string, Unit> Known = Index(
        ("m meter meters metre metres", new(Metres, 1)),
        ("km kilometers kilometres", new(Metres, 1000)),
        ("cm", new(Metres, 0.01)),
        ("mm", new(Metres, 0.001)),
        ("ft feet foot", new(Metres, Foot)),
        ("mi mile miles", new(Metres, Mile)),
        ("nmi", new(Metres, NauticalMile)),
        ("m/s mps", new(MetresPerSecond, 1)),
        ("cm/s", new(MetresPerSecond, 0.01)),
        ("km/h kmh kph kmph", new(MetresPerSecond, 1000 / Hour)),
        ("mph mi/h", new(MetresPerSecond, Mile / Hour)),
        ("kn kt kts knot knots", new(MetresPerSecond, NauticalMile / Hour)),
        ("ft/s fps", new(MetresPerSecond, Foot)),
        ("ft/min fpm", new(MetresPerSecond, Foot / 60)),
        ("deg degree degrees °", new(Degrees, 1)),
        ("rad radian radians", new(Degrees, 180 / Math.PI)),
        ("mrad", new(Degrees, 0.18 / Math.PI)),
        ("s sec secs second seconds", new(Microseconds, 1e6)),
        ("ms msec millis millisecond milliseconds", new(Microseconds, 1e3)),
        ("us µs usec microsecond microseconds", new(Microseconds, 1)),
        ("ns nanosecond nanoseconds", new(Microseconds, 1e-3)),
        ("degC °C C celsius", new("degC", 1)),
        ("degF °F F fahrenheit", new("degC", 5.0 / 9, -160.0 / 9)),
        ("K kelvin", new("degC", 1, -273.15)),
        ("Pa", new("Pa", 1)),
        ("hPa mbar", new("Pa", 100)),
        ("kPa", new("Pa", 1000)),
        ("inHg", new("Pa", 3386.389)),
        ("kg", new("kg", 1)),
        ("lb lbs", new("kg", 0.45359237))
    );

    /// <summary>Finds a unit by any of its spellings, which may follow a factor, as in <c>0.1 deg</c>.</summary>
    public static Unit? Find(string? name)
    {
        if (name?.Split(' ', 2, StringSplitOptions.TrimEntries) is not [var first, var rest])
        {
            return name is null ? null : Known.GetValueOrDefault(name);
        }

        if (first.Equals("unix", StringComparison.OrdinalIgnoreCase))
        {
            return Known.GetValueOrDefault(rest);
        }

        bool isFactor = double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double factor);
        return isFactor && Math.Abs(factor) is >= 1e-12 and <= 1e12 && Known.GetValueOrDefault(rest) is { } unit
            ? unit with
            {
                Factor = unit.Factor * factor,
            }
            : null;
    }

    public double Convert(double value, Unit to) => ((value * Factor) + Offset - to.Offset) / to.Factor;

    private static Dictionary<string, Unit> Index(params (string Spellings, Unit Unit)[] units) =>
        units
            .SelectMany(entry => entry.Spellings.Split(' ').Select(spelling => KeyValuePair.Create(spelling, entry.Unit)))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
