namespace Misb.Parquet;

/// <summary>The rows that are written together, held by column. An absent value takes no room, so a wide file costs no more.</summary>
internal sealed class RowGroup(int columnCount)
{
    private const int MaxRows = 65_536;
    private const long MaxBytes = 24 * 1024 * 1024;

    // Roughly what a value takes beside the content of a text: its row's number, and its place in a list.
    private const int BytesOfValue = 12;

    private readonly ColumnChunk[] _chunks = [.. Enumerable.Range(0, columnCount).Select(_ => new ColumnChunk())];
    private long _bytes;

    public int RowCount { get; private set; }

    public bool IsFull => RowCount == MaxRows || _bytes >= MaxBytes;

    public ColumnChunk this[ParquetColumn column] => _chunks[column.Index];

    public void Add(ParquetColumn column, long bits) => ChunkFor(column, size: 0).Numbers.Add(bits);

    public void Add(ParquetColumn column, string text)
    {
        // Even a text that is held once counts for each row, since it may be written out for each.
        ChunkFor(column, text.Length).Texts.Add(text);
    }

    public void Add(ParquetColumn column, ReadOnlySpan<byte> bytes) => ChunkFor(column, bytes.Length).Blobs.Add(bytes.ToArray());

    public void EndRow() => RowCount++;

    public void Clear()
    {
        Array.ForEach(_chunks, chunk => chunk.Clear());
        RowCount = 0;
        _bytes = 0;
    }

    private ColumnChunk ChunkFor(ParquetColumn column, int size)
    {
        ColumnChunk chunk = _chunks[column.Index];
        chunk.Rows.Add(RowCount);
        _bytes += BytesOfValue + size;
        return chunk;
    }
}

/// <summary>The values that one column has in a row group. They are in the one list that suits its type.</summary>
internal sealed class ColumnChunk
{
    /// <summary>The rows that have a value, in rising order.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>Integers, times, truth values as 0 and 1, and the bits of real numbers.</summary>
    public List<long> Numbers { get; } = [];

    public List<string> Texts { get; } = [];

    public List<ReadOnlyMemory<byte>> Blobs { get; } = [];

    public void Clear()
    {
        Clear(Rows);
        Clear(Numbers);
        Clear(Texts);
        Clear(Blobs);
    }

    /// <summary>A column that has gone out of use gives its room back, or every column of a long input would keep its largest.</summary>
    private static void Clear<T>(List<T> values)
    {
        bool isOversized = values.Count < values.Capacity / 4;
        values.Clear();
        if (isOversized)
        {
            values.Capacity = 0;
        }
    }
}
