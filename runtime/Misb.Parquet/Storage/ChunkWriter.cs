using System.Runtime.InteropServices;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Misb.Parquet;

/// <summary>Hands the values of a column to Parquet.Net in the form in which their statistics come out right.</summary>
/// <remarks>An engine skips a row group by its least and greatest value, so wrong ones would lose rows without a word.</remarks>
internal sealed class ChunkWriter
{
    private const int Present = 1;

    // The least and the greatest text of each chunk stay in memory until the footer is written.
    private const int LongestTextWithStatistics = 256;

    // From here on the order of UTF-16, by which the library compares, is not that of UTF-8, by which readers do.
    private const char FirstSurrogate = '\uD800';

    private readonly Buffer<int> _levels = new();
    private readonly Buffer<long> _integers = new();
    private readonly Buffer<double> _reals = new();
    private readonly Buffer<bool> _truths = new();
    private readonly Buffer<ReadOnlyMemory<char>> _texts = new();
    private readonly Buffer<ReadOnlyMemory<byte>> _blobs = new();

    public Task WriteAsync(ParquetRowGroupWriter target, DataField field, ColumnType type, ColumnChunk chunk, int rowCount)
    {
        Memory<int> levels = LevelsOf(chunk, rowCount);
        ReadOnlySpan<long> numbers = CollectionsMarshal.AsSpan(chunk.Numbers);
        return type switch
        {
            // The library would give a chunk of no numbers the least and greatest value 0. Bytes get neither.
            _ when chunk.Rows.Count == 0 => WriteAs(_blobs.Copy([])),
            ColumnType.Integer => Write(field, _integers.Copy(numbers)),
            ColumnType.Real => Write(field, _reals.Copy(MemoryMarshal.Cast<long, double>(numbers))),
            ColumnType.Boolean => Write(field, _truths.Convert(chunk.Numbers, number => number != 0)),

            // The library gives the statistics of a DateTime in milliseconds, even where the column is in microseconds.
            ColumnType.Time => WriteAs(_integers.Copy(numbers)),
            ColumnType.Text when CanHaveStatistics(chunk.Texts) => Write(field, _texts.Convert(chunk.Texts, text => text.AsMemory())),
            ColumnType.Text => WriteAs(_blobs.Convert(chunk.Texts, text => Encoding.UTF8.GetBytes(text))),
            _ => Write(field, _blobs.Copy(CollectionsMarshal.AsSpan(chunk.Blobs))),
        };

        Task Write<T>(DataField asField, ReadOnlyMemory<T> values)
            where T : struct => target.WriteAllPartsAsync(asField, values, levels, repetitionLevels: null, CancellationToken.None);

        // The file's schema keeps the column's own type. The field that comes with the values only says how they are stored.
        Task WriteAs<T>(ReadOnlyMemory<T> values)
            where T : struct => Write(new ParquetSchema(new DataField(field.Name, typeof(T?))).DataFields[0], values);
    }

    private static bool CanHaveStatistics(List<string> texts)
    {
        string? passed = null;
        foreach (string text in texts)
        {
            bool isNew = !ReferenceEquals(text, passed);
            if (isNew && (text.Length > LongestTextWithStatistics || text.AsSpan().ContainsAnyInRange(FirstSurrogate, char.MaxValue)))
            {
                return false;
            }

            passed = text;
        }

        return true;
    }

    /// <summary>Parquet's definition levels, which tell for each row whether it has a value.</summary>
    private Memory<int> LevelsOf(ColumnChunk chunk, int rowCount)
    {
        Memory<int> levels = _levels.Take(rowCount);
        Span<int> ofRow = levels.Span;
        ofRow.Clear();
        foreach (int row in CollectionsMarshal.AsSpan(chunk.Rows))
        {
            ofRow[row] = Present;
        }

        return levels;
    }

    /// <summary>Room for the values of one chunk, which the next chunk uses again.</summary>
    private sealed class Buffer<T>
    {
        private T[] _room = [];

        public Memory<T> Take(int count)
        {
            if (_room.Length < count)
            {
                _room = new T[count];
            }

            return _room.AsMemory(0, count);
        }

        public ReadOnlyMemory<T> Copy(ReadOnlySpan<T> values)
        {
            Memory<T> copy = Take(values.Length);
            values.CopyTo(copy.Span);
            return copy;
        }

        public ReadOnlyMemory<T> Convert<TFrom>(List<TFrom> values, Func<TFrom, T> convert)
        {
            Memory<T> converted = Take(values.Count);
            for (int i = 0; i < values.Count; i++)
            {
                _room[i] = convert(values[i]);
            }

            return converted;
        }
    }
}
