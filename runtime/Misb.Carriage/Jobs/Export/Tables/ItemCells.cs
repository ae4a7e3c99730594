using System.Buffers;
using System.Text;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Makes a cell for each member of a set's JSON. A set that is nested once gives the cells of its own members instead.</summary>
internal sealed class ItemCells(bool isNumeric)
{
    private readonly ArrayBufferWriter<byte> _text = new();

    // It writes to memory, and so has nothing to release.
    private Utf8JsonWriter Json => field ??= new Utf8JsonWriter(_text, TelemetryWriter.JsonOptions);

    public void AddSet(List<Cell> cells, SetColumns columns, scoped in KlvSet set)
    {
        var members = new FirstOccurrences(stackalloc bool[set.Descriptor.Slots.Length]);
        foreach (KlvItem item in set)
        {
            if (members.Add(item))
            {
                AddMember(cells, columns, set, item);
            }
        }
    }

    private void AddMember(List<Cell> cells, SetColumns columns, scoped in KlvSet set, scoped in KlvItem first)
    {
        if (first.Descriptor is not { Repeats: false } known)
        {
            cells.Add(TextCell(columns.Of(first), set, first, CellKind.Json));
            return;
        }

        KlvItem item = SetToJson.Shown(set, first);
        if (ScalarValue.Of(item, isNumeric) is { Kind: not ScalarKind.None } scalar)
        {
            cells.Add(new Cell(columns.Of(item), scalar));
        }
        else if (item.AsSet() is { HasValue: true } nested)
        {
            AddSet(cells, columns.Inside(known, nested.Descriptor), nested);
        }
        else
        {
            cells.Add(TextCell(columns.Of(item), set, first, KindOfJson(item.State)));
        }
    }

    private static CellKind KindOfJson(KlvState state) =>
        state switch
        {
            KlvState.ZeroLength => CellKind.ZeroLength,
            KlvState.Special => CellKind.Special,
            KlvState.Malformed => CellKind.Malformed,
            _ => CellKind.Json,
        };

    /// <summary>A cell with the member's JSON, or with plain text if that is one string.</summary>
    private Cell TextCell(TableColumn column, scoped in KlvSet set, scoped in KlvItem first, CellKind kindOfJson)
    {
        _text.ResetWrittenCount();
        Json.Reset();
        new SetToJson(Json, isNumeric).WriteMember(set, first);
        Json.Flush();
        if (_text.WrittenSpan is not [(byte)'"', ..])
        {
            return new Cell(column, kindOfJson, Encoding.UTF8.GetString(_text.WrittenSpan));
        }

        var reader = new Utf8JsonReader(_text.WrittenSpan);
        _ = reader.Read();
        return new Cell(column, CellKind.Text, reader.GetString()!);
    }
}
