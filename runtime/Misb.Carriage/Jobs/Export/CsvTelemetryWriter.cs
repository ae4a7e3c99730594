using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Misb.Carriage.Reading;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Keeps the rows in a temporary file until the last packet has shown which columns there are.</summary>
internal sealed class CsvTelemetryWriter(Stream output, TelemetryWriteOptions options) : TelemetryWriter(options)
{
    // Packets of nothing but unknown tags could ask for any number. A spreadsheet has no more.
    private const int MaxColumns = 16_384;
    private const int EndOfRow = -1;

    // The semicolon and the tab start a new cell in some spreadsheets, where a formula could follow.
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly Dictionary<string, int> _columns = new()
    {
        ["set"] = 0,
        ["pid"] = 1,
        ["pts"] = 2,
    };
    private readonly BinaryWriter _rows = new(TemporaryFile.Create());
    private readonly ArrayBufferWriter<byte> _json = new();
    private long _rowCount;

    public override void Complete()
    {
        _rows.Seek(0, SeekOrigin.Begin);
        using var rows = new BinaryReader(_rows.BaseStream, Encoding.UTF8, leaveOpen: true);
        using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 16 * 1024, leaveOpen: true);
        string?[] cells = [.. _columns.OrderBy(column => column.Value).Select(column => column.Key)];
        WriteRow(text, cells);
        for (long row = 0; row < _rowCount; row++)
        {
            Array.Clear(cells);
            for (int column; (column = rows.ReadInt32()) != EndOfRow; )
            {
                cells[column] = rows.ReadString();
            }

            WriteRow(text, cells);
        }
    }

    private protected override void WriteSet(CarriedPacket packet, scoped in KlvSet set)
    {
        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json, JsonOptions))
        {
            KlvJson.Write(writer, set, Options.Numeric);
        }

        using var items = JsonDocument.Parse(_json.WrittenMemory, CellText.JsonOptions);
        Add("set", set.Descriptor.Name);
        Add("pid", packet.StreamId?.ToString(CultureInfo.InvariantCulture) ?? "");
        Add("pts", packet.Pts?.ToString(CultureInfo.InvariantCulture) ?? "");
        AddItems(set.Descriptor, items.RootElement, "");
        _rows.Write(EndOfRow);
        _rowCount++;
    }

    private protected override void Release() => _rows.Dispose();

    private static void WriteRow(StreamWriter text, string?[] cells)
    {
        text.Write(
            string.Join(
                ',',
                cells.Select(cell =>
                    cell.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{cell!.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell
                )
            )
        );
        text.Write("\r\n");
    }

    private void AddItems(KlvSetDescriptor set, JsonElement items, string prefix)
    {
        foreach (JsonProperty member in items.EnumerateObject().Where(member => !member.NameEquals("$wire")))
        {
            KlvItemDescriptor? item = int.TryParse(member.Name, CultureInfo.InvariantCulture, out int tag)
                ? set.FindItem(tag)
                : set.FindItem(member.Name);
            if (
                item is { Nested: { } nested }
                && member.Value.ValueKind == JsonValueKind.Object
                && !member.Value.TryGetProperty("malformed", out _)
            )
            {
                AddItems(nested, member.Value, $"{prefix}{member.Name}.");
            }
            else
            {
                bool isUnknown = member.Value.ValueKind == JsonValueKind.Object && member.Value.TryGetProperty("unknown", out _);
                Add(
                    isUnknown ? CellText.UnknownPrefix + prefix.Replace('.', '/') + member.Name : prefix + member.Name,
                    CellText.Of(member.Value)
                );
            }
        }
    }

    private void Add(string header, string cell)
    {
        if (_columns.TryAdd(header, _columns.Count) && _columns.Count > MaxColumns)
        {
            throw new InvalidDataException(
                $"The packets have more than {MaxColumns} different items, which is too many for CSV. Use JSON Lines."
            );
        }

        _rows.Write(_columns[header]);
        _rows.Write(cell);
    }
}
