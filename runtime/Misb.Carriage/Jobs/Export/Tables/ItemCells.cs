using System.Runtime.InteropServices;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Makes a cell for each member of a set's JSON. A set that is nested once gives the cells of its own members instead.</summary>
internal sealed class ItemCells(bool isNumeric)
{
    private readonly JsonScratch _json = new(TelemetryWriter.JsonOptions);
    private readonly PerLayout<LayoutMembers<List<Cell>>> _members = new(layout => new LayoutMembers<List<Cell>>(layout));

    /// <summary>As <see cref="AddSet"/>, but what has not changed keeps its cells. A set must have the same columns every time.</summary>
    public void AddPacket(List<Cell> cells, SetColumns columns, scoped in KlvSet packet)
    {
        if (packet.Layout is not { } layout)
        {
            AddSet(cells, columns, packet);
            return;
        }

        int version = packet.Version;
        foreach (LayoutMembers<List<Cell>>.Member member in _members.For(layout).Follow(packet))
        {
            if (member.IsStale)
            {
                member.Kept.Clear();
                AddMember(member.Kept, columns, packet, packet.ItemAt(member.Positions[0], version));
                member.IsStale = false;
            }

            foreach (ref Cell cell in CollectionsMarshal.AsSpan(member.Kept))
            {
                cells.Add(cell);
            }
        }
    }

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
        new SetToJson(_json.Start(), isNumeric).WriteMember(set, first);
        string text = _json.EndAsText(out bool isString);
        return new Cell(column, isString ? CellKind.Text : kindOfJson, text);
    }
}
