using System.Buffers.Binary;
using Misb.Carriage.Tests.Transport;

namespace Misb.Carriage.Tests.Robustness;

/// <summary>Whatever a cut or a loss does not touch still comes out, and nothing else does.</summary>
public class CorpusDamageTests
{
    private const int Rounds = 40;

    public static TheoryData<string> Streams => TransportCorpusTests.Files;

    public static TheoryData<string> OtherFiles =>
        [
            "corpus/day-flight.klv",
            "corpus/jmisb-vmti.klv",
            "corpus/rp1302-example.klv",
            "corpus/st0902-full.klv",
            "corpus/st0902-full-bad-checksum.klv",
            "corpus/st0902-dynamic.klv",
            "corpus/generated-rtp.pcap",
            "corpus/generated-rtp.sdp",
            "corpus-gimi/still-basic.heif",
            "corpus-gimi/still-idat.heif",
            "corpus-gimi/sequence-basic.mp4",
            "corpus-gimi/sequence-full.mp4",
            "corpus-gimi/not-gimi-gpac.mp4",
        ];

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Streams))]
    public void A_stream_that_is_cut_keeps_the_packets_on_either_side(string name)
    {
        var stream = new Layout(name);
        foreach (int cut in Cuts(stream.Bytes.Length, stream.Packets.Select(placed => placed.Packet)))
        {
            stream.AssertKeeps(Read(stream.Bytes, 0, cut), placed => (placed.Carriers[^1] + 1) * stream.Size <= cut);

            // It takes a few packets to recognise a transport stream.
            int start = Math.Min(cut, stream.Bytes.Length - (4 * stream.Size));
            stream.AssertKeeps(Read(stream.Bytes, start, stream.Bytes.Length), placed => placed.PesStart * stream.Size >= start);
        }
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(Streams))]
    public void A_stream_that_loses_transport_packets_keeps_the_klv_in_the_others(string name)
    {
        var stream = new Layout(name);
        var random = new Random(188);
        foreach (int oneIn in (int[])[4, 10, 10, 30, 30, 100])
        {
            HashSet<int> lost = [.. Enumerable.Range(0, stream.Bytes.Length / stream.Size).Where(_ => random.Next(oneIn) == 0)];
            var rest = new MemoryStream();
            foreach (int index in Enumerable.Range(0, stream.Bytes.Length / stream.Size).Except(lost))
            {
                rest.Write(stream.Bytes, index * stream.Size, stream.Size);
            }

            stream.AssertKeeps(Read(rest.GetBuffer(), 0, (int)rest.Length), placed =>
                !lost.Contains(placed.PesStart) && !lost.Overlaps(placed.Carriers)
            );
        }
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [MemberData(nameof(OtherFiles))]
    public void A_file_that_is_cut_keeps_the_packets_before_the_cut(string name)
    {
        byte[] bytes = SharedFiles.Bytes(name);
        List<CarriedPacket> all = Read(bytes, 0, bytes.Length);
        long indexEnd = name.StartsWith("corpus-gimi", StringComparison.Ordinal) ? EndOfIndex(bytes) : 0;

        // A datagram may hold the ends of several packets.
        int margin = name.EndsWith(".pcap", StringComparison.Ordinal) ? 1500 : 0;
        foreach (int cut in Cuts(bytes.Length, all))
        {
            HashSet<(long, string)> read = [.. Read(bytes, 0, cut).Select(Identify)];

            Assert.Subset(all.Select(Identify).ToHashSet(), read);
            Assert.Superset(
                all.Where(packet => cut >= indexEnd && packet.Offset + packet.Bytes.Length + margin <= cut).Select(Identify).ToHashSet(),
                read
            );
        }
    }

    private static (long, string) Identify(CarriedPacket packet) => (packet.Offset, Hex.Of(packet.Bytes.Span));

    /// <summary>Places all over the file, and as many in and just behind its KLV.</summary>
    private static IEnumerable<int> Cuts(int length, IEnumerable<CarriedPacket> packets)
    {
        var random = new Random(length);
        CarriedPacket[] targets = packets.Any() ? random.GetItems(packets.ToArray(), Rounds / 2) : [];
        return Enumerable
            .Range(0, Rounds / 2)
            .Select(_ => random.Next(length))
            .Concat(targets.Select(packet => (int)Math.Min(length, packet.Offset + random.Next(packet.Bytes.Length + 20))));
    }

    private static long EndOfIndex(byte[] file)
    {
        int end = 0;
        for (int at = 0, size; at < file.Length; at += size)
        {
            size = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at)) switch
            {
                0 => file.Length - at,
                1 => BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at + 12)),
                var plain => plain,
            };
            end = file.AsSpan(at + 4).StartsWith("mdat"u8) ? end : at + size;
        }

        return end;
    }

    private static List<CarriedPacket> Read(byte[] bytes, int start, int end)
    {
        List<CarriedPacket> packets = [];
        Exception? refusal = Record.Exception(() => packets.AddRange(KlvMedia.ReadPackets(new MemoryStream(bytes, start, end - start))));
        Assert.True(refusal is null or InvalidDataException, refusal?.ToString());
        return packets;
    }

    /// <summary>A KLV packet, the transport packet that starts its PES packet, and those that may hold its bytes.</summary>
    private sealed record Placed(CarriedPacket Packet, int PesStart, int[] Carriers)
    {
        public string Text { get; } = Hex.Of(Packet.Bytes.Span);
    }

    private sealed class Layout
    {
        public Layout(string name)
        {
            Bytes = SharedFiles.Bytes($"corpus/{name}");
            Size = Bytes[0] == 0x47 && Bytes[188] == 0x47 ? 188 : 192;
            int Header(int index) => BinaryPrimitives.ReadUInt16BigEndian(Bytes.AsSpan((index * Size) + Size - 187));
            bool StartsPes(int index) => (Header(index) & 0x4000) != 0;
            foreach (
                CarriedPacket[] own in Read(Bytes, 0, Bytes.Length).GroupBy(packet => packet.StreamId).Select(group => group.ToArray())
            )
            {
                int[] onPid = [.. Enumerable.Range(0, Bytes.Length / Size).Where(index => (Header(index) & 0x1FFF) == own[0].StreamId)];
                int[] starts = [.. own.Select(packet => Array.BinarySearch(onPid, (int)(packet.Offset / Size))), onPid.Length];
                foreach ((int i, CarriedPacket packet) in own.Index())
                {
                    int next = starts[i + 1];
                    int end = next == onPid.Length || (next > starts[i] && StartsPes(onPid[next])) ? next : next + 1;
                    Packets.Add(new Placed(packet, onPid[Array.FindLastIndex(onPid, starts[i], StartsPes)], onPid[starts[i]..end]));
                }
            }
        }

        public byte[] Bytes { get; }

        public int Size { get; }

        public List<Placed> Packets { get; } = [];

        public void AssertKeeps(List<CarriedPacket> read, Func<Placed, bool> isUntouched)
        {
            var counts = read.CountBy(packet => Hex.Of(packet.Bytes.Span)).ToDictionary();

            Assert.Subset(Packets.Select(placed => placed.Text).ToHashSet(), counts.Keys.ToHashSet());
            Assert.Empty(
                Packets
                    .Where(isUntouched)
                    .GroupBy(placed => placed.Text)
                    .Where(same => counts.GetValueOrDefault(same.Key) < same.Count())
                    .Select(same => same.First().Packet.Offset)
            );
        }
    }
}
