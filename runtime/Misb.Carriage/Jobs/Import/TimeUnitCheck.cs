using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Refuses times that count another unit than microseconds: seconds or milliseconds would pass for January 1970.</summary>
internal sealed class TimeUnitCheck
{
    private bool _isDone;

    /// <summary>The first row that has a time tells.</summary>
    public void Check(Row row)
    {
        if (_isDone || FindTime(row) is not { } time)
        {
            return;
        }

        _isDone = true;
        string text = time.Text ?? time.Json.GetRawText().Trim('"');
        if (OtherUnitOf(text) is { } unit)
        {
            throw new TelemetryException(
                $"{row.Place}, {time.Source}: {text} looks like {unit} since 1970. Give microseconds, or an ISO 8601 time.",
                KlvRules.InvalidValue
            );
        }
    }

    private static Field? FindTime(Row row) => row.Set.TimeItem is { } item ? row.Fields.Find(field => field.Item == item) : null;

    // From 2001 to 2065, a count since 1970 starts with 1 or 2, and its number of digits gives its unit.
    private static string? OtherUnitOf(string count)
    {
        if (count is not ['1' or '2', ..] || !count.All(char.IsAsciiDigit))
        {
            return null;
        }

        return count.Length switch
        {
            10 => "seconds",
            13 => "milliseconds",
            19 => "nanoseconds",
            _ => null,
        };
    }
}
