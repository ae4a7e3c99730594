using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Misb.Klv.CompilerServices;

namespace Misb.Klv;

/// <summary>JSON for any set, in both directions. What <see cref="Write"/> gives by default encodes to the same bytes again.</summary>
public static class KlvJson
{
    /// <summary>Writes a set as one object with a member for each item, in wire order.</summary>
    /// <param name="writer">Where a value may be written next.</param>
    /// <param name="set">The set.</param>
    /// <param name="numeric">
    /// Key items by tag, give enums, flags and times as integers, and leave out the <c>$wire</c> details that keep unusual bytes.
    /// </param>
    public static void Write(Utf8JsonWriter writer, scoped in KlvSet set, bool numeric = false) =>
        new SetToJson(writer, numeric).WriteSet(set);

    /// <summary>Writes the value of one item.</summary>
    /// <param name="writer">Where a value may be written next.</param>
    /// <param name="item">The item.</param>
    /// <param name="numeric">As for a set.</param>
    public static void WriteValue(Utf8JsonWriter writer, scoped in KlvItem item, bool numeric = false) =>
        new SetToJson(writer, numeric).WriteValue(item);

    /// <summary>The JSON text of a set.</summary>
    public static string ToJson(scoped in KlvSet set, bool numeric = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            Write(writer, set, numeric);
        }

        return System.Text.Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>What <see cref="JsonSerializer"/> needs to read and write a record with neither reflection nor a context.</summary>
    public static JsonTypeInfo<TRecord> CreateTypeInfo<TRecord>()
        where TRecord : KlvRecord, IKlvRecord<TRecord>
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = JsonTypeInfoResolver.Combine() };
        return JsonMetadataServices.CreateValueInfo<TRecord>(options, new KlvRecordJsonConverter<TRecord>());
    }

    /// <summary>Encodes an object of items as a packet, in the order given, with the checksum worked out.</summary>
    /// <remarks>Members are item names in any case and spacing, or tags. Numbers, names and times may all be given as strings.</remarks>
    /// <param name="descriptor">The set.</param>
    /// <param name="items">The object.</param>
    /// <param name="destination">Advanced only on success.</param>
    /// <param name="error">The first thing that is wrong; its finding names the item.</param>
    /// <param name="checkRules">False to write what breaks a rule too, as when passing on a faulty stream.</param>
    public static bool TryEncode(
        KlvSetDescriptor descriptor,
        JsonElement items,
        IBufferWriter<byte> destination,
        out KlvError error,
        bool checkRules = true
    ) => new JsonToBytes(GivenSet.Outermost(descriptor, items), asPacket: true, checkRules).TryEncode(destination, out error);

    /// <summary>Encodes a packet in order to pass it on as it came: no rule is checked, and even a former key is kept.</summary>
    /// <param name="descriptor">The set.</param>
    /// <param name="items">The object.</param>
    /// <param name="destination">Advanced only on success.</param>
    /// <param name="error">The first thing that cannot be encoded.</param>
    public static bool TryEncodeAsSent(
        KlvSetDescriptor descriptor,
        JsonElement items,
        IBufferWriter<byte> destination,
        out KlvError error
    ) =>
        new JsonToBytes(GivenSet.Outermost(descriptor, items), asPacket: true, checkRules: false) { KeepsFormerKey = true }.TryEncode(
            destination,
            out error
        );

    /// <summary>Encodes an object of items without key, length and checksum.</summary>
    /// <inheritdoc cref="TryEncode(KlvSetDescriptor, JsonElement, IBufferWriter{byte}, out KlvError, bool)"/>
    public static bool TryEncodeValue(
        KlvSetDescriptor descriptor,
        JsonElement items,
        IBufferWriter<byte> destination,
        out KlvError error,
        bool checkRules = true
    ) => new JsonToBytes(GivenSet.Outermost(descriptor, items), asPacket: false, checkRules).TryEncode(destination, out error);
}
