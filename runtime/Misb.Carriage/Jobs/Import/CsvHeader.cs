using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What each column of a table holds.</summary>
internal sealed class CsvHeader
{
    private const int MaxNamed = 200;

    private readonly string _place;
    private readonly NameResolver _names;
    private readonly Dictionary<(KlvSetDescriptor Set, int Column), Column?> _columns = [];

    // For each column, the set that was asked for last and the answer, which spares a look-up for each cell.
    private readonly (KlvSetDescriptor? Set, Column? Column)[] _latest;
    private readonly bool?[] _isSkipped;

    public CsvHeader(string[] cells, string place, NameResolver names)
    {
        Cells = cells;
        _latest = new (KlvSetDescriptor?, Column?)[cells.Length];
        _isSkipped = new bool?[cells.Length];
        _place = place;
        _names = names;
        Width = Array.FindLastIndex(cells, header => header.Length > 0) + 1;
        SetColumn = FindEnvelopeColumn(Envelope.Set);
        PidColumn = FindEnvelopeColumn(Envelope.Pid);
        PtsColumn = FindEnvelopeColumn(Envelope.Pts);
        FileColumn = FindFileColumn();
        RequireMappedColumns();
        if (!names.UseDialect(SetColumn is null ? names.Recognize(cells) : null, cells))
        {
            throw new TelemetryException($"{place}: the header lacks the columns that {names.Dialect!.FileName} looks for.");
        }

        // With a column of set names, each row decides which set a header belongs to.
        if (SetColumn is null)
        {
            RefuseUnknownColumns(names.DefaultSet);
            ResolveNamedColumns(names.DefaultSet);
        }
    }

    public string[] Cells { get; }

    /// <summary>The number of columns up to the last that has a name.</summary>
    public int Width { get; }

    public int? SetColumn { get; }

    public int? FileColumn { get; }

    public int? PidColumn { get; }

    public int? PtsColumn { get; }

    /// <summary>Whether a column has been found to hold the rows' time.</summary>
    public bool HasTime { get; private set; }

    /// <summary>Whether a row could hold a marking: the table is a dump, or a column is, or may be, part of one.</summary>
    public bool MayHoldMarking =>
        SetColumn is not null
        || Cells.Any(header => IsOfUnknownItem(header) || MarkingItems.LooksLikeName(header))
        || _columns.Values.Any(column => MarkingItems.Touches(column?.Field.Item));

    /// <summary>How a column is read in rows of a set; null if it gives nothing.</summary>
    public Column? ColumnOf(KlvSetDescriptor set, int index)
    {
        if (_latest[index].Set != set)
        {
            _latest[index] = (set, Find(set, index));
        }

        return _latest[index].Column;
    }

    /// <summary>Whether a column without a field lacks it because it names no item, and not because anyone said what it is.</summary>
    public bool IsSkipped(int column) => _isSkipped[column] ??= !IsEnvelope(column) && !_names.IsDescribed(Cells[column]);

    private Column? Find(KlvSetDescriptor set, int index)
    {
        if (IsEnvelope(index))
        {
            return null;
        }

        if (!_columns.TryGetValue((set, index), out Column? column))
        {
            column = Resolve(set, index);
            if (column is { Field: { IsLeftOut: false } field })
            {
                RequireNoTwin(set, field);
                HasTime |= field.Item is { } item && item == set.TimeItem;
            }

            _columns[(set, index)] = column;
        }

        return column;
    }

    private static bool IsOfUnknownItem(string header) => header.StartsWith(CellText.UnknownPrefix, StringComparison.Ordinal);

    private bool IsEnvelope(int column) => column == SetColumn || column == PidColumn || column == PtsColumn || column == FileColumn;

    /// <summary>Where a set has an item of that name, only a column that is spelled and placed as in a dump is not that item.</summary>
    private int? FindFileColumn()
    {
        if (SetColumn is null || FindEnvelopeColumn(Envelope.File) is not { } column)
        {
            return null;
        }

        bool isAsDumped = Cells[column] == "file" && column < SetColumn;
        return isAsDumped || !_names.IsItemOfAnySet(Cells[column]) ? column : null;
    }

    private int? FindEnvelopeColumn(string looseName)
    {
        int column = Array.FindIndex(Cells, cell => LooseName.Of(cell) == looseName && !_names.IsDescribed(cell));
        return column < 0 ? null : column;
    }

    private void RequireMappedColumns()
    {
        foreach (string mapped in _names.MappedHeaders)
        {
            if (!Cells.Any(cell => LooseName.Of(cell) == LooseName.Of(mapped)) && !HasItemRemovedBy(mapped))
            {
                throw new TelemetryException($"{_place}: the map names a column \"{mapped}\", but the header has none.");
            }
        }
    }

    /// <summary>Whether an entry of the map leaves out an item that a column has under another spelling, in part, or inside JSON.</summary>
    private bool HasItemRemovedBy(string mapped)
    {
        KlvSetDescriptor set = _names.DefaultSet;
        return _names.RemovalsIn(set).Find(removal => removal.Header == mapped).Path is { } removed
            && Cells.Any(cell => ItemPath.Find(set, cell) is { } path && new Field(cell, path).Overlaps(removed));
    }

    /// <summary>Names them all at once. One alone is refused when it is resolved.</summary>
    private void RefuseUnknownColumns(KlvSetDescriptor set)
    {
        IEnumerable<string> named = Cells.Where((header, index) => header.Length > 0 && !IsEnvelope(index) && !IsOfUnknownItem(header));
        List<string> unknown = [.. named.Where(header => _names.IsUnknown(set, header))];
        if (unknown.Count > 1)
        {
            string list = string.Join(", ", unknown.Take(MaxNamed).Select(Describe)) + (unknown.Count > MaxNamed ? " and more" : "");
            string fault = $"{_place}: {unknown.Count} columns name no item of {set.Name}: {list}.";
            throw new TelemetryException(fault, new TelemetryRemedy.MapOrSkipColumns());
        }

        string Describe(string header) =>
            $"column \"{header}\"" + (ItemPath.Suggest(set, header).FirstOrDefault() is { } near ? $" ({near}?)" : "");
    }

    private void ResolveNamedColumns(KlvSetDescriptor set)
    {
        for (int column = 0; column < Cells.Length; column++)
        {
            if (Cells[column].Length > 0)
            {
                _ = ColumnOf(set, column);
            }
        }
    }

    private Column? Resolve(KlvSetDescriptor set, int column)
    {
        string header = Cells[column];
        string source = header.Length == 0 ? $"column {column + 1}" : $"column \"{header}\"";
        return IsOfUnknownItem(header)
            ? new Column(new Field(source, header[CellText.UnknownPrefix.Length..].Split('/'), Item: null))
            : _names.Resolve(set, header, source, _place);
    }

    private void RequireNoTwin(KlvSetDescriptor set, Field field)
    {
        foreach (((KlvSetDescriptor otherSet, _), Column? column) in _columns)
        {
            if (otherSet == set && column?.Field is { IsLeftOut: false } other && other.Path.SequenceEqual(field.Path))
            {
                throw new TelemetryException($"{_place}: {other.Source} and {field.Source} both hold {string.Join('.', field.Path)}.");
            }
        }
    }
}
