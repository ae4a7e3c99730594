using System.Buffers;
using System.Text.Json;

namespace Misb.Klv.Tests;

/// <summary>Takes a packet through JSON, which uses its descriptor and no generated code.</summary>
internal static class RoundTrip
{
    public static string ToJson(KlvSetDescriptor set, byte[] packet)
    {
        Assert.True(KlvSet.TryDecode(set, packet, out KlvSet read, out KlvError error), error.ToString());
        return KlvJson.ToJson(read);
    }

    public static byte[] FromJson(KlvSetDescriptor set, string json) => Packets.FromJson(set, JsonElement.Parse(json), asPacket: true);

    /// <summary>Why the JSON cannot be encoded.</summary>
    public static string Refusal(KlvSetDescriptor set, string json, bool checkRules = true)
    {
        Assert.False(KlvJson.TryEncode(set, JsonElement.Parse(json), new ArrayBufferWriter<byte>(), out KlvError error, checkRules));
        return error.ToString();
    }

    /// <summary>The packet with this set's key around a short value.</summary>
    public static byte[] Packet(KlvSetDescriptor set, string valueInHex)
    {
        byte[] value = Hex.Bytes(valueInHex);
        byte[] packet = [.. new byte[KlvKey.Size], (byte)value.Length, .. value];
        set.LocalKey!.Value.CopyTo(packet);
        return packet;
    }
}
