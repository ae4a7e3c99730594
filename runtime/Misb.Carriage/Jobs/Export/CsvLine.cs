using System.Buffers;
using System.Text;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Makes the text of rows, with the cells in the order of their columns. A value that stays the same is formatted once.</summary>
/// <param name="isForTerminal">Whether to spell out control characters.</param>
internal sealed class CsvLine(bool isForTerminal)
{
    // The semicolon and the tab start a new cell in some spreadsheets, where a formula could follow.
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly List<LastCell> _ofColumns = [];
    private readonly ByteWriter _line = new();
    private long _rowNumber;

    public static string Quote(string cell) =>
        cell.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;

    /// <summary>The text of a row with so many columns, without a line end. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> Of(ReadOnlySpan<Cell> cells, int width)
    {
        _rowNumber++;
        while (_ofColumns.Count < width)
        {
            _ofColumns.Add(new LastCell());
        }

        foreach (ref readonly Cell cell in cells)
        {
            LastCell last = _ofColumns[cell.Column.Index];
            last.RowNumber = _rowNumber;
            last.Take(cell, isForTerminal);
        }

        _line.Clear();
        foreach (LastCell last in _ofColumns)
        {
            ReadOnlySpan<byte> text = last.RowNumber == _rowNumber ? last.Utf8 : default;
            Span<byte> field = _line.Extend(text.Length + 1);
            text.CopyTo(field);
            field[^1] = (byte)',';
        }

        return _line.Written[..^1];
    }

    /// <summary>The latest cell of a column, with its text.</summary>
    private sealed class LastCell
    {
        private byte[] _utf8 = new byte[ScalarValue.MaxLength];
        private int _length;
        private ScalarValue _scalar;
        private string? _text;
        private CellKind _kind;

        public long RowNumber { get; set; }

        public ReadOnlySpan<byte> Utf8 => _utf8.AsSpan(0, _length);

        public void Take(in Cell cell, bool isForTerminal)
        {
            if (cell.Scalar == _scalar && cell.Kind == _kind && cell.Text == _text)
            {
                return;
            }

            (_scalar, _kind, _text) = (cell.Scalar, cell.Kind, cell.Text);
            if (_text is null)
            {
                _length = _scalar.Format(_utf8);
                return;
            }

            string guarded = _kind == CellKind.Text ? CellText.Of(_text) : _text;
            string field = Quote(isForTerminal ? ControlCharacters.Escape(guarded) : guarded);
            int size = Encoding.UTF8.GetByteCount(field);
            if (size > _utf8.Length)
            {
                _utf8 = new byte[size];
            }

            _length = Encoding.UTF8.GetBytes(field, _utf8);
        }
    }
}
