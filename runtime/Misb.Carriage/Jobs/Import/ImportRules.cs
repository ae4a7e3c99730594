using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What is said of the columns and options that did not reach the packets.</summary>
internal static class ImportRules
{
    public static readonly KlvRule ColumnSkipped = new("MISB7501", "A column that names no item is left out", KlvSeverity.Warning);
    public static readonly KlvRule MarkingSkipped = new("MISB7502", "A skipped column looks like a marking", KlvSeverity.Error);
    public static readonly KlvRule NotApplied = new(
        "MISB7503",
        "A constant item, a map or another option changes nothing",
        KlvSeverity.Warning
    );
    public static readonly KlvRule DefaultWithheld = new("MISB7504", "A row keeps its own marking over the default", KlvSeverity.Warning);
    public static readonly KlvRule TimeRepeated = new("MISB7505", "Two positions have the same time", KlvSeverity.Warning);
    public static readonly KlvRule ValueLacking = new("MISB7506", "A log lacks what a height or a footprint needs", KlvSeverity.Warning);
    public static readonly KlvRule Interpreted = new("MISB7507", "Rows are left out, or values fitted or worked out", KlvSeverity.Warning);
    public static readonly KlvRule NoFix = new("MISB7508", "A row has no fix", KlvSeverity.Warning);
    public static readonly KlvRule Gap = new("MISB7509", "Live telemetry is lost or cannot be read", KlvSeverity.Warning);

    public static IReadOnlyList<KlvRule> All { get; } =
    [ColumnSkipped, MarkingSkipped, NotApplied, DefaultWithheld, TimeRepeated, ValueLacking, Interpreted, NoFix, Gap];
}
