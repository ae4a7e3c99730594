using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>How the cells under one header are read.</summary>
/// <param name="Field">The field that they fill, as yet without a value.</param>
internal sealed record Column(Field Field)
{
    private const string Utc = "utc";
    private const string Local = "local";

    private readonly bool _holdsNumbers = Field.Item is { IsNumber: true } or { IsInteger: true, Type: not KlvType.Time, Enum: null };

    /// <summary>What it holds if that is no item.</summary>
    public Quantity? Quantity { get; private init; }

    /// <summary>The unit that its header, the map or the dialect states.</summary>
    public Unit? Unit { get; private init; }

    /// <summary>The unit that its values are to have; null if they have it already.</summary>
    public Unit? ConvertsTo { get; private init; }

    public ClockZone Zone { get; private init; }

    /// <summary>Whether a sentence in place of a number counts as no value. Services put advertisements there.</summary>
    public bool ToleratesProse { get; init; }

    public bool IsNumeric => _holdsNumbers || Quantity is not (null or Telemetry.Quantity.Recording);

    /// <summary>Whether it holds numbers, times or a quantity, and so no text.</summary>
    public bool IsMeasured => _holdsNumbers || Quantity is not null || Field.Item?.Type == KlvType.Time;

    /// <summary>The last cell that gave a field, and that field, which later rows with the same cell share.</summary>
    public (string? Text, Field? Field) Last { get; set; }

    /// <summary>The same for the text of a JSON value. It gets a field to share once it has come twice.</summary>
    public (string? Text, Field? Field) LastJson { get; set; }

    /// <param name="source">What messages call it.</param>
    /// <param name="meaning">What it holds.</param>
    /// <param name="unit">A unit that <see cref="Fits"/>, or null for that of the meaning.</param>
    /// <param name="zone">The zone of its times, unless the unit names one.</param>
    public static Column Of(string source, Meaning meaning, string? unit, ClockZone zone)
    {
        Field field = meaning.Quantity is null ? new Field(source, meaning.Path) : new Field(source, [meaning.Name], Item: null);
        Unit? stated = Unit.Find(unit);
        Unit? wanted = Unit.Find(meaning.Unit);
        return new Column(field)
        {
            Quantity = meaning.Quantity,
            Unit = stated,
            ConvertsTo = stated is not null && stated != wanted ? wanted : null,
            Zone = ZoneOf(unit) ?? zone,
        };
    }

    public static bool Fits(string unit, Meaning meaning) =>
        unit.Equals(meaning.Unit ?? "", StringComparison.OrdinalIgnoreCase)
        || (meaning.Item?.Type == KlvType.Time && ZoneOf(unit) is not null)
        || (Unit.Find(unit) is { } stated && stated.Base == Unit.Find(meaning.Unit)?.Base);

    public static string Misfit(string unit, Meaning meaning) =>
        $"it says {unit}, but {meaning.Name} {(meaning.Unit is null ? "has no unit" : $"is in {meaning.Unit}")}";

    private static ClockZone? ZoneOf(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            Utc => ClockZone.Utc,
            Local => ClockZone.Local,
            _ => null,
        };
}
