using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Puts cells into a row, with numbers in their items' units.</summary>
internal sealed class CellReader(ImportLedger ledger)
{
    private static readonly HashSet<string> NoValues = new(["n/a", "#n/a", "nan", "-nan"], StringComparer.OrdinalIgnoreCase);

    private readonly DecimalMarks _marks = new();

    public void Fill(Row row, List<(Column Column, string Cell)> cells)
    {
        // Any number of the row may settle the decimal mark for those before it.
        foreach ((_, string number) in cells.Where(value => value.Column.IsNumeric || value.Column.Unit is not null))
        {
            _marks.Learn(number);
        }

        foreach ((Column column, string cell) in cells)
        {
            Add(row, column, cell);
        }
    }

    public void Add(Row row, Column column, string cell)
    {
        string place = $"{row.Place}, {column.Field.Source}";
        if (column.Field.IsLeftOut)
        {
            row.Fields.Add(ReadLeftOut(column.Field, cell, place));
            return;
        }

        TextLines.CheckDecoded(cell, place);
        if (IsEmpty(column, cell))
        {
            return;
        }

        string text = column.IsNumeric ? _marks.Normalize(cell, place) : cell;
        if (column.Quantity is { } quantity)
        {
            row.Quantities[quantity] = quantity == Quantity.Recording ? ReadFlag(cell, place) : ReadNumber(column, text, place);
        }
        else if (row.IsTime(column.Field))
        {
            (row.TimeColumn, row.HasTimeColumn) = (column, true);
            row.Fields.Add(column.Field.WithCell(column.Unit is null ? text : _marks.Normalize(text, place), place));
        }
        else
        {
            // What is no number is left to the encoder, which knows the names of special values.
            double? converted = column.ConvertsTo is { } to && Numbers.Parse(text) is { } number ? column.Unit!.Convert(number, to) : null;
            row.Fields.Add(column.Field.WithCell(converted is { } value ? Numbers.Format(value) : text, place));
        }
    }

    /// <summary>A column may be left out because it is faulty. Its marking then counts as unreadable.</summary>
    private static Field ReadLeftOut(Field field, string cell, string place)
    {
        try
        {
            return field.WithCell(cell, place);
        }
        catch (TelemetryException)
        {
            return field with { Text = cell };
        }
    }

    private static double ReadNumber(Column column, string text, string place)
    {
        double? number = Numbers.Parse(text);
        number = number is { } stated && column.ConvertsTo is { } to ? column.Unit!.Convert(stated, to) : number;
        return number is { } value && double.IsFinite(value)
            ? value
            : throw new TelemetryException($"{place}: expected a number such as 12.5, not \"{text}\".", KlvRules.InvalidValue);
    }

    private static int ReadFlag(string cell, string place) =>
        cell.ToUpperInvariant() switch
        {
            "1" or "1.0" or "TRUE" or "YES" or "ON" or "RECORDING" => 1,
            "0" or "0.0" or "FALSE" or "NO" or "OFF" or "STOP" => 0,
            _ => throw new TelemetryException($"{place}: expected 1 or 0, or true or false, not \"{cell}\".", KlvRules.InvalidValue),
        };

    private bool IsEmpty(Column column, string cell)
    {
        // In text, and so in a marking, "n/a" is a value.
        bool isMeasured = column.IsNumeric || column.Quantity is not null || column.Field.Item?.Type == KlvType.Time;
        if (isMeasured && NoValues.Contains(cell))
        {
            return !MarkingItems.Touches(column.Field.Item);
        }

        bool isProse = column is { ToleratesProse: true, IsNumeric: true } && char.IsLetter(cell[0]) && cell.Count(char.IsWhiteSpace) > 1;
        if (!isProse || MarkingItems.LooksLikeValue(cell))
        {
            return false;
        }

        ledger.Count($"Took a sentence in {column.Field.Source} for no value in");
        return true;
    }
}
