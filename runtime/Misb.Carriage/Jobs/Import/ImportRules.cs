using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What is said of the columns and options that did not reach the packets.</summary>
internal static class ImportRules
{
    public static readonly KlvRule ColumnSkipped = new("MISB7501", "A column that names no item is left out", KlvSeverity.Warning);
    public static readonly KlvRule MarkingSkipped = new("MISB7502", "A skipped column looks like a marking", KlvSeverity.Error);
    public static readonly KlvRule NotApplied = new("MISB7503", "A constant item or a map changes nothing", KlvSeverity.Warning);
    public static readonly KlvRule DefaultWithheld = new("MISB7504", "A row keeps its own marking over the default", KlvSeverity.Warning);

    public static IReadOnlyList<KlvRule> All { get; } = [ColumnSkipped, MarkingSkipped, NotApplied, DefaultWithheld];
}
