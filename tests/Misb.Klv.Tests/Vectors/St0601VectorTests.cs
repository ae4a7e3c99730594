using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.St0601;
using Misb.St1204;

namespace Misb.Klv.Tests;

public class St0601VectorTests
{
    private static readonly KlvSetDescriptor Uas = UasDatalinkDecoder.Descriptor;

    private static IEnumerable<Dictionary<string, string>> Rows(bool packets) =>
        SharedFiles.Table("reference/vectors-st0601.tsv").Where(row => row["tag"] == "packet" == packets);

    [FactNeeding(SharedFiles.Folder)]
    public void Every_value_decodes_as_published_and_survives_json() => Assert.All(Rows(packets: false), row =>
        {
            int tag = int.Parse(row["tag"], CultureInfo.InvariantCulture);
            byte[] bytes = ItemOf(tag, row["value_hex"]);
            KlvSet set = Packets.DecodeValue(Uas, bytes);
            KlvItem item = set.GetItem(Uas.FindItem(tag)!);
            JsonNode? actual = tag == 94 ? new UasDatalinkDecoder(set).MiisCoreIdentifier.ToText() : Regroup(tag, VectorJson.Of(item));

            JsonAssert.Equal(
                JsonNode.Parse(row["expected"]),
                actual,
                double.Parse(row["tolerance"], CultureInfo.InvariantCulture),
                $"tag {tag}"
            );
            Assert.Equal(bytes, Packets.ThroughJson(set));
        });

    [FactNeeding(SharedFiles.Folder)]
    public void Every_published_scalar_encodes_to_its_bytes()
    {
        var scalars = Rows(packets: false)
            .Select(row => (Row: row, Item: Uas.FindItem(int.Parse(row["tag"], CultureInfo.InvariantCulture))!))
            .Where(entry => entry.Item is { IsList: false, Type: not (KlvType.Nested or KlvType.Codec) })
            .ToList();
        Assert.True(scalars.Count > 120);
        Assert.All(scalars, entry =>
        {
            byte[] expected = ItemOf(entry.Item.Tag!.Value, entry.Row["value_hex"]);
            Assert.Equal(
                expected,
                Packets.FromJson(Uas, JsonElement.Parse($$"""{"{{entry.Item.Name}}":{{entry.Row["expected"]}}}"""), asPacket: false)
            );
        });
    }

    [FactNeeding(SharedFiles.Folder)]
    public void Every_packet_has_its_tags_and_checksum() => Assert.All(Rows(packets: true), row =>
        {
            JsonElement expected = JsonElement.Parse(row["expected"]);
            byte[] packet = Hex.Bytes(row["value_hex"]);
            List<uint> tags = [];
            foreach (KlvItem item in Packets.Decode(packet, KlvDecodeOptions.IgnoreChecksum))
            {
                tags.Add(item.Tag!.Value);
            }

            Assert.Equal(expected.GetProperty("tags").EnumerateArray().Select(tag => tag.GetUInt32()), tags);
            Assert.Equal(expected.GetProperty("computed").GetString(), $"{KlvChecksum.Sum16(packet.AsSpan(..^2)):X4}");
            Assert.Equal(
                expected.GetProperty("computed").GetString() == expected.GetProperty("stored").GetString(),
                UasDatalinkDecoder.TryDecode(packet, out _, out _)
            );
        });

    [FactNeeding(SharedFiles.Folder)]
    public void The_definition_has_every_item_of_the_table() => Assert.All(SharedFiles.Table("reference/st0601.tsv"), row =>
        {
            KlvItemDescriptor item = Uas.FindItem(int.Parse(row["tag"], CultureInfo.InvariantCulture))!;
            Assert.Equal(row["repeatable"] == "yes", item.Repeats);
            Assert.Equal(row["mapped_min"], item.Minimum?.ToString(CultureInfo.InvariantCulture) ?? "");
            Assert.Equal(row["mapped_max"], item.Maximum?.ToString(CultureInfo.InvariantCulture) ?? "");
            Assert.True(item.Type != KlvType.Bytes || item.Tag == 66, $"{item} is untyped");
        });

    private static byte[] ItemOf(int tag, string value) => Hex.Bytes(Packets.Item(tag < 128 ? $"{tag:X2}" : $"81{tag - 128:X2}", value));

    /// <summary>Where this table groups a pack's fields otherwise than the definition does, or fills in a default.</summary>
    private static JsonNode? Regroup(int tag, JsonNode? value)
    {
        JsonNode?[] elements = value is JsonArray list ? [.. list] : [value];
        foreach (JsonObject pack in elements.OfType<JsonObject>())
        {
            if (tag == 140 && pack.Remove("status", out JsonNode? status))
            {
                pack["general"] = (int)status! & 0xFF;
                pack["engagement"] = (int)status! >> 8;
            }
            else if (tag == 141 && pack.Remove("location", out JsonNode? location))
            {
                location!.AsObject().ToList().ForEach(member => pack[member.Key] = member.Value!.DeepClone());
            }
            else if (tag == 143 && pack.Remove("universalId", out JsonNode? uuid))
            {
                pack["uuid"] = Guid.Parse((string)uuid!).ToString();
            }
            else if (tag == 127)
            {
                pack["denominator"] ??= 1;
            }
            else if (tag == 102)
            {
                pack["size"] = pack["sigma"]!.AsArray().Count;
                pack["rho"] = new JsonArray([.. pack["rho"]!.AsArray().Select(rho => rho?.DeepClone() ?? 0)]);
            }
        }

        return value;
    }
}
