using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Puts cells into a row, with numbers in their items' units.</summary>
internal sealed class CellReader(ImportLedger ledger)
{
    private static readonly HashSet<string> NoValues = new(["n/a", "#n/a", "nan", "-nan"], StringComparer.OrdinalIgnoreCase);
    private static readonly int LongestNoValue = NoValues.Max(word => word.Length);

    private readonly DecimalMarks _marks = new();
    private readonly Dictionary<KlvSetDescriptor, Field?> _defaultVersions = [];

    /// <summary>Whether a cell is a word such as "n/a" that stands for no value. In text and in a marking, none is.</summary>
    public static bool SaysNoValue(Column column, string cell) =>
        column.IsMeasured && cell.Length <= LongestNoValue && NoValues.Contains(cell) && !MarkingItems.Touches(column.Field.Item);

    public void Fill(Row row, List<(Column Column, string Cell)> cells)
    {
        // Any number of the row may settle the decimal mark for those before it.
        for (int index = 0; index < cells.Count && !_marks.IsKnown; index++)
        {
            if (cells[index].Column is { IsNumeric: true } or { Unit: not null })
            {
                _marks.Learn(cells[index].Cell);
            }
        }

        // One more for the default version.
        _ = row.Fields.EnsureCapacity(cells.Count + 1);
        foreach ((Column column, string cell) in cells)
        {
            Add(row, column, cell);
        }
    }

    public void Add(Row row, Column column, string cell)
    {
        // The decimal mark cannot change once a number has had one, so the same text in the same column means the same.
        if (column.Last.Text == cell)
        {
            row.Fields.Add(column.Last.Field!);
        }
        else if (Read(row, column, cell) is { } field)
        {
            column.Last = (cell, field);
            row.Fields.Add(field);
        }
    }

    /// <summary>Adds the latest version that the definition covers, for a row that states none: "ST 0601.19" gives 19.</summary>
    public void AddDefaultVersion(Row row)
    {
        if (!_defaultVersions.TryGetValue(row.Set, out Field? version))
        {
            _defaultVersions[row.Set] = version = DefaultVersionOf(row.Set);
        }

        if (version is not null)
        {
            row.Fields.Add(version);
        }
    }

    private static Field? DefaultVersionOf(KlvSetDescriptor set)
    {
        // A marking says only what the user gave.
        if (set.VersionItem is not { } item || set.IsOrExtends(ShippedSets.Security))
        {
            return null;
        }

        return set.Standard?.Split('.') is [_, var revision] && revision.All(char.IsAsciiDigit)
            ? new Field("the default version", [item]) { Value = GivenValue.Of(revision), IsConstant = true }
            : null;
    }

    /// <summary>The field of a cell. Null if the cell has no value, or is a time or a quantity, which go into the row here.</summary>
    private Field? Read(Row row, Column column, string cell)
    {
        var place = new CellPlace(row.Place, column.Field.Source);
        if (column.Field.IsLeftOut)
        {
            return ReadLeftOut(column.Field, cell, place);
        }

        TextLines.CheckDecoded(cell, place);
        if (IsEmpty(column, cell))
        {
            return null;
        }

        string text = column.IsNumeric ? _marks.Normalize(cell, place) : cell;
        if (column.Quantity is { } quantity)
        {
            row.Quantities[quantity] = quantity == Quantity.Recording ? ReadFlag(cell, place) : ReadNumber(column, text, place);
            return null;
        }

        if (row.IsTime(column.Field))
        {
            (row.TimeColumn, row.HasTimeColumn) = (column, true);
            row.Fields.Add(column.Field.WithCell(column.Unit is null ? text : _marks.Normalize(text, place), place));
            return null;
        }

        // What is no number is left to the encoder, which knows the names of special values.
        if (column.ConvertsTo is { } to && NumberText.Parse(text) is { } number)
        {
            return column.Field with { Value = GivenValue.Of(column.Unit!.Convert(number, to)) };
        }

        return column.Field.WithCell(text, place);
    }

    /// <summary>A column may be left out because it is faulty. Its marking then counts as unreadable.</summary>
    private static Field ReadLeftOut(Field field, string cell, CellPlace place)
    {
        try
        {
            return field.WithCell(cell, place);
        }
        catch (TelemetryException)
        {
            return field with { Value = GivenValue.Of(cell) };
        }
    }

    private static double ReadNumber(Column column, string text, CellPlace place)
    {
        double? number = NumberText.Parse(text);
        number = number is { } stated && column.ConvertsTo is { } to ? column.Unit!.Convert(stated, to) : number;
        return number is { } value && double.IsFinite(value)
            ? value
            : throw new TelemetryException($"{place}: expected a number such as 12.5, not \"{text}\".", KlvRules.InvalidValue);
    }

    private static int ReadFlag(string cell, CellPlace place) =>
        cell.ToUpperInvariant() switch
        {
            "1" or "1.0" or "TRUE" or "YES" or "ON" or "RECORDING" => 1,
            "0" or "0.0" or "FALSE" or "NO" or "OFF" or "STOP" => 0,
            _ => throw new TelemetryException($"{place}: expected 1 or 0, or true or false, not \"{cell}\".", KlvRules.InvalidValue),
        };

    private bool IsEmpty(Column column, string cell)
    {
        if (SaysNoValue(column, cell))
        {
            return true;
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
