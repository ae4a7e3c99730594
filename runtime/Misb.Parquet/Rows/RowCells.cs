using System.Text;
using System.Text.Json;
using Misb.Carriage.Telemetry;
using Misb.Klv;

namespace Misb.Parquet;

/// <summary>Puts the cells of a table's row into columns of one type each. What does not fit its column goes to <c>irregular</c>.</summary>
internal sealed class RowCells(ParquetColumns columns, RowSpool rows, TelemetryWriteOptions options)
{
    private const string IrregularName = "irregular";

    // A double has every whole number up to this one.
    private const long LargestExactReal = 1L << 53;

    private readonly ColumnNames _names = new(options.Catalog, options.Numeric);
    private readonly Dictionary<KlvSetDescriptor, List<Target?>> _targetsOfSets = [];
    private readonly List<Target?> _targetsWithoutSet = [];
    private readonly StringBuilder _irregular = new();
    private long _rowNumber;

    private ParquetColumn IrregularColumn => field ??= columns.Get(IrregularName, ColumnType.Text, ColumnPlace.Irregular);

    /// <summary>Adds the cells to the spool's row.</summary>
    /// <param name="cells">Those of the table.</param>
    /// <param name="set">The set whose items have headers with no set's name in front.</param>
    public void Add(ReadOnlySpan<Cell> cells, KlvSetDescriptor? set)
    {
        _rowNumber++;
        List<Target?> targets = TargetsOf(set);
        foreach (ref readonly Cell cell in cells)
        {
            Target target = TargetOf(cell.Column, targets, set);

            // A frame's row can have a header twice, if two sets in one stream have the same name.
            if (target.LastRow == _rowNumber || !TryAdd(target.Column, cell))
            {
                AddIrregular(target.Column, cell);
            }

            target.LastRow = _rowNumber;
        }

        if (_irregular.Length > 0)
        {
            rows.Add(IrregularColumn, _irregular.Append('}').ToString());
            _irregular.Clear();
        }
    }

    /// <summary>The column for one of the table's that does not depend on the row's set.</summary>
    public ParquetColumn ColumnFor(TableColumn column) =>
        column switch
        {
            { Item: { } item } => ColumnFor(column.Name, item.Owner.Slots[item.Slot]),
            { Name: ParquetColumns.TimeName } => columns.Get(column.Name, ColumnType.Time),
            _ => columns.Get(column.Name, ColumnNames.TypeOf(column.Kind), column.IsLast ? ColumnPlace.BehindItems : ColumnPlace.Plain),
        };

    private static bool IsExactReal(in Cell cell) =>
        cell.Kind switch
        {
            CellKind.Signed => cell.Signed is >= -LargestExactReal and <= LargestExactReal,
            CellKind.Unsigned => cell.Unsigned <= LargestExactReal,
            _ => false,
        };

    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, TelemetryWriter.JsonOptions.Encoder)}\"";

    private ParquetColumn ColumnFor(string name, KlvItemDescriptor item) => columns.Get(name, _names.TypeOf(item), ColumnPlace.Plain, item);

    private ParquetColumn ColumnFor(TableColumn column, KlvSetDescriptor? set) =>
        set is not null && _names.ItemAt(set, column.Name) is { } item
            ? ColumnFor(_names.NameOf(set, column.Name, item), item)
            : ColumnFor(column);

    private List<Target?> TargetsOf(KlvSetDescriptor? set) =>
        set is null ? _targetsWithoutSet : _targetsOfSets.GetValueOrDefault(set) ?? (_targetsOfSets[set] = []);

    private Target TargetOf(TableColumn column, List<Target?> targets, KlvSetDescriptor? set)
    {
        while (targets.Count <= column.Index)
        {
            targets.Add(null);
        }

        return targets[column.Index] ??= new Target(ColumnFor(column, set));
    }

    private bool TryAdd(ParquetColumn column, in Cell cell)
    {
        switch (column.Type, cell.Kind)
        {
            case (ColumnType.Real, CellKind.Real):
                rows.Add(column, cell.Real);
                return true;
            case (ColumnType.Integer, CellKind.Signed) or (ColumnType.Time, CellKind.Time):
            case (ColumnType.Integer, CellKind.Unsigned) when cell.Unsigned <= long.MaxValue:
                rows.Add(column, cell.Signed);
                return true;
            case (ColumnType.Boolean, CellKind.Boolean):
                rows.Add(column, cell.Boolean ? 1 : 0);
                return true;

            // An earlier version of a set may have sent a plain integer where the latest has a scale.
            case (ColumnType.Real, _) when IsExactReal(cell):
                rows.Add(column, (double)cell.Signed);
                return true;
            case (ColumnType.Text, not (CellKind.ZeroLength or CellKind.Special or CellKind.Malformed)):
                rows.Add(column, cell.ToString());
                return true;
            default:
                return false;
        }
    }

    private void AddIrregular(ParquetColumn column, in Cell cell)
    {
        string json = cell.Kind is CellKind.Text or CellKind.Time ? Quote(cell.ToString()) : cell.ToString();
        _irregular.Append(_irregular.Length == 0 ? '{' : ',').Append(Quote(column.Name)).Append(':').Append(json);
    }

    /// <summary>Where the cells of one of the table's columns go, in the rows of one set.</summary>
    private sealed class Target(ParquetColumn column)
    {
        public ParquetColumn Column { get; } = column;

        public long LastRow { get; set; }
    }
}
