using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Gives each row its time, from a date and a zone, a count since 1970, or an offset from the start.</summary>
internal sealed class RowClock(TelemetryReadOptions options, ImportWarnings warnings)
{
    /// <summary>A count that would lie before 1980 is not from 1970.</summary>
    private const decimal LongestOffset = 10m * 365 * 24 * 3600 * 1_000_000;

    private readonly TimeUnitCheck _unitCheck = new();
    private bool _hasUsedStart;
    private bool _hasUsedZone;

    public Row SetTime(Row row)
    {
        if (row.IsExact || row.Set.TimeItem is not { Type: KlvType.Time } item)
        {
            return row;
        }

        Field? field = row.Fields.Find(row.IsTime);
        try
        {
            if (Read(row, field) is { } time)
            {
                row.SetTime(item, time);
            }
        }
        catch (TelemetryException) when (row.WillBeLeftOut)
        {
            // A receiver that has no fix may have no time either.
        }

        return row;
    }

    public void WarnOfUnusedOptions()
    {
        if (options is { Start: not null, Video: null } && !_hasUsedStart)
        {
            warnings.Tell(ImportRules.NotApplied, "start", "The start time changes nothing: no row has an offset in place of a time.");
        }

        if (options.TimeZone is not null && !_hasUsedZone)
        {
            string ofStart = options.Start is null ? "" : " The start time is in UTC unless it has an offset of its own.";
            warnings.Tell(ImportRules.NotApplied, "zone", $"The time zone changes nothing: no local time was read.{ofStart}");
        }
    }

    private static MispTime ToTime(decimal microseconds, CellPlace place) =>
        microseconds is >= 0 and <= long.MaxValue
            ? new MispTime((ulong)decimal.Round(microseconds))
            : throw new TelemetryException($"{place}: the time is before 1970, or too late to count.", KlvRules.InvalidValue);

    private MispTime? Read(Row row, Field? field)
    {
        if (row.Offset is { } offset && (field is null || options.Start is not null))
        {
            return FromStart((decimal)offset.TotalMicroseconds, $"{row.Place}: the subtitles have no time of day.");
        }

        if (field is null)
        {
            return row.Quantities.TryGetValue(Quantity.Elapsed, out double elapsed) && !row.HasTimeColumn
                ? FromStart((decimal)Math.Clamp(elapsed, long.MinValue, long.MaxValue), $"{row.Place} has only the time from a start.")
                : null;
        }

        return field.Value.Scalar is { } text ? Read(text, row.TimeColumn, new CellPlace(row.Place, field.Source)) : null;
    }

    /// <summary>Null for what is no time. The encoder says what it expects.</summary>
    private MispTime? Read(string text, Column? column, CellPlace place)
    {
        if (TimeText.Parse(text) is var (clock, offset))
        {
            TimeSpan ahead = offset ?? OffsetOf(clock, column?.Zone ?? ClockZone.Unstated, text, place);
            return ToTime(decimal.Floor((clock - DateTime.UnixEpoch - ahead).Ticks / (decimal)TimeSpan.TicksPerMicrosecond), place);
        }

        if (TimeText.IsShortened(text))
        {
            throw new TelemetryException(
                $"{place}: error {KlvRules.InvalidValue.Id}: \"{text}\" has lost its last digits, as when a spreadsheet has rounded it. "
                    + "Go back to the original file, and keep the column as text.",
                KlvRules.InvalidValue
            );
        }

        if (column?.Unit is { } unit)
        {
            return ReadCount(text, unit, place);
        }

        _unitCheck.Check(text, place);
        return ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong count) ? new MispTime(count) : null;
    }

    private MispTime? ReadCount(string text, Unit unit, CellPlace place)
    {
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        if (!decimal.TryParse(text, Styles, CultureInfo.InvariantCulture, out decimal count))
        {
            return null;
        }

        bool isCountable = Math.Abs((double)count * unit.Factor) < long.MaxValue;
        decimal microseconds = isCountable ? count * (decimal)unit.Factor : decimal.MaxValue;
        if (unit.Factor == 1)
        {
            _unitCheck.Check(text, place);
        }

        // Microseconds are the item's own unit, and so are taken as they are unless the caller has a start in our time.
        bool isOffset = microseconds < LongestOffset && (unit.Factor != 1 || options.Start?.Microseconds > LongestOffset);
        if (isOffset)
        {
            return FromStart(microseconds, $"{place}: {text} counts from a start, and not from 1970.");
        }

        return ToTime(microseconds, place) is { HasCalendarForm: true } time
            ? time
            : throw new TelemetryException($"{place}: {text} lies after the year 9999. Is the header's unit right?", KlvRules.InvalidValue);
    }

    private MispTime FromStart(decimal microseconds, string fault)
    {
        MispTime? start = options.Start ?? options.Video?.Facts.Start;
        _hasUsedStart = true;
        return start is { } known
            ? ToTime(known.Microseconds + microseconds, "With the start time")
            : throw new TelemetryException(fault, new TelemetryRemedy.GiveStart());
    }

    private TimeSpan OffsetOf(DateTime clock, ClockZone stated, string text, CellPlace place)
    {
        if (stated == ClockZone.Utc || (stated == ClockZone.Unstated && options.TimeZone is null))
        {
            return TimeSpan.Zero;
        }

        TimeZoneInfo zone = options.TimeZone
            ?? throw new TelemetryException($"{place}: {text} is a local time, and the log has no zone.", new TelemetryRemedy.GiveZone());
        _hasUsedZone = true;
        string? doubt =
            zone.IsInvalidTime(clock) ? "does not exist"
            : zone.IsAmbiguousTime(clock) ? "occurs twice"
            : null;
        return doubt is null
            ? zone.GetUtcOffset(clock)
            : throw new TelemetryException(
                $"{place}: {text} {doubt} in {zone.Id}, where the clocks change then.",
                new TelemetryRemedy.GiveOffset()
            );
    }
}
