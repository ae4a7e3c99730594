using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Refuses times that count another unit than microseconds: seconds or milliseconds would pass for January 1970.</summary>
internal sealed class TimeUnitCheck
{
    private bool _isDone;

    /// <summary>The first time tells.</summary>
    public void Check(string text, CellPlace place)
    {
        bool isFirst = !_isDone;
        _isDone = true;
        if (isFirst && OtherUnitOf(text) is { } unit)
        {
            throw new TelemetryException(
                $"{place}: {text} looks like {unit} since 1970. Give microseconds or an ISO 8601 time, "
                    + $"or put \"({unit})\" behind the header or behind the item that it is mapped to.",
                KlvRules.InvalidValue
            );
        }
    }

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
