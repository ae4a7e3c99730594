using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>What each column of a table holds.</summary>
internal sealed class CsvHeader
{
    private readonly string _place;
    private readonly NameResolver _names;
    private readonly Dictionary<(KlvSetDescriptor Set, int Column), Field?> _fields = [];

    public CsvHeader(string[] cells, string place, NameResolver names)
    {
        Cells = cells;
        _place = place;
        _names = names;
        Width = Array.FindLastIndex(cells, header => header.Length > 0) + 1;
        SetColumn = FindEnvelopeColumn(Envelope.Set);
        PidColumn = FindEnvelopeColumn(Envelope.Pid);
        PtsColumn = FindEnvelopeColumn(Envelope.Pts);
        RequireMappedColumns();

        // With a column of set names, each row decides which set a header belongs to.
        if (SetColumn is null)
        {
            ResolveNamedColumns(names.DefaultSet);
        }
    }

    public string[] Cells { get; }

    /// <summary>The number of columns up to the last that has a name.</summary>
    public int Width { get; }

    public int? SetColumn { get; }

    public int? PidColumn { get; }

    public int? PtsColumn { get; }

    /// <summary>The field of a column in rows of a set, as yet without a value; null if the column gives no item.</summary>
    public Field? FieldOf(KlvSetDescriptor set, int column)
    {
        if (column == SetColumn || column == PidColumn || column == PtsColumn)
        {
            return null;
        }

        if (!_fields.TryGetValue((set, column), out Field? field))
        {
            field = Resolve(set, column);
            if (field is { IsLeftOut: false })
            {
                RequireNoTwin(set, field);
            }

            _fields[(set, column)] = field;
        }

        return field;
    }

    /// <summary>Whether a column without a field lacks it because it names no item, and not because anyone said what it is.</summary>
    public bool IsSkipped(int column) =>
        column != SetColumn && column != PidColumn && column != PtsColumn && !_names.IsMapped(Cells[column]);

    private int? FindEnvelopeColumn(string looseName)
    {
        int column = Array.FindIndex(Cells, cell => ItemPath.Loose(cell) == looseName && !_names.IsMapped(cell));
        return column < 0 ? null : column;
    }

    private void RequireMappedColumns()
    {
        foreach (string mapped in _names.MappedHeaders)
        {
            if (!Cells.Any(cell => ItemPath.Loose(cell) == ItemPath.Loose(mapped)) && !HasItemRemovedBy(mapped))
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

    private void ResolveNamedColumns(KlvSetDescriptor set)
    {
        for (int column = 0; column < Cells.Length; column++)
        {
            if (Cells[column].Length > 0)
            {
                _ = FieldOf(set, column);
            }
        }
    }

    private Field? Resolve(KlvSetDescriptor set, int column)
    {
        string header = Cells[column];
        string source = header.Length == 0 ? $"column {column + 1}" : $"column \"{header}\"";
        return header.StartsWith(CellText.UnknownPrefix, StringComparison.Ordinal)
            ? new Field(source, header[CellText.UnknownPrefix.Length..].Split('/'), Item: null)
            : _names.Resolve(set, header, source, _place);
    }

    private void RequireNoTwin(KlvSetDescriptor set, Field field)
    {
        foreach (((KlvSetDescriptor otherSet, _), Field? other) in _fields)
        {
            if (otherSet == set && other is { IsLeftOut: false } && other.Path.SequenceEqual(field.Path))
            {
                throw new TelemetryException($"{_place}: {other.Source} and {field.Source} both hold {string.Join('.', field.Path)}.");
            }
        }
    }
}
