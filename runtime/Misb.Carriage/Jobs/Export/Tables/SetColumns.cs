using System.Globalization;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Finds the columns for the items of one set in one place, and makes each name only once.</summary>
/// <param name="columns">Those of the table.</param>
/// <param name="set">The set.</param>
/// <param name="prefix">Starts each name: the items around the set, each with a dot behind it.</param>
/// <param name="isNumeric">Whether an item is named by its tag.</param>
internal sealed class SetColumns(ColumnList columns, KlvSetDescriptor set, string prefix, bool isNumeric)
{
    private readonly TableColumn?[] _ofSlots = new TableColumn?[set.Slots.Length];
    private readonly SetColumns?[] _insideSlots = new SetColumns?[set.Slots.Length];

    // An unknown item has slashes between the sets around it, since its key has dots.
    private string UnknownPrefix => field ??= CellText.UnknownPrefix + prefix.Replace('.', '/');

    /// <summary>An item's own part of a column's name.</summary>
    public static string StepOf(KlvItemDescriptor item, bool isNumeric) =>
        isNumeric && item.Tag is { } tag ? tag.ToString(CultureInfo.InvariantCulture) : item.Name;

    public TableColumn Of(scoped in KlvItem item) =>
        item.Descriptor is { } known
            ? _ofSlots[known.Slot] ??= columns.Named(NameOf(known), TableColumn.KindOf(known, isNumeric), known)
            : columns.Named(UnknownPrefix + SetToJson.NameOf(item), CellKind.Json);

    /// <summary>The columns of the set that an item holds.</summary>
    public SetColumns Inside(KlvItemDescriptor holder, KlvSetDescriptor nested) =>
        _insideSlots[holder.Slot] ??= new SetColumns(columns, nested, NameOf(holder) + ".", isNumeric);

    private string NameOf(KlvItemDescriptor item) => prefix + StepOf(item, isNumeric);
}
