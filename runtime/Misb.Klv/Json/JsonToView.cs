using System.Buffers;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>Turns JSON back into the view that it was written from: the bytes, and the form and versions to read them by.</summary>
internal static class JsonToView
{
    /// <exception cref="JsonException">The JSON cannot be encoded as the set.</exception>
    public static KlvSet Read(KlvSetDescriptor descriptor, JsonElement json)
    {
        if (JsonValues.IsReadable(json) && SentSet.PacketOf(new GivenSet(descriptor, json)) is { HasValue: true } sent)
        {
            return sent;
        }

        var value = new ArrayBufferWriter<byte>();
        if (!KlvJson.TryEncodeValue(descriptor, json, value, out KlvError error, checkRules: false))
        {
            throw Refusal(error);
        }

        WireDetails wire = WireDetails.Read(json);
        ReadContext context = SentSet.WithAssumedVersions(descriptor, json, wire.ContextOf(descriptor));
        var set = new KlvSet(descriptor, value.WrittenSpan, valueStart: 0, context);

        // Only a packet keeps its key, and gets a checksum that agrees with values that have been edited.
        bool hasChecksum = descriptor.ChecksumItem is { } checksum && set.GetItem(checksum).State != KlvState.Absent;
        if (descriptor.KeyOf(set.Form) is null || !(hasChecksum || wire.FailedChecksum || wire.Key is not null))
        {
            return set;
        }

        var packet = new ArrayBufferWriter<byte>();
        return KlvJson.TryEncode(descriptor, json, packet, out error, checkRules: false)
            ? new KlvSet(descriptor, packet.WrittenSpan, PacketHeader.Of(packet.WrittenSpan).Size, context)
            : throw Refusal(error);
    }

    private static JsonException Refusal(KlvError error) => new(error.ToString(), new KlvException(error));
}
