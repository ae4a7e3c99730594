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

    public sealed record MapMarking(string Header)
        : TelemetryRemedy("Map it to an item, or to nothing if it is no marking (TelemetryReadOptions.Map).");

    public sealed record MapOrSkipColumn(string Header)
        : TelemetryRemedy("Map it to an item (TelemetryReadOptions.Map), or leave it out (TelemetryReadOptions.SkipUnmapped).");
}
