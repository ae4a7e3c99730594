using System.Buffers;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Turns rows into packets by way of <see cref="KlvJson"/>, with the constant items filled in.</summary>
internal sealed class RowEncoder(TelemetryReadOptions options)
{
    // A cell's JSON lies inside the objects of its path.
    private static readonly JsonDocumentOptions RowOptions = CellText.JsonOptions with { MaxDepth = 2 * CellText.JsonOptions.MaxDepth };

    private readonly ArrayBufferWriter<byte> _json = new();
    private readonly ArrayBufferWriter<byte> _packet = new();
    private readonly List<Field> _constants = [.. options.Constants.Select(pair => ReadConstant(options.Set, pair.Key, pair.Value))];

    public CarriedPacket Encode(Row row) => new(row.Bytes ?? EncodeItems(row)) { StreamId = row.StreamId, Pts = row.Pts };

    private static Field ReadConstant(KlvSetDescriptor set, string name, string value)
    {
        string place = $"Constant \"{name}\"";
        var field = new Field($"constant \"{name}\"", NameResolver.RequireItem(set, name, place)) { IsConstant = true };
        return field.WithCell(value, place);
    }

    /// <summary>The field that holds the item at fault, or else the nested set that it is in.</summary>
    private static Field? FindCulprit(Field[] fields, KlvFinding finding)
    {
        return Array.Find(fields, HoldsItem) ?? Array.Find(fields, HoldsSet);

        bool HoldsItem(Field field) => finding.Item is { } item && field.Item?.Owner == item.Owner && field.Item.Name == item.Name;

        bool HoldsSet(Field field) => field.Item?.Nested is { } nested && nested == finding.Set;
    }

    private byte[] EncodeItems(Row row)
    {
        // The default version comes last, so that a constant one hides it.
        Field[] fields =
        [
            .. row.Fields.Where(field => !field.IsConstant),
            .. row.Set == options.Set ? _constants : [],
            .. row.Fields.Where(field => field.IsConstant),
        ];
        using JsonDocument document = ToJson(fields);
        _packet.ResetWrittenCount();
        if (KlvJson.TryEncode(row.Set, document.RootElement, _packet, out KlvError error, checkRules: !options.IgnoreRules))
        {
            return _packet.WrittenSpan.ToArray();
        }

        string place = FindCulprit(fields, error.Finding) is { } culprit ? $"{row.Place}, {culprit.Source}" : row.Place;
        throw new TelemetryException($"{place}: {error}", error.Rule);
    }

    private JsonDocument ToJson(Field[] fields)
    {
        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json))
        {
            FieldJson.Write(writer, fields);
        }

        return JsonDocument.Parse(_json.WrittenMemory, RowOptions);
    }
}
