using CsCheck;
using static Misb.Carriage.Tests.Rtp.RtpSamples;

namespace Misb.Carriage.Tests.Rtp;

public class RtpKlvTests
{
    [Fact]
    public void A_unit_shares_a_time_stamp_and_ends_at_the_marker()
    {
        byte[] unit = Carried.Packet(1, 100);
        var packetizer = new RtpKlvPacketizer(payloadType: 97, maxPacketSize: 112) { SequenceNumber = 65535, Ssrc = 0x12345678 };
        List<byte[]> packets = [];

        foreach (ReadOnlyMemory<byte> packet in packetizer.Packetize(unit, 90000))
        {
            packets.Add(packet.ToArray());
        }

        Assert.Equal(
            [
                [.. Hex.Bytes("8061 FFFF 00015F90 12345678"), .. unit[..100]],
                [.. Hex.Bytes("80E1 0000 00015F90 12345678"), .. unit[100..]],
            ],
            packets
        );
        _ = Assert.Throws<ArgumentException>("klv", () => packetizer.Packetize(unit.AsMemory(..50), 0));
    }

    [Fact]
    public void Contributors_extension_padding_and_control_packets_are_stepped_over()
    {
        byte[][] klv = Units(2, 20);
        byte[] packet = [.. Hex.Bytes("B1E0 0001 00000BB8 00000007 00000009 BEDE0001 11223344"), .. klv[0], .. klv[1], 0xFF, 0xFF, 3];

        Carried carried = Depacketize([Hex.Bytes("80C8 0006 00000007 00000000"), packet, [1, 2, 3]]);

        Assert.Equal(klv, carried.Klv);
        Assert.Equal([(3000, 36), (3000, 73)], carried.Packets.Select(each => (each.Pts, each.Offset)));
        Assert.Equal(["MISB5101"], carried.Rules);
    }

    [Fact]
    public void Reordered_and_repeated_packets_lose_nothing_across_the_wrap()
    {
        byte[][] units = Units(60, 250);
        List<byte[]> packets = Packetize(units, firstSequence: 65500);
        Gen.Int[0, 60]
            .Array[packets.Count * 2]
            .SampleSeeded(
                delays =>
                {
                    IEnumerable<byte[]> shuffled = packets
                        .Concat(packets)
                        .Select((packet, i) => (packet, At: (i % packets.Count) + delays[i]))
                        .OrderBy(sent => sent.At)
                        .Select(sent => sent.packet);
                    Carried carried = Depacketize([packets[0], .. shuffled]);
                    Assert.Equal(units, carried.Klv);
                    Assert.Empty(carried.Findings);
                },
                count: 50
            );
    }

    [Theory]
    [InlineData(20, 1)]
    [InlineData(250, 3)]
    public void Loss_costs_exactly_the_units_that_it_hits(int valueSize, int packetsPerUnit)
    {
        byte[][] units = Units(40, valueSize);
        List<byte[]> packets = Packetize(units);
        Gen.Int[1, packets.Count - 2]
            .Array[1, 12]
            .SampleSeeded(
                lost =>
                {
                    Carried carried = Depacketize(packets.Where((_, index) => !lost.Contains(index)));
                    Assert.Equal(units.Where((_, unit) => !lost.Any(index => index / packetsPerUnit == unit)), carried.Klv);
                    Assert.Contains("MISB5102", carried.Rules);
                },
                count: 100
            );
    }

    [Fact]
    public void A_damaged_unit_is_dropped_whole_though_its_first_packet_is_sound()
    {
        byte[] next = Carried.Packet(3);
        List<byte[]> packets = Packetize([
            [.. Carried.Packet(1), .. Carried.Packet(2, 200)],
            next,
        ]);
        packets.RemoveAt(1);

        Carried carried = Depacketize(packets);

        Assert.Equal([next], carried.Klv);
        Assert.Equal(["MISB5102", "MISB5103"], carried.Rules);
    }

    [Fact]
    public void The_tail_of_a_universal_set_is_not_taken_for_a_unit()
    {
        byte[] item = Carried.Packet(1, 66, "06.0E.2B.34.01.01.01.01.0E.01.03.7F.01.00.00.00");
        List<byte[]> packets = Packetize([
            Carried.Packet(0),
            Carried.Item("06.0E.2B.34.02.01.01.01.0E.01.03.7F.01.00.00.00", [.. item, .. item[..16], 0]),
        ]);
        packets.RemoveAt(1);

        Carried carried = Depacketize(packets);

        Assert.Equal([Carried.Packet(0)], carried.Klv);
        Assert.Equal(["MISB5102", "MISB5103"], carried.Rules);
    }

    [Fact]
    public void A_long_gap_is_counted_and_a_flush_ends_the_wait()
    {
        byte[][] units = Units(300, 20);
        List<byte[]> packets = Packetize(units);
        var carried = new Carried();
        var depacketizer = new RtpKlvDepacketizer(carried.Add, carried.Findings.Add);

        depacketizer.Push(packets[0]);
        depacketizer.Push(packets[299]);
        Assert.Equal([units[0]], carried.Klv);
        depacketizer.Flush();

        Assert.Equal([units[0], units[299]], carried.Klv);
        Assert.StartsWith("298 packets are missing", Assert.Single(carried.Findings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(7u, new[] { "MISB5105" })]
    [InlineData(8u, new string[0])]
    public void A_sender_that_starts_again_is_followed(uint ssrc, string[] rules)
    {
        byte[][] units = Units(3, 20);

        Carried carried = Depacketize([.. Packetize(units, firstSequence: 100), .. Packetize(units, firstSequence: 40000, ssrc)]);

        Assert.Equal([.. units, .. units], carried.Klv);
        Assert.Equal(rules, carried.Rules);
    }

    [Fact]
    public void One_stray_packet_does_not_disturb_the_stream()
    {
        byte[][] units = Units(3, 20);
        List<byte[]> packets = Packetize(units);
        packets.Insert(1, Packetize([Carried.Packet(9)], firstSequence: 20000)[0]);

        Carried carried = Depacketize(packets);

        Assert.Equal(units, carried.Klv);
        Assert.Equal(["MISB5105"], carried.Rules);
    }

    [Fact]
    public void Without_markers_the_time_stamp_ends_a_unit()
    {
        byte[][] units = Units(2, 150);
        List<byte[]> packets = Packetize(units);
        packets.ForEach(packet => packet[1] &= 0x7F);

        Carried carried = Depacketize(packets);

        Assert.Equal(units, carried.Klv);
        Assert.Equal(["MISB5104", "MISB5104"], carried.Rules);
    }

    [Fact]
    public void A_unit_without_end_is_given_up_at_the_limit()
    {
        byte[] packet = [0x80, 96, .. new byte[60010]];

        Carried carried = Depacketize(
            Enumerable
                .Range(0, 300)
                .Select(number =>
                {
                    (packet[2], packet[3]) = ((byte)(number >> 8), (byte)number);
                    return packet;
                })
        );

        Assert.Contains("16 MiB", Assert.Single(carried.Findings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Sending_and_receiving_do_not_allocate()
    {
        byte[] unit = Carried.Packet(1, 3000);
        int received = 0;
        var packetizer = new RtpKlvPacketizer();
        var depacketizer = new RtpKlvDepacketizer(_ => received++);

        Assert.Equal(
            0,
            Allocations.Of(() =>
            {
                foreach (ReadOnlyMemory<byte> packet in packetizer.Packetize(unit, 0))
                {
                    depacketizer.Push(packet.Span);
                }
            })
        );
        Assert.Equal(4, received);
    }

    private static Carried Depacketize(IEnumerable<byte[]> packets)
    {
        var carried = new Carried();
        var depacketizer = new RtpKlvDepacketizer(carried.Add, carried.Findings.Add);
        foreach (byte[] packet in packets)
        {
            depacketizer.Push(packet);
        }

        depacketizer.Complete();
        return carried;
    }
}
