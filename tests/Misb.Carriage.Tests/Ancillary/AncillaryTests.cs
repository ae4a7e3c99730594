namespace Misb.Carriage.Tests.Ancillary;

public class AncillaryTests
{
    private static readonly byte[] TimeStampPack = Hex.Bytes(
        "06.0E.2B.34.02.05.01.01.0E.01.01.03.11.00.00.00 09 9F 00 04 60 50 58 4E 01 80"
    );

    // What GStreamer 1.22's gst_video_vbi_encoder writes for DID 0x44, SDID 0x04 and the user data 01 00 01 with that pack.
    private static readonly ushort[] GStreamerWords =
    [
        0x000,
        0x3FF,
        0x3FF,
        0x244,
        0x104,
        0x21D,
        0x101,
        0x200,
        0x101,
        0x206,
        0x10E,
        0x22B,
        0x134,
        0x102,
        0x205,
        0x101,
        0x101,
        0x10E,
        0x101,
        0x101,
        0x203,
        0x211,
        0x200,
        0x200,
        0x200,
        0x209,
        0x29F,
        0x200,
        0x104,
        0x260,
        0x250,
        0x158,
        0x24E,
        0x101,
        0x180,
        0x28A,
    ];

    [Fact]
    public void Parity_and_checksum_are_those_of_GStreamer() =>
        Assert.Equal([GStreamerWords], new AncillaryKlvPacker().Pack(TimeStampPack));

    [Fact]
    public void A_packet_is_read_from_a_line_or_alone_or_in_eight_bits()
    {
        var carried = new Carried();
        var unpacker = new AncillaryKlvUnpacker(carried.Add, carried.Findings.Add);
        ushort[] captions = [0x000, 0x3FF, 0x3FF, 0x161, 0x102, 0x101, 0x180, 0x2E4];

        unpacker.PushLine([0x040, .. captions, .. GStreamerWords, 0x040]);
        unpacker.PushPacket(GStreamerWords);
        unpacker.PushPacket(GStreamerWords.AsSpan(3));
        unpacker.PushPacket([.. GStreamerWords[3..^1].Select(word => (byte)word)]);
        unpacker.Complete();

        Assert.Equal(Enumerable.Repeat(TimeStampPack, 4), carried.Klv);
        Assert.Equal(18, carried.Packets[0].Offset);
        Assert.Empty(carried.Findings);
    }

    [Fact]
    public void A_long_packet_is_cut_every_252_bytes_and_counted_from_one()
    {
        byte[] klv = Carried.Packet(1, (252 * 257) - 19 + 1);

        IReadOnlyList<ushort[]> packets = new AncillaryKlvPacker(AncillarySpace.Horizontal).Pack(klv);

        Assert.Equal(258, packets.Count);
        Assert.Equal([0x244, 0x214, 0x2FF, 0x101, 0x200, 0x101], packets[0][3..9]);
        Assert.Equal([0x244, 0x214, 0x104, 0x101, 0x101, 0x102], packets[^1][3..9]);
        Assert.Equal([klv], Unpack(packets).Klv);
    }

    [Fact]
    public void Message_ids_go_round_from_255_to_1()
    {
        byte[][] klv = [.. Enumerable.Range(0, 257).Select(number => Carried.Packet(number))];

        IReadOnlyList<ushort[]> packets = new AncillaryKlvPacker().Pack(Carried.Join(klv));

        Assert.Equal([254, 255, 1, 2], packets.TakeLast(4).Select(packet => packet[6] & 0xFF));
        Assert.Equal(klv, Unpack(packets).Klv);
    }

    [Fact]
    public void Interleaved_messages_are_kept_apart()
    {
        byte[][] klv = [Carried.Packet(1, 300), Carried.Packet(2, 300)];
        IReadOnlyList<ushort[]> packets = new AncillaryKlvPacker().Pack(Carried.Join(klv));

        Carried carried = Unpack([packets[0], packets[2], packets[1], packets[3]]);

        Assert.Equal(klv, carried.Klv);
        Assert.Empty(carried.Findings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_lost_packet_costs_only_its_message(int lost)
    {
        byte[][] klv = [Carried.Packet(1, 600), Carried.Packet(2)];

        Carried carried = Unpack(new AncillaryKlvPacker().Pack(Carried.Join(klv)).Where((_, index) => index != lost));

        Assert.Equal([klv[1]], carried.Klv);
        Assert.Equal(["MISB5504"], carried.Rules);
    }

    [Theory]
    [InlineData(20, 0x001, "MISB5501")]
    [InlineData(20, 0x003, "MISB5502")]
    [InlineData(35, 0x200, "MISB5502")]
    [InlineData(5, 0x060, "MISB5503")]
    public void A_damaged_packet_is_dropped_and_reported(int word, int flippedBits, string rule)
    {
        ushort[] damaged = [.. GStreamerWords];
        damaged[word] ^= (ushort)flippedBits;
        if (rule == "MISB5503")
        {
            damaged = damaged[..^1];
        }

        Carried carried = Unpack([damaged, GStreamerWords]);

        Assert.Equal([TimeStampPack], carried.Klv);
        Assert.Equal([rule], carried.Rules);
    }

    [Fact]
    public void Only_whole_packets_are_packed() =>
        Assert.Throws<ArgumentException>("klv", () => new AncillaryKlvPacker().Pack(TimeStampPack.AsSpan(1)));

    private static Carried Unpack(IEnumerable<ushort[]> packets)
    {
        var carried = new Carried();
        var unpacker = new AncillaryKlvUnpacker(carried.Add, carried.Findings.Add);
        foreach (ushort[] packet in packets)
        {
            unpacker.PushLine(packet);
        }

        unpacker.Complete();
        return carried;
    }
}
