namespace Misb.Carriage.Telemetry;

/// <summary>A cell that comes with its own header.</summary>
internal readonly record struct NamedValue(string Name, string Value);

/// <summary>Makes rows of the logs that are no tables, but name each value. Each list of names is read as a table's header is.</summary>
internal sealed class NamedValueRows(NameResolver names, ImportLedger ledger, Func<string[], TelemetryDialect> dialectOf)
{
    private const int MaxValues = 1024;
    private const int MaxRememberedHeaders = 64;

    private readonly CellReader _cells = new(ledger);
    private readonly Dictionary<string, Column?[]> _columns = [];

    public Row ToRow(List<NamedValue> values, string place)
    {
        if (values.Count > MaxValues)
        {
            throw new TelemetryException($"{place} has more than {MaxValues} values.");
        }

        Column?[] columns = ColumnsOf([.. values.Select(value => value.Name)], place);
        List<(Column Column, string Cell)> filled = [];
        foreach ((Column? column, NamedValue value) in columns.Zip(values).Where(pair => pair.Second.Value.Length > 0))
        {
            if (column is not null)
            {
                filled.Add((column, value.Value));
            }
            else if (MarkingItems.LooksLikeValue(value.Value) && !names.IsDescribed(value.Name))
            {
                throw SkippedColumns.RefusalOfValue(value.Name, place);
            }
        }

        var row = new Row(place, names.DefaultSet, []);
        _cells.Fill(row, filled);
        _cells.AddDefaultVersion(row);
        return row;
    }

    private Column?[] ColumnsOf(string[] headers, string place)
    {
        string key = string.Join('\n', headers);
        if (_columns.TryGetValue(key, out Column?[]? columns))
        {
            return columns;
        }

        if (_columns.Count == MaxRememberedHeaders)
        {
            _columns.Clear();
        }

        // One row that lacks the dialect's values only has no fix.
        _ = names.UseDialect(dialectOf(headers), headers);
        columns = Array.ConvertAll(headers, header => names.Resolve(names.DefaultSet, header, $"value \"{header}\"", place));
        IEnumerable<Field> fields = columns.OfType<Column>().Select(column => column.Field).Where(field => !field.IsLeftOut);
        if (fields.GroupBy(field => string.Join('.', field.Path)).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new TelemetryException($"{place}: {twins.First().Source} and {twins.Last().Source} both hold {twins.Key}.");
        }

        return _columns[key] = columns;
    }
}
