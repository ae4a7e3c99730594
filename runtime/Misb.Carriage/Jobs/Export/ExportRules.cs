using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What is said of values that an export leaves out, or can give only roughly.</summary>
internal static class ExportRules
{
    public static readonly KlvRule NotExported = new("MISB7801", "Packets give no row or message", KlvSeverity.Warning);
    public static readonly KlvRule OtherDatum = new("MISB7802", "A height above sea level stands in for another", KlvSeverity.Warning);
    public static readonly KlvRule LateForFrame = new("MISB7803", "KLV comes too late for the row of its frame", KlvSeverity.Warning);

    public static IReadOnlyList<KlvRule> All { get; } = [NotExported, OtherDatum, LateForFrame];
}
