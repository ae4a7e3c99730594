using Misb.Carriage.Telemetry;

namespace Misb.Carriage.Reporting;

/// <summary>Puts a place into words, to about a metre.</summary>
internal static class PlaceWords
{
    public static string Of(GeoPoint place) =>
        $"{Degrees(place.Latitude, positive: 'N', negative: 'S')}, {Degrees(place.Longitude, positive: 'E', negative: 'W')}";

    private static string Degrees(double angle, char positive, char negative) =>
        FormattableString.Invariant($"{Math.Abs(angle):0.00000}° {(angle < 0 ? negative : positive)}");
}
