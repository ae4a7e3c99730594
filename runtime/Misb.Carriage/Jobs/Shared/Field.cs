using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>One value, and the names of the JSON members that lead to it.</summary>
/// <param name="Source">Where it came from, such as <c>column "lat"</c>.</param>
/// <param name="Path">Item names, outermost first; or a member that only <see cref="KlvJson"/> understands.</param>
/// <param name="Item">The item at the end of the path.</param>
internal sealed record Field(string Source, string[] Path, KlvItemDescriptor? Item)
{
    public Field(string source, KlvItemDescriptor[] path)
        : this(source, Array.ConvertAll(path, item => item.Name), path[^1]) { }

    public GivenValue Value { get; init; }

    /// <summary>Whether its value is a nested set as one object.</summary>
    public bool HoldsItems => Item?.Nested is not null && Value.Kind == JsonValueKind.Object;

    /// <summary>Whether it only stands in for a value that the row lacks.</summary>
    public bool IsConstant { get; init; }

    /// <summary>Whether it was worked out for its row, and so holds for no other.</summary>
    public bool IsDerived { get; init; }

    /// <summary>Whether the map leaves it out, and it is read only to tell which marking is lost.</summary>
    public bool IsLeftOut { get; init; }

    /// <summary>Whether it is the item at a path, holds that item, or lies within it.</summary>
    public bool Overlaps(string[] path) => Path.AsSpan().CommonPrefixLength(path) == Math.Min(Path.Length, path.Length);

    /// <summary>This field with the value that a CSV cell holds.</summary>
    public Field WithCell(string cell, CellPlace place)
    {
        if (CellText.AsPlainText(cell, Item) is { } text)
        {
            GivenValue value = GivenValue.Of(text);
            return this with { Value = Item is { IsNumber: true } ? value.Parsed() : value };
        }

        try
        {
            using var json = JsonDocument.Parse(cell, CellText.JsonOptions);
            return this with { Value = json.RootElement.Clone() };
        }
        catch (JsonException)
        {
            throw new TelemetryException($"{place}: the value starts like JSON, but is not valid JSON.", KlvRules.InvalidValue);
        }
    }
}
