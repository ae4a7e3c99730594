using System.Buffers;
using System.Text.Json;

namespace Misb.Klv.Tests;

/// <summary>Builds test input without the code under test, and shortens the calls that every test makes.</summary>
internal static class Packets
{
    public const string UasKey = "060E2B34020B01010E01030101000000";
    public const string SecurityKey = "060E2B34020301010E01030302000000";
    public const string Time = "0208 00046050584E0180";
    public const string Version19 = "410113";

    /// <summary>An example marking: unclassified, ISO three-letter codes, //USA, revision 12.</summary>
    public const string Marking = "010101 020102 03052F2F555341 0C0102 0D06005500530041 1602000C";

    public static string Length(int length) =>
        length switch
        {
            < 0x80 => $"{length:X2}",
            < 0x100 => $"81{length:X2}",
            < 0x10000 => $"82{length:X4}",
            _ => $"83{length:X6}",
        };

    public static string Item(string tag, string value) => tag + Length(Hex.Bytes(value).Length) + value;

    public static string Text(string text) => Hex.Of(System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>An ST 0601 packet with a time stamp, a version, these items and a right checksum.</summary>
    public static byte[] Uas(string items = "") => WithChecksum(Hex.Bytes(Item(UasKey, Time + Version19 + items + "01020000")));

    public static byte[] WithChecksum(byte[] packet)
    {
        ushort sum = Sum(packet.AsSpan(0, packet.Length - 2));
        return [.. packet[..^2], (byte)(sum >> 8), (byte)sum];
    }

    /// <summary>The sum as STANAG 4609 3.12.12 describes it.</summary>
    public static ushort Sum(ReadOnlySpan<byte> bytes)
    {
        int sum = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            sum += i % 2 == 0 ? bytes[i] * 256 : bytes[i];
        }

        return (ushort)sum;
    }

    public static KlvSet Decode(byte[] packet, KlvDecodeOptions options = default)
    {
        Assert.True(StandardSets.Catalog.TryDecode(packet, out KlvSet set, out KlvError error, options), error.ToString());
        return set;
    }

    public static KlvSet DecodeValue(KlvSetDescriptor descriptor, byte[] value)
    {
        Assert.True(KlvSet.TryDecodeValue(descriptor, value, out KlvSet set, out KlvError error), error.ToString());
        return set;
    }

    /// <summary>The same items with keys; null if one of them has none.</summary>
    public static byte[]? AsUniversal(KlvSetDescriptor descriptor, byte[] items)
    {
        var packet = new ArrayBufferWriter<byte>();
        return DecodeValue(descriptor, items).TryConvert(KlvForm.Universal, packet, out _)
            ? packet.WrittenSpan[PacketHeader.Of(packet.WrittenSpan).Size..].ToArray()
            : null;
    }

    public static JsonElement Json(KlvSet set, bool numeric = false) => JsonElement.Parse(KlvJson.ToJson(set, numeric));

    /// <summary>Encodes JSON whatever rules it breaks.</summary>
    public static byte[] FromJson(KlvSetDescriptor descriptor, JsonElement json, bool asPacket)
    {
        var bytes = new ArrayBufferWriter<byte>();
        KlvError error;
        Assert.True(
            asPacket
                ? KlvJson.TryEncode(descriptor, json, bytes, out error, checkRules: false)
                : KlvJson.TryEncodeValue(descriptor, json, bytes, out error, checkRules: false),
            $"{error} in {json}"
        );
        return bytes.WrittenSpan.ToArray();
    }

    public static byte[] ThroughJson(KlvSet set) => FromJson(set.Descriptor, Json(set), !set.Packet.IsEmpty);

    public static string[] Ids(IEnumerable<KlvFinding> findings) => [.. findings.Select(finding => finding.Rule.Id)];
}
