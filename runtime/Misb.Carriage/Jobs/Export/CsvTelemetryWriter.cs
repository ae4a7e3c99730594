using System.Text;
using Misb.Carriage.Recording;

namespace Misb.Carriage.Telemetry;

/// <summary>Keeps the rows in a temporary file until the last packet has shown which columns there are.</summary>
internal sealed class CsvTelemetryWriter(Stream output, TelemetryWriteOptions options)
    : TelemetryWriter(TelemetryFormat.Csv, options),
        IFrameWriter
{
    // Packets of nothing but unknown tags could ask for any number. A spreadsheet has no more.
    private const int MaxColumns = 16_384;
    private const int BlockSize = 64 * 1024;

    private readonly Table _table = new(options);
    private readonly CsvLine _line = new(options.IsForTerminal);
    private readonly CsvSpool _rows = new();

    public override void Complete()
    {
        if (Options.Share == ExportShare.Part)
        {
            return;
        }

        TableColumn[] columns = [.. _table.Columns.OrderBy(column => column.IsLast)];
        int[] places = new int[columns.Length];
        for (int place = 0; place < columns.Length; place++)
        {
            places[columns[place].Index] = place;
        }

        var block = new ByteWriter();
        WriteLine(Encoding.UTF8.GetBytes(string.Join(',', columns.Select(column => CsvLine.Quote(column.Name)))));
        _rows.ForEach(places, columns.Length, WriteLine);
        output.Write(block.Written);
        output.Flush();

        void WriteLine(ReadOnlySpan<byte> line)
        {
            if (block.Bytes(line).Bytes("\r\n"u8).Length >= BlockSize)
            {
                output.Write(block.Written);
                block.Clear();
            }
        }
    }

    public void Write(FrameRow row) => Add(_table.RowOf(row));

    internal override void Append(TelemetryWriter part, Stream written)
    {
        var other = (CsvTelemetryWriter)part;
        int[] places = [.. other._table.Columns.Select(column => _table.ColumnLike(column).Index)];
        int width = CountColumns();
        other._rows.ForEach(places, width, row => _rows.Add(row, width));
    }

    private protected override void WriteSet(in DecodedPacket packet) => Add(_table.RowOf(packet.Carried, packet.Set));

    private protected override void Release() => _rows.Dispose();

    private void Add(ReadOnlySpan<Cell> cells)
    {
        int width = CountColumns();
        _rows.Add(_line.Of(cells, width), width);
    }

    private int CountColumns() =>
        _table.Columns.Count <= MaxColumns
            ? _table.Columns.Count
            : throw new InvalidDataException(
                $"The packets have more than {MaxColumns} different items, which is too many for CSV. Use JSON Lines."
            );
}
