using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What a map or a dialect says of a column: its meaning, and perhaps its unit, as in <c>sensor-altitude (ft)</c>.</summary>
internal sealed record Target(Meaning Meaning, string? Unit)
{
    /// <summary>Null if the text names nothing in the set.</summary>
    public static Target? Find(KlvSetDescriptor set, string text)
    {
        if (ItemPath.SplitUnit(text) is { } split && !ItemPath.IsWholeName(set, text))
        {
            return Meaning.Find(set, split.Name) is { } measured ? new Target(measured, split.Unit) : null;
        }

        return Meaning.Find(set, text) is { } meaning ? new Target(meaning, Unit: null) : null;
    }

    /// <exception cref="TelemetryException">The text names nothing in the set, or has a unit that does not fit.</exception>
    public static Target Require(KlvSetDescriptor set, string text, string place)
    {
        Target target = Find(set, text) ?? throw new TelemetryException(ItemPath.NoSuchItem(set, text, place));
        return target.Unit is { } unit && !Column.Fits(unit, target.Meaning)
            ? throw new TelemetryException($"{place}: {Column.Misfit(unit, target.Meaning)}.")
            : target;
    }
}
