using System.Text.Json;
using System.Text.Json.Serialization;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>Reads and writes a generated record in the form of <see cref="KlvJson"/>. Each record names it in an attribute.</summary>
/// <remarks>Reading does not check the rules, since a record may hold a faulty packet. <see cref="KlvRecord.Validate"/> does.</remarks>
public sealed class KlvRecordJsonConverter<TRecord> : JsonConverter<TRecord>
    where TRecord : KlvRecord, IKlvRecord<TRecord>
{
    /// <inheritdoc/>
    public override TRecord Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var json = JsonDocument.ParseValue(ref reader);
        return TRecord.Create(JsonToView.Read(TRecord.Descriptor, json.RootElement));
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, TRecord value, JsonSerializerOptions options) => KlvJson.Write(writer, value.View);
}

/// <summary>Writes a record of any set in the form of <see cref="KlvJson"/>. It cannot read one, as the JSON names no set.</summary>
public sealed class KlvRecordJsonConverter : JsonConverter<KlvRecord>
{
    /// <inheritdoc/>
    public override KlvRecord Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("The JSON of a record does not name its set. Deserialize it as the record type of that set.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, KlvRecord value, JsonSerializerOptions options) => KlvJson.Write(writer, value.View);
}
