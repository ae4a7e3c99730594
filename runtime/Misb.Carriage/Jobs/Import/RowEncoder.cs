using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>Turns rows into packets by way of <see cref="KlvJson"/>, with items taken out and filled in as the options say.</summary>
internal sealed class RowEncoder(TelemetryReadOptions options, NameResolver names, ConstantItems constants, ImportWarnings warnings)
{
    // An error quotes the JSON, which must show a value as it was typed.
    private static readonly JsonWriterOptions AsTyped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly ArrayBufferWriter<byte> _json = new();
    private readonly ArrayBufferWriter<byte> _packet = new();
    private readonly ItemRemover _remover = new(names);
    private readonly RowGuard _guard = new(options);
    private readonly LooseRowGuard? _looseRows = options.IgnoreRules ? null : new();

    private bool MayChangeMarkings => constants.TouchesMarking || names.HasRemovals;

    public CarriedPacket Encode(Row row) =>
        new(row.Bytes is null ? EncodeItems(row) : PassOn(row)) { StreamId = row.StreamId, Pts = row.Pts };

    /// <summary>Warns of the options that no row had a use for.</summary>
    public void Finish()
    {
        constants.WarnOfUntaken();
        names.WarnOfUnusedMaps();
    }

    // The default version comes last, so that a constant one hides it.
    private static Field[] Join(List<Field> own, List<Field> added) =>
        [.. own.Where(field => !field.IsConstant), .. added, .. own.Where(field => field.IsConstant)];

    /// <summary>The field that holds the item at fault, or else the nested set that it is in.</summary>
    private static Field? FindCulprit(Field[] fields, KlvFinding finding)
    {
        return Array.Find(fields, HoldsItem) ?? Array.Find(fields, HoldsSet);

        bool HoldsItem(Field field) => finding.Item is { } item && field.Item?.Owner == item.Owner && field.Item.Name == item.Name;

        bool HoldsSet(Field field) => field.Item?.Nested is { } nested && nested == finding.Set;
    }

    private byte[] PassOn(Row row)
    {
        if (options.Constants.Count + options.Map.Count > 0)
        {
            string message = $"{row.Place} gives its packet as bytes. Constants and the map change no such row.";
            warnings.Tell(ImportRules.NotApplied, Envelope.Bytes, message);
        }

        _looseRows?.Check(row, row.Bytes!);
        if (MayChangeMarkings)
        {
            _guard.Check(row, row.Bytes, row.Bytes!);
        }

        return row.Bytes!;
    }

    private byte[] EncodeItems(Row row)
    {
        List<Field> kept = _remover.Apply(row.Set, row.Fields);
        Field[] fields = Join(kept, constants.For(row, kept));
        if (TryEncode(row.Set, fields, checkRules: !options.IgnoreRules, out KlvError error) is not { } packet)
        {
            string place = FindCulprit(fields, error.Finding) is { } culprit ? $"{row.Place}, {culprit.Source}" : row.Place;
            bool isInherited = row.SourceBroke(error.Rule) && TryEncode(row.Set, fields, checkRules: false, out _) is not null;
            throw isInherited
                ? new TelemetryException($"{place}: {error}.", new TelemetryRemedy.IgnoreRules(), error.Rule)
                : new TelemetryException($"{place}: {error}", error.Rule);
        }

        _looseRows?.Check(row, packet);
        if (MayChangeMarkings)
        {
            bool isTrimmed = kept != row.Fields;
            _guard.Check(row, isTrimmed || constants.TouchesMarking ? EncodeAsStated(row, isTrimmed) : packet, packet);
        }

        return packet;
    }

    /// <summary>Items of a marking without a classification only add to the default, unless the map takes them away.</summary>
    private byte[]? EncodeAsStated(Row row, bool isTrimmed)
    {
        bool statesLevel = row.Fields.SelectMany(FieldJson.LeavesOf).Any(field => MarkingItems.IsClassification(field.Item));
        List<Field> plain = row.Fields.FindAll(field => !MarkingItems.Touches(field.Item));
        bool hasOwnMarking = statesLevel || (isTrimmed && plain.Count < row.Fields.Count);
        return TryEncode(row.Set, hasOwnMarking ? Join(row.Fields, constants.Completing(row)) : [.. plain], checkRules: false, out _);
    }

    private byte[]? TryEncode(KlvSetDescriptor set, Field[] fields, bool checkRules, out KlvError error)
    {
        using JsonDocument document = ToJson(fields);
        _packet.ResetWrittenCount();
        bool isEncoded = checkRules
            ? KlvJson.TryEncode(set, document.RootElement, _packet, out error)
            : KlvJson.TryEncodeAsSent(set, document.RootElement, _packet, out error);
        return isEncoded ? _packet.WrittenSpan.ToArray() : null;
    }

    private JsonDocument ToJson(Field[] fields)
    {
        _json.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(_json, AsTyped))
        {
            FieldJson.Write(writer, fields);
        }

        return JsonDocument.Parse(_json.WrittenMemory, FieldJson.Options);
    }
}
