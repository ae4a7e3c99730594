using System.IO.Compression;
using Misb.Carriage.Gimi;
using Misb.Carriage.Telemetry;
using Misb.Carriage.Tests.Gimi;
using Misb.Carriage.Tests.Transport;
using static Misb.Carriage.Tests.Transport.StreamBuilder;

namespace Misb.Carriage.Tests.Robustness;

/// <summary>Small inputs that ask for much memory or work.</summary>
public class LimitTests
{
    [Fact]
    public void Services_past_the_limit_share_a_buffer_and_keep_their_whole_packets()
    {
        byte[] cells = [.. Enumerable.Range(0, 256).SelectMany(id => Cell(id, Filled(1, 0), service: (byte)id))];
        byte[] stream = Enumerable
            .Range(0x100, 60)
            .Aggregate(new StreamBuilder(), (builder, pid) => builder.Pes(pid, 0xFC, cells, 9000))
            .ToBytes();
        int count = 0;

        Assert.InRange(AllocatedBy(() => new Misb.Carriage.Transport.TransportDemultiplexer(_ => count++).Push(stream)), 0, 4 << 20);
        Assert.Equal(60 * 256, count);
    }

    [Fact]
    public void Programs_past_the_limit_are_passed_over()
    {
        var stream = new StreamBuilder();
        for (int section = 0; section < 5; section++)
        {
            stream.Section(
                0,
                0,
                [
                    0,
                    7,
                    0xC1,
                    (byte)section,
                    4,
                    .. Enumerable.Range(1 + (section * 250), 250).SelectMany(program => (byte[])[.. Word(program), 0xE0, 0x20]),
                ]
            );
        }

        var read = new Demultiplexed(stream);

        Assert.Equal(1024, read.Demultiplexer.Tables.PmtPids.Count);
        Assert.Contains("limit", Assert.Single(read.Findings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Samples_that_all_share_their_bytes_are_refused()
    {
        var file = BoxNode.Parse(Samples.Everything());
        file["stsz"].Fields = [0, 0, 0, 0, .. BoxNode.U32(40_000), .. BoxNode.U32(10_000)];
        file["stsc"].Fields = Hex.Bytes("00000000 00000001 00000001 00000001 00000001");
        file["stco"].Fields = [0, 0, 0, 0, .. BoxNode.U32(10_000), .. new byte[40_000]];

        Assert.Contains(
            "share their bytes",
            Assert.Throws<InvalidDataException>(() => Samples.Read(file.ToBytes())).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Brotli_bombs_take_no_memory_and_many_are_cut_short()
    {
        var bomb = new MemoryStream();
        using (var brotli = new BrotliStream(bomb, CompressionLevel.Fastest))
        {
            brotli.Write(new byte[65 << 20]);
        }

        var tree = BoxNode.Parse(
            Samples.Write(writer => Array.ForEach(new int[6], _ => writer.AddTurtle(Samples.TurtleText, compress: true)))
        );
        Array.ForEach([1, 2, 3, 4, 5, 6], id => tree["meta"].SetData(id, bomb.ToArray()));
        GimiFile file = Samples.Read(tree.ToBytes());
        string[] refusals = [];

        Assert.InRange(
            AllocatedBy(() =>
                refusals = [.. file.Items.Take(6).Select(item => Assert.Throws<InvalidDataException>(item.ReadText).Message)]
            ),
            0,
            4 << 20
        );
        Assert.StartsWith("Item 1 decompresses", refusals[0], StringComparison.Ordinal);
        Assert.StartsWith("With Item 6, the items of the file", refusals[5], StringComparison.Ordinal);
    }

    // Scanning the row anew for each line would take many minutes.
    [Fact]
    public void A_quote_left_open_in_a_long_log_is_refused()
    {
        byte[] log = [.. "2,3\n1224807209913000,\""u8, .. Enumerable.Repeat("1,a\n"u8.ToArray(), 500_000).SelectMany(line => line)];

        Assert.StartsWith(
            "Row 2",
            Assert.Throws<TelemetryException>(() => TelemetryReader.ReadPackets(new MemoryStream(log)).Count()).Message,
            StringComparison.Ordinal
        );
    }

    private static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
