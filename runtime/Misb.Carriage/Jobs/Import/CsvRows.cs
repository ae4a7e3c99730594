using Misb.Klv;
using Sylvan.Data.Csv;

namespace Misb.Carriage.Telemetry;

/// <summary>Reads a table with a header, as spreadsheets and loggers save it. Rows are numbered as a spreadsheet shows them.</summary>
internal sealed class CsvRows(TextLines text, NameResolver names, ImportLedger ledger)
{
    private const int MaxRowLength = 1 << 24;
    private const char ZeroWidthSpace = '\u200B';

    private readonly CellReader _cells = new(ledger);
    private readonly List<(Column Column, string Cell)> _filled = [];

    // The cells of the latest row, as they stand in the text and as they count.
    private string[] _raw = [];
    private string[] _clean = [];

    public IEnumerable<Row> Read()
    {
        var options = new CsvDataReaderOptions
        {
            Delimiter = new CsvHeaderFinder(text, names).Find(),
            HasHeaders = false,
            MaxBufferSize = MaxRowLength,
            OwnsReader = false,
            Comment = '\0',
        };
        long headerNumber = text.Line;
        using CsvDataReader csv = Parse(() => CsvDataReader.Create(text, options), headerNumber);
        CsvHeader? header = null;
        for (long number = headerNumber; Parse(() => ReadRow(csv, header, number), number); number++)
        {
            text.EndRow();
            string[] cells = ReadCells(csv);
            string place = $"Row {number}";
            if (header is null)
            {
                header = new CsvHeader([.. cells], place, names);
                text.NoteHeader(cells, options.Delimiter.GetValueOrDefault(','));
            }
            else if (!IsFiller(cells, header))
            {
                bool mayBeCut = cells.Length < header.Width && MayLeaveOutCutRow(header) && !cells.Any(MarkingItems.LooksLikeValue);
                if (mayBeCut && !Parse(csv.Read, number + 1))
                {
                    NoteCutRow(number);
                    yield break;
                }

                yield return ToRow(cells, header, place);
            }
        }
    }

    /// <summary>False at the end, which may come inside a quoted cell.</summary>
    private bool ReadRow(CsvDataReader csv, CsvHeader? header, long number)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException) when (header is not null && MayLeaveOutCutRow(header) && text.Line == number)
        {
            // The row is on the last line, so its open quote has swallowed no other.
            NoteCutRow(number);
            return false;
        }
    }

    /// <summary>The cells, which are valid until the next row is read. One that is as in the row before is the same string.</summary>
    private string[] ReadCells(CsvDataReader csv)
    {
        Array.Resize(ref _raw, csv.RowFieldCount);
        Array.Resize(ref _clean, csv.RowFieldCount);
        for (int column = 0; column < _raw.Length; column++)
        {
            ReadOnlySpan<char> cell = csv.GetFieldSpan(column);
            if (_raw[column] is not { } before || !cell.SequenceEqual(before))
            {
                _raw[column] = new string(cell);
                _clean[column] = Clean(_raw[column]);
            }
        }

        return _clean;
    }

    /// <summary>A logger that loses power stops within a line. That row can be spared, unless the cut may hide a marking.</summary>
    private bool MayLeaveOutCutRow(CsvHeader header) => text.EndsWithinLine && ledger.RowsRead > 0 && !header.MayHoldMarking;

    private void NoteCutRow(long number)
    {
        ledger.RowsRead++;
        ledger.Note($"Left out the last row, row {number}, which is cut short.");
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

    private static string Clean(string cell)
    {
        // A quoted cell behind a space is not quoted to a CSV parser.
        if (cell.StartsWith(' ') && cell.Trim() is ['"', .. var quoted, '"'])
        {
            return quoted.Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
        }

        return cell.Trim().Trim(ZeroWidthSpace);
    }

    /// <summary>Whether a row is empty, a comment, or the header again, as in files that were joined.</summary>
    private static bool IsFiller(string[] cells, CsvHeader header) =>
        Array.TrueForAll(cells, cell => cell.Length == 0)
        || cells.AsSpan().SequenceEqual(header.Cells)
        || (CsvHeaderFinder.IsComment(cells[0]) && cells.Length < header.Cells.Length);

    private static string? CellAt(string[] cells, int? column) => column is { } index && cells[index].Length > 0 ? cells[index] : null;

    private Row ToRow(string[] cells, CsvHeader header, string place)
    {
        if (cells.Length < header.Width || Array.FindLastIndex(cells, cell => cell.Length > 0) >= header.Cells.Length)
        {
            throw new TelemetryException($"{place} has {cells.Length} cells, but the header has {header.Width}.");
        }

        KlvSetDescriptor set = CellAt(cells, header.SetColumn) is { } name ? names.RequireSet(name, place) : names.DefaultSet;
        var row = new Row(place, set, [])
        {
            IsFromDump = header.SetColumn is not null,
            File = CellAt(cells, header.FileColumn),
            StreamId = CellAt(cells, header.PidColumn) is { } pid ? Row.ParseStreamId(pid, new CellPlace(place, "column \"pid\"")) : null,
            Pts = CellAt(cells, header.PtsColumn) is { } pts ? Row.ParsePts(pts, new CellPlace(place, "column \"pts\"")) : null,
        };
        _cells.Fill(row, FilledCells(cells, header, set, place));
        row.HasTimeColumn = header.HasTime;
        _cells.AddDefaultVersion(row);
        return row;
    }

    private List<(Column Column, string Cell)> FilledCells(string[] cells, CsvHeader header, KlvSetDescriptor set, string place)
    {
        _filled.Clear();
        for (int column = 0; column < cells.Length; column++)
        {
            if (cells[column].Length == 0)
            {
                continue;
            }

            if (header.ColumnOf(set, column) is { } known)
            {
                _filled.Add((known, cells[column]));
            }
            else if (header.IsSkipped(column) && MarkingItems.LooksLikeValue(cells[column]))
            {
                throw SkippedColumns.RefusalOfValue(header.Cells[column], place);
            }
        }

        return _filled;
    }
}
