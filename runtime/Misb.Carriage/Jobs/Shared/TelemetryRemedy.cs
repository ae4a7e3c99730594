namespace Misb.Carriage.Telemetry;

/// <summary>The option that would make an input readable. A program that has its own names for the options gives its own advice.</summary>
/// <param name="Advice">The end of the message, for a caller of the library.</param>
internal abstract record TelemetryRemedy(string Advice)
{
    public sealed record NameEncoding() : TelemetryRemedy("Save the file as UTF-8, or name its encoding (TelemetryReadOptions.Encoding).");

    public sealed record AddSet() : TelemetryRemedy("If it is one of your own, add it to TelemetryReadOptions.Catalog.");

    public sealed record IgnoreRules()
        : TelemetryRemedy("The dump shows that its source had such a fault. To pass it on, set TelemetryReadOptions.IgnoreRules.");

    public sealed record MapColumns() : TelemetryRemedy("map its columns to items (TelemetryReadOptions.Map).");

    public sealed record MapOrSkipColumns()
        : TelemetryRemedy("Map them to items (TelemetryReadOptions.Map), or leave them out (TelemetryReadOptions.SkipUnmapped).");

    public sealed record GiveStart() : TelemetryRemedy("Give the time of the start (TelemetryReadOptions.Start).");

    public sealed record GiveZone() : TelemetryRemedy("Give the zone of the drone's clock (TelemetryReadOptions.TimeZone).");

    public sealed record GiveOffset() : TelemetryRemedy("Give a zone with a fixed offset from UTC (TelemetryReadOptions.TimeZone).");

    public sealed record GiveGround() : TelemetryRemedy("Give the ground's height above sea level (TelemetryReadOptions.Ground).");

    public sealed record GiveFieldOfView() : TelemetryRemedy("Give the camera's (TelemetryReadOptions.HorizontalFieldOfView).");

    public sealed record MapMarking(string Header)
        : TelemetryRemedy("Map it to an item, or to nothing if it is no marking (TelemetryReadOptions.Map).");

    public sealed record MapOrSkipColumn(string Header)
        : TelemetryRemedy("Map it to an item (TelemetryReadOptions.Map), or leave it out (TelemetryReadOptions.SkipUnmapped).");
}
