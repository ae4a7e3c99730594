using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.Carriage.Markings;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Works out what is left of a packet in a row that has its values alone, as in CSV and numeric JSON Lines.</summary>
/// <param name="keepsWireInLists">Whether the sets in a list keep their <c>$wire</c> details, as in the JSON of a CSV cell.</param>
internal sealed class PlainRow(bool keepsWireInLists)
{
    private readonly JsonScratch _json = new(TelemetryWriter.JsonOptions);
    private readonly ArrayBufferWriter<byte> _encoded = new();
    private readonly List<string> _dropped = [];
    private readonly PerLayout<LastResult> _results = new(layout => new LastResult(layout));

    /// <summary>The parts that the last packet's row lacks, each as the object of a sentence. It is empty where they only recur.</summary>
    public IReadOnlyList<string> Dropped => _dropped;

    /// <summary>A packet with the marking that the row has, valid until the next call; null if the packet itself is one.</summary>
    public CarriedPacket? Reduce(CarriedPacket packet, scoped in KlvSet set)
    {
        _dropped.Clear();
        LastResult? last = set.Layout is { } layout ? _results.For(layout) : null;
        if (last is not null && last.HoldsFor(set))
        {
            return last.Reduced is { } same ? packet.WithBytes(same) : null;
        }

        // Without such details, the values encode to the bytes that they came from.
        if (!WireDetails.MayBeIn(set))
        {
            last?.Keep(set, reduced: null, hasDropped: false);
            return null;
        }

        KlvJson.Write(_json.Start(), set);
        JsonNode items = JsonNode.Parse(_json.End(), documentOptions: CellText.JsonOptions)!;
        RemoveWire(set.Descriptor, items, set.Descriptor.Name);
        NoteBrokenLists(set, set.Descriptor.Name);
        if (TryEncode(set.Descriptor, items))
        {
            last?.Keep(set, _encoded.WrittenSpan.ToArray(), _dropped.Count > 0);
            return packet.WithBytes(_encoded.WrittenMemory);
        }

        // If a part is gone and the rest cannot be encoded, nothing vouches for the row: it counts as a key alone.
        return _dropped.Count > 0 ? packet.WithBytes(packet.Bytes[..KlvKey.Size]) : null;
    }

    private bool TryEncode(KlvSetDescriptor set, JsonNode items)
    {
        items.WriteTo(_json.Start());
        using var row = JsonDocument.Parse(_json.End().ToArray(), CellText.JsonOptions);
        _encoded.ResetWrittenCount();
        return KlvJson.TryEncode(set, row.RootElement, _encoded, out _, checkRules: false);
    }

    private void RemoveWire(KlvSetDescriptor set, JsonNode? value, string path)
    {
        if (value is JsonArray list && !keepsWireInLists)
        {
            foreach (JsonNode? element in list)
            {
                RemoveWire(set, element, path);
            }
        }
        else if (value is JsonObject items)
        {
            if (items[WireDetails.Member] is { } wire)
            {
                NoteDropped(set, wire, path);
                _ = items.Remove(WireDetails.Member);
            }

            foreach ((string name, JsonNode? member) in items)
            {
                if (set.FindItem(name)?.Nested is { } nested)
                {
                    RemoveWire(nested, member, $"{path}.{name}");
                }
            }
        }
    }

    private void NoteDropped(KlvSetDescriptor set, JsonNode wire, string path)
    {
        foreach ((string name, JsonNode? occurrences) in wire["bytes"]?.AsObject() ?? [])
        {
            if (occurrences is JsonArray { Count: > 1 } && set.FindItem(name) is not { Repeats: true })
            {
                _dropped.Add($"the repeats of {path}.{name}");
            }
        }

        if (wire["tail"] is not null)
        {
            NoteUnreadable(path);
        }
    }

    /// <summary>A row shows the elements of a list that can be read, and a marking may hide in the rest.</summary>
    private void NoteBrokenLists(scoped in KlvSet set, string path)
    {
        foreach (KlvItem item in set)
        {
            if (item.Descriptor is { } known && MarkingFinder.MayReadValueOf(known))
            {
                NoteBrokenLists(item, $"{path}.{known.Name}", isInArray: known.Repeats);
            }
        }
    }

    private void NoteBrokenLists(scoped in KlvItem item, string path, bool isInArray)
    {
        if (item.IsList)
        {
            KlvItems elements = item.AsList();
            while (elements.MoveNext())
            {
                NoteBrokenLists(elements.Current, path, isInArray: true);
            }

            if (!elements.Unread.IsEmpty)
            {
                NoteUnreadable(path);
            }
        }
        else if (!(isInArray && keepsWireInLists) && item.AsSet() is { HasValue: true } nested)
        {
            NoteBrokenLists(nested, path);
        }
    }

    private void NoteUnreadable(string path) => _dropped.Add($"the unreadable bytes at the end of {path}");

    /// <summary>What was left of a packet with one layout. It holds for later ones that differ only in values that mark nothing.</summary>
    private sealed class LastResult(KlvLayout layout)
    {
        private readonly RememberedPacket _packet = new(layout);
        private readonly ByteMask _telling = layout.GroupOf(
            Enumerable.Range(0, layout.Items.Length).Where(position => IsTelling(layout.Set, layout.Items[position].Descriptor))
        );

        private bool _hasDropped;

        public byte[]? Reduced { get; private set; }

        public bool HoldsFor(scoped in KlvSet set) =>
            _packet.IsReadAlike(set) && _packet.IsUnchanged(set, _telling) && (!_hasDropped || AreChangesCanonical(set));

        public void Keep(scoped in KlvSet set, byte[]? reduced, bool hasDropped)
        {
            _packet.Keep(set);
            _hasDropped = hasDropped;
            Reduced = reduced;
        }

        /// <summary>Such values can be encoded, so the rest still vouches for a row that lacks a part.</summary>
        private bool AreChangesCanonical(scoped in KlvSet set)
        {
            int version = set.Version;
            for (int position = 0; position < layout.Items.Length; position++)
            {
                if (!_packet.IsUnchanged(set, position) && !CanonicalForm.Has(set.ItemAt(position, version)))
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Whether an item's value can bear on a marking, or have parts that a row drops.</summary>
        private static bool IsTelling(KlvSetDescriptor set, KlvItemDescriptor? item) =>
            ShippedSets.IsSecurity(set) || MarkingFinder.MayReadValueOf(item);
    }
}
