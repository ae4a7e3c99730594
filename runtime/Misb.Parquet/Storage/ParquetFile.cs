using System.IO.Compression;
using Parquet;
using Parquet.Schema;

namespace Misb.Parquet;

/// <summary>Writes the rows of a spool as a Parquet file. One row group is compressed on another thread while the next is read.</summary>
internal sealed class ParquetFile
{
    private readonly IReadOnlyList<ParquetColumn> _columns;
    private readonly ParquetColumn[] _inOrder;
    private readonly ParquetSchema _schema;
    private readonly DataField[] _fields;
    private readonly ChunkWriter _chunks = new();
    private readonly ParquetWriter _writer;
    private RowGroup _filling;
    private RowGroup _spare;
    private Task _writing = Task.CompletedTask;

    private ParquetFile(Stream output, IReadOnlyList<ParquetColumn> columns)
    {
        _columns = columns;
        _inOrder = [.. columns.OrderBy(column => column.Place)];
        _schema = SchemaOf(_inOrder);
        _fields = _schema.GetDataFields();
        _filling = new RowGroup(columns.Count);
        _spare = new RowGroup(columns.Count);
        _writer = Task.Run(() => ParquetWriter.CreateAsync(_schema, output, OptionsFor(columns))).GetAwaiter().GetResult();
    }

    /// <summary>If it fails, what it has written has no footer, and so cannot pass for a whole file.</summary>
    public static void Write(
        Stream output,
        IReadOnlyList<ParquetColumn> columns,
        RowSpool rows,
        Dictionary<string, string> metadata,
        CancellationToken cancellationToken
    )
    {
        // The library has only asynchronous calls. Each runs on the thread pool, where no context of the caller's can block it.
        var file = new ParquetFile(output, columns);
        file.WriteRows(rows, cancellationToken);
        file._writer.CustomMetadata = metadata;
        Task.Run(() => file._writer.DisposeAsync().AsTask(), CancellationToken.None).GetAwaiter().GetResult();
    }

    private static ParquetOptions OptionsFor(IReadOnlyList<ParquetColumn> columns)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Zstd, CompressionLevel = CompressionLevel.Fastest };
        foreach (ParquetColumn column in columns.Where(column => column.Type == ColumnType.Text))
        {
            options.ColumnEncodingHints[column.Name] = EncodingHint.Dictionary;
        }

        return options;
    }

    private static ParquetSchema SchemaOf(ParquetColumn[] columns)
    {
        Field[] box = [.. columns.Where(IsInBox).Select(column => new DataField(column.Name, typeof(double), isNullable: false))];
        return new ParquetSchema([
            .. columns.Where(column => !IsInBox(column)).Select(FieldOf),
            new StructField(ParquetColumns.BoxName, box),
        ]);

        static bool IsInBox(ParquetColumn column) => column.Place == ColumnPlace.InBox;
    }

    /// <summary>The library makes each type nullable by reflection. A native build has those types because they are named here.</summary>
    private static DataField FieldOf(ParquetColumn column) =>
        column.Type switch
        {
            ColumnType.Integer => new DataField(column.Name, typeof(long?)),
            ColumnType.Real => new DataField(column.Name, typeof(double?)),
            ColumnType.Boolean => new DataField(column.Name, typeof(bool?)),
            ColumnType.Text => new DataField(column.Name, typeof(ReadOnlyMemory<char>?)),
            ColumnType.Binary => new DataField(column.Name, typeof(ReadOnlyMemory<byte>?)),
            _ => new DateTimeDataField(
                column.Name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: true,
                DateTimeTimeUnit.Micros,
                isNullable: true
            ),
        };

    private void WriteRows(RowSpool rows, CancellationToken cancellationToken)
    {
        try
        {
            rows.ReadInto(_columns, () => GroupWithRoom(cancellationToken));
            if (_filling.RowCount > 0)
            {
                StartWriting();
            }
        }
        finally
        {
            _writing.GetAwaiter().GetResult();
        }
    }

    private RowGroup GroupWithRoom(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (_filling.IsFull)
        {
            StartWriting();
        }

        return _filling;
    }

    private void StartWriting()
    {
        _writing.GetAwaiter().GetResult();
        RowGroup full = _filling;
        (_filling, _spare) = (_spare, full);
        _writing = Task.Run(() => WriteGroupAsync(full));
    }

    private async Task WriteGroupAsync(RowGroup group)
    {
        using ParquetRowGroupWriter target = _writer.CreateRowGroup();
        for (int i = 0; i < _inOrder.Length; i++)
        {
            await _chunks.WriteAsync(target, _fields[i], _inOrder[i].Type, group[_inOrder[i]], group.RowCount).ConfigureAwait(false);
        }

        group.Clear();
    }
}
