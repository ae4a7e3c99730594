using System.Buffers.Binary;
using System.Text;
using Misb.Carriage;

namespace Misb.Parquet;

/// <summary>Keeps rows in a temporary file, since Parquet must know all its columns before the first of them.</summary>
/// <remarks>
/// A row is its length and its cells. A cell is the index of its column, and then eight bytes for a number, a truth value or a time,
/// or else a length and that many bytes.
/// </remarks>
internal sealed class RowSpool : IDisposable
{
    /// <summary>In the place of a length: the text is the column's last one again.</summary>
    private const int SameText = -1;

    // Longer texts are not remembered, so that many columns of them take no memory.
    private const int LongestRemembered = 1024;

    private readonly FileStream _file = TemporaryFile.Create();
    private readonly ByteWriter _row = new();
    private readonly List<Run> _appended = [];
    private string?[] _lastTexts = [];
    private long _rowCount;

    public void Add(ParquetColumn column, long number) => BinaryPrimitives.WriteInt64LittleEndian(StartCell(column, sizeof(long)), number);

    public void Add(ParquetColumn column, double number) => Add(column, BitConverter.DoubleToInt64Bits(number));

    public void Add(ParquetColumn column, ReadOnlySpan<byte> bytes) => bytes.CopyTo(StartCellWithLength(column, bytes.Length));

    public void Add(ParquetColumn column, string text)
    {
        if (column.Index >= _lastTexts.Length)
        {
            Array.Resize(ref _lastTexts, 2 * (column.Index + 1));
        }

        if (text == _lastTexts[column.Index])
        {
            BinaryPrimitives.WriteInt32LittleEndian(StartCell(column, sizeof(int)), SameText);
        }
        else
        {
            Encoding.UTF8.GetBytes(text, StartCellWithLength(column, Encoding.UTF8.GetByteCount(text)));
            _lastTexts[column.Index] = IsRemembered(text) ? text : null;
        }
    }

    public void EndRow()
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, _row.Length);
        _file.Write(length);
        _file.Write(_row.Written);
        _row.Clear();
        _rowCount++;
    }

    /// <summary>Copies the rows of another spool. A spool that is given those is given no rows of its own.</summary>
    /// <param name="part">The other spool.</param>
    /// <param name="columns">For each index of a column in that spool, the column here.</param>
    public void Append(RowSpool part, ParquetColumn[] columns)
    {
        part._file.Position = 0;
        part._file.CopyTo(_file);
        _appended.Add(new Run(part._rowCount, columns));
    }

    /// <summary>Reads the rows back, in their order.</summary>
    /// <param name="columns">The columns of its own rows.</param>
    /// <param name="target">Gives the group that takes the next row.</param>
    public void ReadInto(IReadOnlyList<ParquetColumn> columns, Func<RowGroup> target)
    {
        _file.Position = 0;
        var lastTexts = new string?[columns.Count];
        foreach (Run run in _appended.Append(new Run(_rowCount, [.. columns])))
        {
            for (long row = 0; row < run.RowCount; row++)
            {
                ReadCells(ReadRow(), run.Columns, lastTexts, target());
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static bool IsRemembered(string text) => text.Length <= LongestRemembered;

    private static void ReadCells(ReadOnlySpan<byte> cells, ParquetColumn[] columns, string?[] lastTexts, RowGroup group)
    {
        while (!cells.IsEmpty)
        {
            ParquetColumn column = columns[BinaryPrimitives.ReadUInt16LittleEndian(Take(ref cells, sizeof(ushort)))];
            if (column.Type is not (ColumnType.Text or ColumnType.Binary))
            {
                group.Add(column, BinaryPrimitives.ReadInt64LittleEndian(Take(ref cells, sizeof(long))));
                continue;
            }

            int length = BinaryPrimitives.ReadInt32LittleEndian(Take(ref cells, sizeof(int)));
            if (length == SameText)
            {
                group.Add(column, lastTexts[column.Index]!);
            }
            else if (column.Type == ColumnType.Text)
            {
                string text = Encoding.UTF8.GetString(Take(ref cells, length));
                lastTexts[column.Index] = IsRemembered(text) ? text : null;
                group.Add(column, text);
            }
            else
            {
                group.Add(column, Take(ref cells, length));
            }
        }

        group.EndRow();
    }

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest, int count)
    {
        ReadOnlySpan<byte> taken = rest[..count];
        rest = rest[count..];
        return taken;
    }

    private ReadOnlySpan<byte> ReadRow()
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        _file.ReadExactly(length);
        _row.Clear();
        _file.ReadExactly(_row.Extend(BinaryPrimitives.ReadInt32LittleEndian(length)));
        return _row.Written;
    }

    private Span<byte> StartCell(ParquetColumn column, int size)
    {
        Span<byte> cell = _row.Extend(sizeof(ushort) + size);
        BinaryPrimitives.WriteUInt16LittleEndian(cell, (ushort)column.Index);
        return cell[sizeof(ushort)..];
    }

    private Span<byte> StartCellWithLength(ParquetColumn column, int length)
    {
        Span<byte> value = StartCell(column, sizeof(int) + length);
        BinaryPrimitives.WriteInt32LittleEndian(value, length);
        return value[sizeof(int)..];
    }

    /// <summary>The rows of one input, which numbered its columns by itself.</summary>
    private sealed record Run(long RowCount, ParquetColumn[] Columns);
}
