using System.Buffers;
using System.Text.Json;

namespace Misb.Klv;

/// <summary>Turns JSON back into the view that it was written from: the bytes, and the form and versions to read them by.</summary>
internal static class JsonToView
{
    /// <exception cref="JsonException">The JSON cannot be encoded as the set.</exception>
    public static KlvSet Read(KlvSetDescriptor descriptor, JsonElement json)
    {
        var value = new ArrayBufferWriter<byte>();
        if (!KlvJson.TryEncodeValue(descriptor, json, value, out KlvError error, checkRules: false))
        {
            throw Refusal(error);
        }

        ReadContext context = ContextOf(descriptor, json);
        var set = new KlvSet(descriptor, value.WrittenSpan, valueStart: 0, context);

        // Only a packet keeps its key, and gets a checksum that agrees with values that have been edited.
        bool hasChecksum = descriptor.ChecksumItem is { } checksum && set.GetItem(checksum).State != KlvState.Absent;
        if (descriptor.KeyOf(set.Form) is null || !(hasChecksum || WireDetails.Read(json).Key is not null))
        {
            return set;
        }

        var packet = new ArrayBufferWriter<byte>();
        return KlvJson.TryEncode(descriptor, json, packet, out error, checkRules: false)
            ? new KlvSet(descriptor, packet.WrittenSpan, PacketHeader.Of(packet.WrittenSpan).Size, context)
            : throw Refusal(error);
    }

    private static JsonException Refusal(KlvError error) => new(error.ToString(), new KlvException(error));

    private static ReadContext ContextOf(KlvSetDescriptor descriptor, JsonElement json)
    {
        WireDetails wire = WireDetails.Read(json);
        var context = ReadContext.Outermost(wire.FormOf(descriptor) == KlvForm.Universal);
        if (wire.Version is { } version)
        {
            context = context with { Version = version, IsVersionAssumed = true };
        }

        foreach (JsonProperty member in json.EnumerateObject())
        {
            if (WireDetails.Read(member.Value).Version is { } nestedVersion && JsonToSet.Resolve(descriptor, member.Name) is { } holder)
            {
                context = context.AssumingIn(holder, nestedVersion);
            }
        }

        return context;
    }
}
