using System.Security.Cryptography;
using System.Text.Json;
using Misb.Carriage.Transport;
using Misb.Klv;

namespace Misb.Carriage.Tests.Transport;

public class TransportCorpusTests
{
    public static TheoryData<string> Files =>
        [
            "aphill-eg0104.ts",
            "foreman-sync.ts",
            "foreman-sync-label.ts",
            "generated-ffmpeg.m2ts",
            "generated-gstreamer.m2ts",
            "jmisb-generator.ts",
            "kwiver-h264.ts",
            "kwiver-h265.ts",
            "kwiver-mpeg2.ts",
            "kwiver-no-klv.ts",
            "osh-vrsg-vmti.ts",
        ];

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Files))]
    public void Packets_and_time_stamps_are_as_expected_whatever_the_chunk_size(string name)
    {
        byte[] bytes = SharedFiles.Bytes($"corpus/{name}");
        JsonElement expected = SharedFiles.Expected($"corpus/{name}");
        foreach (int chunkSize in new[] { 1, 187, 1316, int.MaxValue })
        {
            var read = new Demultiplexed(bytes, chunkSize);

            AssertPackets(expected, read.Packets);
            Assert.All(read.Packets, packet => Assert.Equal(0x06, bytes[packet.Offset]));
            JsonElement stamps = expected.GetProperty("misp_video_time_stamps");
            Assert.Equal(stamps.GetProperty("count").GetInt32(), read.TimeStamps.Count);
            if (read.TimeStamps.Count > 0)
            {
                Assert.Equal(stamps.GetProperty("first").GetUInt64(), read.TimeStamps[0].Time.Microseconds);
                Assert.Equal(stamps.GetProperty("last").GetUInt64(), read.TimeStamps[^1].Time.Microseconds);
                Assert.Equal(
                    stamps.GetProperty("status_bytes").EnumerateArray().Select(status => status.GetByte()),
                    read.TimeStamps.Select(stamp => stamp.Status).Distinct()
                );
                Assert.All(read.TimeStamps, stamp => Assert.Equal(stamps.GetProperty("pid").GetInt32(), stamp.StreamId));
            }

            AssertPackets(expected, [.. KlvMedia.ReadPackets(new TrickleStream(bytes, Math.Max(chunkSize, 13)))]);
        }
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Files))]
    public void Tables_pictures_and_deviations_are_as_expected(string name)
    {
        var read = new Demultiplexed(SharedFiles.Bytes($"corpus/{name}"));
        JsonElement expected = SharedFiles.Expected($"corpus/{name}");

        JsonElement[] streams = [.. expected.GetProperty("container").GetProperty("programs")[0].GetProperty("streams").EnumerateArray()];
        Assert.Equal(
            streams.Select(stream =>
                $"{stream.GetProperty("pid")} {stream.GetProperty("stream_type")} "
                + string.Concat(stream.GetProperty("descriptors").EnumerateArray())
            ),
            Assert
                .Single(read.Demultiplexer.Tables.Programs)
                .Elements.Select(element => $"{element.Pid} {element.StreamType} {Convert.ToHexStringLower(element.DescriptorLoop)}")
        );
        Assert.Equal(streams[0].GetProperty("pes_packets").GetInt32(), read.Pictures.Count);
        Assert.All(read.Pictures, picture => Assert.True(picture is { Pts: not null, IsDamaged: false }));

        Dictionary<string, KlvRule> rules = new()
        {
            ["async-stream-id"] = TransportRules.AsyncStreamId,
            ["async-has-pts"] = TransportRules.AsyncHasPts,
            ["async-alignment-flag"] = TransportRules.AsyncAlignment,
            ["au-sequence-not-incrementing"] = TransportRules.CellSequence,
        };
        Assert.Equal(
            expected
                .GetProperty("deviations")
                .EnumerateArray()
                .Where(deviation => rules.ContainsKey(deviation.GetProperty("id").GetString()!))
                .Select(deviation => (rules[deviation.GetProperty("id").GetString()!].Id, deviation.GetProperty("count").GetInt32()))
                .Order(),
            read.Findings.Where(finding => finding.Severity == KlvSeverity.Error)
                .CountBy(finding => finding.Rule.Id)
                .Select(rule => (rule.Key, rule.Value))
                .Order()
        );
    }

    private static void AssertPackets(JsonElement expected, List<CarriedPacket> packets)
    {
        JsonElement[] streams = [.. expected.GetProperty("klv_streams").EnumerateArray()];
        Assert.Equal(streams.Sum(stream => stream.GetProperty("packet_count").GetInt32()), packets.Count);
        foreach (JsonElement stream in streams)
        {
            CarriedPacket[] own = [.. packets.Where(packet => packet.StreamId == stream.GetProperty("pid").GetInt32())];
            Assert.Equal(
                stream.GetProperty("klv_sha256").GetString(),
                Convert.ToHexStringLower(SHA256.HashData(own.SelectMany(packet => packet.Bytes.ToArray()).ToArray()))
            );
            Assert.Equal((PtsOf(stream, "first_pts"), PtsOf(stream, "last_pts")), (own[0].Pts, own[^1].Pts));
        }
    }

    private static long? PtsOf(JsonElement stream, string name) =>
        stream.TryGetProperty(name, out JsonElement pts) && pts.ValueKind == JsonValueKind.Number ? pts.GetInt64() : null;
}
