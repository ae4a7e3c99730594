using CsCheck;
using Misb.Carriage.Transport;
using static Misb.Carriage.Tests.Transport.StreamBuilder;
using static Misb.Carriage.Transport.TransportRules;

namespace Misb.Carriage.Tests.Transport;

/// <summary>What happens to transport packets on their way.</summary>
public class TransportDamageTests
{
    private static readonly byte[] A = Filled(0xA1);
    private static readonly byte[] B = Filled(0xB2, 500);
    private static readonly byte[] C = Filled(0xC3);

    // Packets 0 and 1 are tables, 2 is A, 3 to 5 are B, and 6 to 8 are C, A and C.
    private static StreamBuilder Sound() => StreamBuilder.Asynchronous().Async(A).Async(B).Async(C).Async(A).Async(C);

    [Theory]
    [InlineData(188, 0)]
    [InlineData(192, 0)]
    [InlineData(192, 0x47)]
    [InlineData(204, 0)]
    public void Every_packet_size_is_read_from_any_starting_byte(int size, byte filler)
    {
        byte[] bytes = Sound().ToBytes(size, filler);
        new Demultiplexed(bytes, chunkSize: 1).Gives(A, B, C, A, C).Finds();
        for (int start = 0; start <= 2 * size; start++)
        {
            Assert.Equal([A, B, C, A, C], KlvMedia.ReadPackets(new MemoryStream(bytes[start..])).Select(packet => packet.Bytes.ToArray()));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_lost_flagged_or_scrambled_packet_costs_only_its_unit(int index)
    {
        StreamBuilder lost = Sound(),
            flagged = Sound(),
            scrambled = Sound();
        lost.Packets.RemoveAt(index);
        flagged.Packets[index][1] |= 0x80;
        scrambled.Packets[index][3] |= 0x80;

        new Demultiplexed(lost).Gives(A, C, A, C).Finds(PacketsLost);
        new Demultiplexed(flagged).Gives(A, C, A, C).Finds(PacketDamaged, PacketsLost);
        new Demultiplexed(scrambled).Gives(A, C, A, C).Finds(Scrambled);
    }

    [Fact]
    public void A_duplicate_is_dropped_but_a_stalled_counter_is_not_taken_for_one()
    {
        StreamBuilder doubled = Sound(),
            stalled = Sound();
        doubled.Packets.Insert(4, doubled.Packets[4]);
        doubled.Packets.Insert(2, doubled.Packets[2]);
        stalled.Packets.ForEach(packet => packet[3] &= 0xF0);

        new Demultiplexed(doubled).Gives(A, B, C, A, C).Finds();
        Assert.All(new Demultiplexed(stalled).Gives(A, B, C, A, C).Findings, finding => Assert.Equal(PacketsLost, finding.Rule));
    }

    [Fact]
    public void Whole_packets_behind_a_loss_in_the_same_pes_packet_are_kept()
    {
        StreamBuilder plain = StreamBuilder.Asynchronous().Async([.. A, .. B, .. C]);
        StreamBuilder cells = StreamBuilder.Synchronous().Sync([.. Cell(0, A), .. Cell(1, B), .. Cell(2, C)]);
        plain.Packets.RemoveAt(3);
        cells.Packets.RemoveAt(3);

        new Demultiplexed(plain).Gives(A, C);
        new Demultiplexed(cells).Gives(A, C);
    }

    [Fact]
    public void The_items_of_a_damaged_universal_set_are_not_taken_for_packets()
    {
        byte[] item = Hex.Bytes("060E2B34010101010701020103020000 03 010203");
        byte[] set = [.. Hex.Bytes("060E2B34020101010E01037F01000000 820258"), .. Enumerable.Repeat(item, 30).SelectMany(bytes => bytes)];
        StreamBuilder stream = StreamBuilder.Asynchronous().Async(set).Async(set);
        stream.Packets.RemoveAt(3);

        new Demultiplexed(stream).Gives(set);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(int.MaxValue)]
    public void Junk_between_packets_costs_nothing(int chunkSize)
    {
        byte[] bytes = Sound().ToBytes();

        Demultiplexed read = new Demultiplexed([.. bytes[..(4 * 188)], .. "no GOP here"u8, .. bytes[(4 * 188)..]], chunkSize)
            .Gives(A, B, C, A, C)
            .Finds(SyncLost);

        Assert.Equal((4 * 188L, "11 bytes"), (read.Findings[0].Offset, read.Findings[0].Message[..8]));
    }

    [Theory]
    [InlineData(188)]
    [InlineData(192)]
    [InlineData(204)]
    public void Junk_costs_nothing_wherever_it_lies_in_a_large_chunk(int size)
    {
        StreamBuilder stream = StreamBuilder.Asynchronous();
        byte[][] packets = [.. Enumerable.Range(0, 40).Select(index => Filled((byte)index))];
        Array.ForEach(packets, packet => stream.Async(packet));
        byte[] bytes = stream.ToBytes(size);

        for (int index = 4; index < 38; index++)
        {
            new Demultiplexed([.. bytes[..(index * size)], .. new byte[index * 31], .. bytes[(index * size)..]], chunkSize: 2049 + index)
                .Gives(packets)
                .Finds(SyncLost);
        }
    }

    [Fact]
    public void A_packet_that_is_cut_short_costs_only_its_unit()
    {
        byte[] bytes = Sound().ToBytes();

        new Demultiplexed([.. bytes[..((5 * 188) + 100)], .. bytes[(6 * 188)..]]).Gives(A, C, A, C).Finds(SyncLost, PacketsLost);
        new Demultiplexed(bytes[..((4 * 188) + 100)]).Gives(A).Finds(SyncLost, PesDamaged);
    }

    [Fact]
    public void Bare_packets_with_a_sync_byte_every_188_bytes_are_not_a_transport_stream()
    {
        byte[] packet = Filled(0x17, 188 - 20);
        packet[30] = 0x47;

        Assert.Equal(20, KlvMedia.ReadPackets(new MemoryStream([.. Enumerable.Repeat(packet, 20).SelectMany(bytes => bytes)])).Count());
    }

    [Fact]
    public void A_packet_is_delivered_with_its_last_byte_even_without_a_pes_length()
    {
        int count = 0;
        new TransportDemultiplexer(_ => count++).Push(StreamBuilder.Asynchronous().Pes(KlvPid, 0xBD, B, length: 0).ToBytes());

        Assert.Equal(1, count);
    }

    [Fact]
    public void Nothing_is_allocated_once_the_streams_are_known_even_with_findings()
    {
        var stream = new StreamBuilder();
        for (int i = 0; i < 160; i++)
        {
            stream.Tables((0x1B, VideoPid, ""), (0x06, KlvPid, Registration)).Video(Hex.Bytes("0000000109F0 000001658884"), pts: i).Sync(B);
        }

        byte[] bytes = stream.ToBytes();
        (int packets, int findings) = (0, 0);
        var demultiplexer = new TransportDemultiplexer(
            _ => packets++,
            new MediaReadOptions { OnFinding = _ => findings++, OnVideoTimeStamp = _ => { } }
        );

        Assert.Equal(0, Allocations.Of(() => demultiplexer.Push(bytes)));
        Assert.Equal((4 * 160, 2 + (2 * 4 * 160)), (packets, findings));
    }

    [Fact]
    public void Random_damage_never_throws_and_the_stream_behind_it_is_read()
    {
        byte[] sound = StreamBuilder
            .Synchronous()
            .Video(Hex.Bytes("0000000109F0 00000106051C 000001658884"), 1)
            .Sync([.. Cell(0, A), .. Cell(1, B)])
            .Async(B)
            .ToBytes();
        byte[] tail = new StreamBuilder().Pes(0x555, 0xBD, A).Pes(0x555, 0xBD, A).Pes(0x555, 0xBD, A).Pes(0x555, 0xBD, C).ToBytes();

        var damage = Gen.Select(Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte).Array[1, 40], Gen.Int[0, sound.Length], Gen.Int[1, 400]);
        var random = new PCG(1, 4609);
        for (int run = 0; run < 1000; run++)
        {
            ((int Position, byte Value)[] changes, int length, int chunkSize) = damage.Generate(random, null, out _);
            byte[] bytes = [.. sound];
            Array.ForEach(changes, change => bytes[change.Position] = change.Value);

            Assert.Contains(new Demultiplexed([.. bytes[..length], .. tail], chunkSize).Packets, packet =>
                packet.Bytes.Span.SequenceEqual(C)
            );
        }
    }
}
