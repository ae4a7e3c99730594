using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Accounts for the columns and JSON members that name no item and are left out, none of which may be a marking.</summary>
internal sealed class SkippedColumns(ImportWarnings warnings)
{
    private const int MaxRemembered = 1000;

    private readonly HashSet<string> _harmless = [];

    /// <exception cref="TelemetryException">The header looks like a marking's.</exception>
    public void Skip(KlvSetDescriptor set, string header, string source, string place, bool warns)
    {
        if (_harmless.Contains(header))
        {
            return;
        }

        if (MarkingItems.LooksLikeName(header))
        {
            throw Refusal($"{ItemPath.NoSuchItem(set, header, $"{place}, {source}")} It looks like a marking,", header);
        }

        if (_harmless.Count < MaxRemembered)
        {
            _harmless.Add(header);
        }

        if (warns)
        {
            warnings.Tell(ImportRules.ColumnSkipped, source, $"{place}: {source} names no item of {set.Name}, and is left out.");
        }
    }

    public static TelemetryException RefusalOfValue(string header, string place) =>
        Refusal($"{place}: \"{header}\" names no item, but its value looks like a marking,", header);

    /// <summary>Takes note of a column that the caller's map leaves out by name.</summary>
    public void LeaveOut(string header, string source, string place)
    {
        if (!_harmless.Contains(header) && MarkingItems.LooksLikeName(header))
        {
            warnings.Tell(ImportRules.ColumnSkipped, source, $"{place}: {source} looks like a marking, and is left out as the map says.");
        }
    }

    private static TelemetryException Refusal(string fault, string header) =>
        new($"{fault} so it is not skipped.", new TelemetryRemedy.MapMarking(header), ImportRules.MarkingSkipped);
}
