using Misb.Klv;
using Sylvan.Data.Csv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads a table with a header, as spreadsheets and loggers save it. Rows are numbered as a spreadsheet shows them.</summary>
internal sealed class CsvRows(TextLines text, RowEncoder encoder)
{
    private const int MaxRowLength = 1 << 24;
    private const int MaxTitleLines = 100;
    private const string Delimiters = ",;\t|";

    private readonly DecimalMarks _marks = new();
    private readonly Dictionary<(KlvSetDescriptor, int), Field?> _fields = [];
    private string[] _headers = [];
    private string _headerPlace = "";
    private int _setColumn;
    private int _pidColumn;
    private int _ptsColumn;

    public IEnumerable<Row> Read()
    {
        char delimiter = FindHeader();
        long rowsBefore = text.Line - 1;
        var options = new CsvDataReaderOptions
        {
            Delimiter = delimiter,
            HasHeaders = false,
            MaxBufferSize = MaxRowLength,
            OwnsReader = false,
            Comment = '\0',
        };
        using CsvDataReader csv = Parse(() => CsvDataReader.Create(text, options), rowsBefore + 1);
        for (long number = rowsBefore + 1; Parse(csv.Read, number); number++)
        {
            text.EndRow();
            string[] cells = [.. Enumerable.Range(0, csv.RowFieldCount).Select(column => Clean(csv.GetString(column)))];
            string place = $"Row {number}";
            if (_headers.Length == 0)
            {
                ReadHeader(cells, place);
            }
            else if (!IsFiller(cells))
            {
                yield return ToRow(cells, place);
            }
        }
    }

    private static T Parse<T>(Func<T> read, long row)
    {
        try
        {
            return read();
        }
        catch (CsvRecordTooLargeException)
        {
            throw new TelemetryException($"Row {row} is longer than {MaxRowLength} characters. Is a quote left open?");
        }
        catch (CsvFormatException)
        {
            throw new TelemetryException($"Row {row}: a quote is left open, or is followed by more than a delimiter.");
        }
    }

    // A quoted cell behind a space is not quoted to a CSV parser.
    private static string Clean(string cell) =>
        cell is [' ', ..] && cell.Trim() is ['"', .. var inner, '"']
            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : cell.Trim().Trim('\u200B');

    private static bool IsComment(string line) => line is ['#', ..] or ['/', '/', ..];

    /// <summary>Leaves the text at the header, behind any title, comments and Excel's "sep=" line, and returns the delimiter.</summary>
    private char FindHeader()
    {
        string delimiters = Delimiters;
        List<(string Line, char Delimiter, int Cells)> skipped = [];
        while (skipped.Count < MaxTitleLines && text.ReadLine() is { } line)
        {
            if (
                line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, ..]
                && char.IsAscii(named)
                && !char.IsAsciiLetterOrDigit(named)
                && named is not ('"' or '\0')
            )
            {
                delimiters = named.ToString();
            }

            (char delimiter, string[] cells) = delimiters
                .Select(candidate =>
                    (candidate, line.Split(candidate).Select(cell => cell.Trim().Trim('"')).Where(cell => cell.Length > 0).ToArray())
                )
                .MaxBy(split => (split.Item2.Count(IsKnown), split.Item2.Length));
            int known = cells.Count(IsKnown);
            bool isComment = IsComment(line.TrimStart('"')) && 2 * known <= cells.Length;
            skipped.Add((line, delimiter, isComment ? 0 : cells.Length));

            // A title names no item and has few cells. A line as wide as the one before it is data under a header that names none.
            int twin = skipped.FindIndex(earlier => earlier.Cells == cells.Length);
            if (
                !isComment
                && cells.Length > 0
                && (
                    cells.Any(cell => IsKnown(cell) && !cell.All(char.IsAsciiDigit))
                    || known == cells.Length
                    || (cells.Length > 1 && twin < skipped.Count - 1)
                )
            )
            {
                int header =
                    cells.Any(cell => IsKnown(cell) && !cell.All(char.IsAsciiDigit)) || cells.Length == 1 ? skipped.Count - 1 : twin;
                text.Unread(string.Concat(skipped.Skip(header).Select(kept => kept.Line + "\n")));
                return skipped[header].Delimiter;
            }
        }

        throw new TelemetryException(
            skipped.Find(line => line.Cells > 0).Line is { } first
                ? $"No header names an item of {encoder.Options.Set.Name}. The first line is \"{first[..Math.Min(first.Length, 80)]}\"; map its columns to items (--map COLUMN=ITEM)."
                : "The text is empty."
        );
    }

    private bool IsKnown(string header) =>
        encoder.IsMapped(header)
        || ItemPath.Loose(header) is "SET" or "PID" or "PTS"
        || (header.Length < 200 && ItemPath.Find(encoder.Options.Set, header) is not null);

    private void ReadHeader(string[] cells, string place)
    {
        (_headers, _headerPlace) = (cells, place);
        (_setColumn, _pidColumn, _ptsColumn) = (ColumnOf("SET"), ColumnOf("PID"), ColumnOf("PTS"));
        foreach (
            string header in encoder.Options.Map.Keys.Where(mapped => !cells.Any(cell => ItemPath.Loose(cell) == ItemPath.Loose(mapped)))
        )
        {
            throw new TelemetryException($"{place}: the map names a column \"{header}\", but the header has none.");
        }

        // With a column of set names, each row decides which set a header belongs to.
        for (int column = 0; column < cells.Length && _setColumn < 0; column++)
        {
            _ = cells[column].Length == 0 ? null : FieldOf(encoder.Options.Set, column);
        }

        int ColumnOf(string name) => Array.FindIndex(cells, cell => ItemPath.Loose(cell) == name && !encoder.IsMapped(cell));
    }

    private Field? FieldOf(KlvSetDescriptor set, int column)
    {
        if (!_fields.TryGetValue((set, column), out Field? field) && column != _setColumn && column != _pidColumn && column != _ptsColumn)
        {
            string header = _headers[column];
            string source = header.Length == 0 ? $"column {column + 1}" : $"column \"{header}\"";
            bool isUnknownItem = header.StartsWith(CsvTelemetryWriter.UnknownPrefix, StringComparison.Ordinal);
            field = isUnknownItem
                ? new Field(source, header[CsvTelemetryWriter.UnknownPrefix.Length..].Split('/'), null)
                : encoder.Resolve(set, header, source, _headerPlace);
            if (
                field is not null
                && _fields.FirstOrDefault(other => other.Key.Item1 == set && other.Value?.Path.SequenceEqual(field.Path) == true).Value
                    is { } twin
            )
            {
                throw new TelemetryException($"{_headerPlace}: {twin.Source} and {source} both hold {string.Join('.', field.Path)}.");
            }

            _fields[(set, column)] = field;
        }

        return field;
    }

    // Files that were joined repeat their header.
    private bool IsFiller(string[] cells) =>
        cells.All(cell => cell.Length == 0) || cells.SequenceEqual(_headers) || (IsComment(cells[0]) && cells.Length < _headers.Length);

    private Row ToRow(string[] cells, string place)
    {
        int needed = Array.FindLastIndex(_headers, header => header.Length > 0) + 1;
        if (cells.Length < needed || cells.Skip(_headers.Length).Any(cell => cell.Length > 0))
        {
            throw new TelemetryException($"{place} has {cells.Length} cells, but the header has {needed}.");
        }

        KlvSetDescriptor set = CellAt(_setColumn) is { } name ? encoder.FindSet(name, place) : encoder.Options.Set;
        List<(Field Field, string Cell)> values = [];
        for (int column = 0; column < cells.Length; column++)
        {
            if (cells[column].Length > 0 && FieldOf(set, column) is { } field)
            {
                values.Add((field, cells[column]));
            }
        }

        values.Where(value => IsNumeric(value.Field)).ToList().ForEach(value => _marks.Learn(value.Cell));
        var row = new Row(
            place,
            set,
            [
                .. values.Select(value => ReadCell(value.Field, value.Cell, $"{place}, {value.Field.Source}")),
                .. RowEncoder.DefaultVersion(set),
            ]
        )
        {
            StreamId = CellAt(_pidColumn) is { } pid ? (int)CellText.ReadWhole(pid, int.MaxValue, $"{place}, column \"pid\"") : null,
            Pts = CellAt(_ptsColumn) is { } pts ? CellText.ReadWhole(pts, long.MaxValue, $"{place}, column \"pts\"") : null,
        };
        encoder.CheckTimeUnit(row);
        return row;

        string? CellAt(int column) => column >= 0 && cells[column].Length > 0 ? cells[column] : null;
    }

    private static bool IsNumeric(Field field) =>
        field.Item is { IsNumber: true } or { IsInteger: true, Type: not KlvType.Time, Enum: null };

    private Field ReadCell(Field field, string cell, string place)
    {
        TextLines.CheckDecoded(cell, place);
        return CellText.Read(field, IsNumeric(field) ? _marks.Normalize(cell, place) : cell, place);
    }
}
