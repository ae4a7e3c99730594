using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Works out what is left of a packet in a row that has its values alone, as in CSV and numeric JSON Lines.</summary>
/// <param name="keepsWireInLists">Whether the sets in a list keep their <c>$wire</c> details, as in the JSON of a CSV cell.</param>
internal sealed class PlainRow(bool keepsWireInLists)
{
    public const string WireMember = "$wire";

    private readonly ArrayBufferWriter<byte> _json = new();
    private readonly ArrayBufferWriter<byte> _encoded = new();
    private readonly List<string> _dropped = [];

    /// <summary>The parts of the last packet that its row lacks, each as the object of a sentence.</summary>
    public IReadOnlyList<string> Dropped => _dropped;

    /// <summary>The packet that the row stands for, valid until the next call; null if that is the packet itself.</summary>
    public CarriedPacket? Reduce(CarriedPacket packet, scoped in KlvSet set)
    {
        _dropped.Clear();
        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json))
        {
            KlvJson.Write(writer, set);
        }

        // Without such details, the values encode to the bytes that they came from.
        if (_json.WrittenSpan.IndexOf("\"$wire\":"u8) < 0)
        {
            return null;
        }

        JsonNode items = JsonNode.Parse(_json.WrittenSpan, documentOptions: CellText.JsonOptions)!;
        RemoveWire(set.Descriptor, items, set.Descriptor.Name);
        if (TryEncode(set.Descriptor, items))
        {
            return packet.WithBytes(_encoded.WrittenMemory);
        }

        // If a part is gone and the rest cannot be encoded, nothing vouches for the row: it counts as a key alone.
        return _dropped.Count > 0 ? packet.WithBytes(packet.Bytes[..KlvKey.Size]) : null;
    }

    private bool TryEncode(KlvSetDescriptor set, JsonNode items)
    {
        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json))
        {
            items.WriteTo(writer);
        }

        using var row = JsonDocument.Parse(_json.WrittenMemory, CellText.JsonOptions);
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
            if (items[WireMember] is { } wire)
            {
                NoteDropped(set, wire, path);
                _ = items.Remove(WireMember);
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
            _dropped.Add($"the unreadable bytes at the end of {path}");
        }
    }
}
