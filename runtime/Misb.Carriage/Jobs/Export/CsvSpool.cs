using System.Buffers.Binary;

namespace Misb.Carriage.Telemetry;

/// <summary>Keeps the text of rows in a temporary file, and gives them back with the columns that there are in the end.</summary>
internal sealed class CsvSpool : IDisposable
{
    // Before each row stand the number of its bytes and that of its cells.
    private const int HeaderSize = 2 * sizeof(int);

    private readonly FileStream _file = TemporaryFile.Create();
    private long _count;

    public delegate void RowAction(ReadOnlySpan<byte> row);

    /// <summary>Adds a row of so many cells, without a line end.</summary>
    public void Add(ReadOnlySpan<byte> row, int width)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        BinaryPrimitives.WriteInt32LittleEndian(header, row.Length);
        BinaryPrimitives.WriteInt32LittleEndian(header[sizeof(int)..], width);
        _file.Write(header);
        _file.Write(row);
        _count++;
    }

    /// <summary>Goes through the rows, after the last has been added.</summary>
    /// <param name="places">For each column, where it is to stand.</param>
    /// <param name="width">How many cells each row is to have.</param>
    /// <param name="action">Takes each row.</param>
    public void ForEach(int[] places, int width, RowAction action)
    {
        int unmoved = places.TakeWhile((place, column) => place == column).Count();
        var cells = new Range[width];
        var row = new ByteWriter();
        var moved = new ByteWriter();
        Span<byte> header = stackalloc byte[HeaderSize];
        _file.Position = 0;
        for (long number = 0; number < _count; number++)
        {
            _file.ReadExactly(header);
            row.Clear();
            _file.ReadExactly(row.Extend(BinaryPrimitives.ReadInt32LittleEndian(header)));
            int ownWidth = BinaryPrimitives.ReadInt32LittleEndian(header[sizeof(int)..]);
            if (ownWidth <= unmoved)
            {
                row.Extend(width - ownWidth).Fill((byte)',');
                action(row.Written);
            }
            else
            {
                Split(row.Written, places.AsSpan(0, ownWidth), cells);
                action(Join(row.Written, cells, moved));
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static void Split(ReadOnlySpan<byte> row, ReadOnlySpan<int> places, Range[] cells)
    {
        Array.Clear(cells);
        int start = 0;
        foreach (int place in places)
        {
            int end = start + LengthOfCell(row[start..]);
            cells[place] = start..end;
            start = end + 1;
        }
    }

    /// <summary>A doubled quote ends the quoted text and starts it again, so it needs no case of its own.</summary>
    private static int LengthOfCell(ReadOnlySpan<byte> rest)
    {
        int length = 0;
        while (rest[length..] is [(byte)'"', .. var quoted])
        {
            length += quoted.IndexOf((byte)'"') + 2;
        }

        int comma = rest[length..].IndexOf((byte)',');
        return comma < 0 ? rest.Length : length + comma;
    }

    private static ReadOnlySpan<byte> Join(ReadOnlySpan<byte> row, Range[] cells, ByteWriter joined)
    {
        joined.Clear();
        foreach (Range cell in cells)
        {
            joined.Bytes(row[cell]).U8(',');
        }

        return joined.Written[..^1];
    }
}
