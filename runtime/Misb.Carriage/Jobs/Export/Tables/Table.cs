using System.Runtime.InteropServices;
using Misb.Klv;
using static System.FormattableString;

namespace Misb.Carriage.Telemetry;

/// <summary>
/// Turns packets, or frames, into rows of named and typed cells, for every format that has columns. An absent value has no cell, and a row
/// is valid until the next is made.
/// </summary>
internal sealed class Table
{
    private readonly TelemetryWriteOptions _options;
    private readonly ColumnList _columns = new();
    private readonly Dictionary<(KlvSetDescriptor Set, string Prefix), SetColumns> _ofSets = [];
    private readonly ItemCells _items;
    private readonly List<Cell> _row = [];
    private readonly TableColumn? _file;
    private readonly FrameColumns? _ofFrames;
    private readonly TableColumn _set;
    private readonly TableColumn _pid;
    private readonly TableColumn _pts;

    public Table(TelemetryWriteOptions options)
    {
        _options = options;
        _items = new ItemCells(options.Numeric);

        // The columns that every row has stand in the order in which they are first named here.
        if (options.File is not null || options.Share == ExportShare.Joined)
        {
            _file = _columns.Named("file", CellKind.Text);
        }

        if (options.IsPerFrame)
        {
            _ofFrames = new FrameColumns(
                _columns.Named("frame", CellKind.Signed),
                _columns.Named("video", CellKind.Signed),
                _columns.Named("pts", CellKind.Signed),
                _columns.Named("time", options.Numeric ? CellKind.Unsigned : CellKind.Time),
                _columns.Named("marking", CellKind.Text)
            );
        }

        _set = _columns.Named("set", CellKind.Text);
        _pid = _columns.Named("pid", CellKind.Signed);
        _pts = _columns.Named("pts", CellKind.Signed);
    }

    /// <summary>All so far, in the order in which they came. Unknown items can make any number, so a format needs a limit.</summary>
    public IReadOnlyList<TableColumn> Columns => _columns.All;

    /// <summary>This table's column for one of another table. It is added if there is none of that name.</summary>
    public TableColumn ColumnLike(TableColumn other) => _columns.Named(other.Name, other.Kind, other.Item, other.IsLast);

    public ReadOnlySpan<Cell> RowOf(CarriedPacket packet, scoped in KlvSet set)
    {
        StartRow();
        AddText(_set, set.Descriptor.Name);
        AddNumber(_pid, packet.StreamId);
        AddNumber(_pts, packet.Pts);
        _items.AddPacket(_row, ColumnsOf(set.Descriptor, prefix: ""), set);
        return CollectionsMarshal.AsSpan(_row);
    }

    public ReadOnlySpan<Cell> RowOf(FrameRow frame)
    {
        FrameColumns columns = _ofFrames ?? throw new InvalidOperationException("The table is not one of frames.");
        StartRow();
        AddNumber(columns.Frame, frame.Number);
        AddNumber(columns.Video, frame.StreamId);
        AddNumber(columns.Pts, frame.Pts);
        if (frame.Time is { } time)
        {
            ScalarKind kind = time.HasCalendarForm && !_options.Numeric ? ScalarKind.Time : ScalarKind.Unsigned;
            _row.Add(new Cell(columns.Time, new ScalarValue(kind, time.Microseconds)));
        }

        AddText(columns.Marking, frame.Marking.ToString());
        if (frame.Main is { } main)
        {
            AddText(_set, main.Descriptor.Name);
            AddNumber(_pid, main.StreamId);
            _items.AddPacket(_row, ColumnsOf(main.Descriptor, prefix: ""), main.Set);
        }

        foreach (FrameValues other in frame.Others)
        {
            _items.AddSet(_row, ColumnsOf(other.Descriptor, Invariant($"{other.Descriptor.Name}@{other.StreamId}.")), other.Set);
        }

        if (frame.TimeCode is { } code)
        {
            AddText(_columns.Named("timecode", CellKind.Text, isLast: true), code.ToString());
        }

        if (frame.Nanoseconds is { } nanoseconds)
        {
            TableColumn column = _columns.Named("nanoseconds", CellKind.Unsigned, isLast: true);
            _row.Add(new Cell(column, new ScalarValue(ScalarKind.Unsigned, nanoseconds)));
        }

        return CollectionsMarshal.AsSpan(_row);
    }

    private void StartRow()
    {
        _row.Clear();
        if (_options.File is { } file)
        {
            AddText(_file!, file);
        }
    }

    private void AddText(TableColumn column, string text) => _row.Add(new Cell(column, CellKind.Text, text));

    private void AddNumber(TableColumn column, long? number)
    {
        if (number is { } value)
        {
            _row.Add(new Cell(column, new ScalarValue(ScalarKind.Signed, (ulong)value)));
        }
    }

    private SetColumns ColumnsOf(KlvSetDescriptor set, string prefix)
    {
        if (!_ofSets.TryGetValue((set, prefix), out SetColumns? columns))
        {
            _ofSets[(set, prefix)] = columns = new SetColumns(_columns, set, prefix, _options.Numeric);
        }

        return columns;
    }

    private sealed record FrameColumns(TableColumn Frame, TableColumn Video, TableColumn Pts, TableColumn Time, TableColumn Marking);
}
