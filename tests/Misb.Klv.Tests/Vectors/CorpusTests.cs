using System.Text.Json;
using System.Text.Json.Nodes;

namespace Misb.Klv.Tests;

public class CorpusTests
{
    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("day-flight.klv", "MISB3012")]
    [InlineData("rp1302-example.klv", "MISB2001 MISB2004 MISB3008 MISB3010")]
    [InlineData("st0902-dynamic.klv", "")]
    [InlineData("st0902-full.klv", "")]
    [InlineData("st0902-full-bad-checksum.klv", "MISB3008")]
    public void St0601_files_give_their_values_and_faults(string file, string rules)
    {
        JsonElement expected = SharedFiles.Expected($"corpus/{file}").GetProperty("klv_streams")[0];
        List<byte[]> packets = Split(file);
        Assert.Equal(expected.GetProperty("packet_count").GetInt32(), packets.Count);
        Assert.Equal(
            expected.GetProperty("checksums").GetProperty("good").GetInt32(),
            packets.Count(packet => StandardSets.Catalog.TryDecode(packet, out _, out _))
        );
        foreach (JsonElement sample in new[] { "first", "middle", "last" }.Select(expected.GetProperty("st0601").GetProperty))
        {
            KlvSet set = Packets.Decode(packets[sample.GetProperty("index").GetInt32()], KlvDecodeOptions.IgnoreChecksum);
            JsonObject actual = JsonNode.Parse(KlvJson.ToJson(set, numeric: true))!.AsObject();
            foreach (KlvItem item in set)
            {
                Assert.Equal(sample.GetProperty("raw").GetProperty($"{item.Tag}").GetString(), Hex.Of(item.Bytes), ignoreCase: true);
            }

            // The corpus gives no values for packs, links and unknown tags.
            actual.Remove("94");
            actual["48"]
                ?.AsObject()
                .Where(member => member.Value is JsonArray or JsonObject)
                .ToList()
                .ForEach(member => actual["48"]!.AsObject().Remove(member.Key));
            JsonObject values = JsonNode.Parse(sample.GetProperty("values").GetRawText())!.AsObject();
            Array.ForEach(["20", "21", "34"], tag => values["48"]?.AsObject().Remove(tag));
            JsonAssert.Equal(values, actual);
            Assert.Equal(rules, string.Join(' ', Packets.Ids(set.Validate()).Distinct().Order()));
        }
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("day-flight.klv")]
    [InlineData("jmisb-vmti.klv")]
    [InlineData("st0902-dynamic.klv")]
    [InlineData("st0902-full.klv")]
    public void Packets_survive_json(string file) =>
        Assert.All(Split(file), packet => Assert.Equal(packet, Packets.ThroughJson(Packets.Decode(packet))));

    private static List<byte[]> Split(string file)
    {
        using FileStream stream = File.OpenRead(SharedFiles.PathOf($"corpus/{file}"));
        return
        [
            .. KlvStreamReader.ReadPackets(stream, finding => Assert.Fail(finding.ToString())).Select(packet => packet.Bytes.ToArray()),
        ];
    }
}
