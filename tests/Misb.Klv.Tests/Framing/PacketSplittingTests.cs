using System.Buffers;
using System.IO.Pipelines;
using CsCheck;

namespace Misb.Klv.Tests;

public class PacketSplittingTests
{
    private static readonly byte[] First = Packets.Uas("0303414141");
    private static readonly byte[] Second = Packets.Uas(Packets.Item("03", new string('4', 240)));

    // Its Security set links to the ST 0601 key, so a whole key lies inside its value.
    private static readonly byte[] HoldingAKey = Packets.Uas(Packets.Item("30", "1510" + Packets.UasKey + "010101"));

    [Fact]
    public void Junk_between_packets_is_skipped_and_reported()
    {
        (List<byte[]> packets, List<KlvFinding> findings) = Split([
            0xFF,
            0x06,
            0x0E,
            .. First,
            0x06,
            0x0E,
            0x2B,
            0x34,
            0xEE,
            .. Second,
            0x00,
        ]);

        Assert.Equal([First, Second], packets);
        Assert.Equal(
            [
                (0, "Skipped 3 bytes that are not KLV"),
                (3 + First.Length, "Skipped 5 bytes that are not KLV"),
                (8 + First.Length + Second.Length, "Skipped 1 bytes that are not KLV"),
            ],
            findings.Select(finding => ((int)finding.Offset, finding.Message))
        );
    }

    [Fact]
    public void A_key_inside_a_value_is_not_a_packet_even_when_junk_follows() =>
        Assert.Equal([HoldingAKey, HoldingAKey, First], Split([.. HoldingAKey, .. HoldingAKey, 1, 2, 3, 4, 5, 6, .. First]).Packets);

    [Fact]
    public void Packets_swallowed_by_one_that_was_cut_are_found_again()
    {
        for (int cut = 1; cut < Second.Length; cut++)
        {
            (List<byte[]> packets, List<KlvFinding> findings) = Split([.. Second[..cut], .. First, .. First, .. First, .. Second]);

            // A cut whose claimed length ends exactly on a later key cannot be told from a whole packet.
            if ((Second.Length - cut) % First.Length != 0)
            {
                Assert.Equal([First, First, First, Second], packets.Where(packet => StandardSets.Catalog.TryDecode(packet, out _, out _)));
                Assert.NotEmpty(findings);
            }
        }
    }

    [Theory]
    [InlineData("88FFFFFFFFFFFFFFFF", "MISB3001")]
    [InlineData("847FFFFFFF", "MISB3003")]
    [InlineData("80", "MISB3001")]
    [InlineData("83FFFF00", "MISB3002")]
    public void An_absurd_length_costs_only_its_packet(string length, string rule)
    {
        (List<byte[]> packets, List<KlvFinding> findings) = Split([.. Hex.Bytes(Packets.UasKey + length), .. First]);

        Assert.Equal([First], packets);
        Assert.Equal(rule, findings[0].Rule.Id);
    }

    [Fact]
    public void A_packet_cut_by_the_end_is_reported()
    {
        (List<byte[]> packets, List<KlvFinding> findings) = Split([.. First, .. Second[..40]]);

        Assert.Equal([First], packets);
        Assert.Equal($"The packet ends after 40 bytes of {Second.Length}", Assert.Single(findings).Message);
    }

    [Fact]
    public void The_size_of_chunks_changes_nothing()
    {
        Gen<byte[]> piece = Gen.OneOf(
            Gen.Int[0, 2].Select(index => new[] { First, Second, HoldingAKey }[index]),
            Gen.Byte.Array[0, 9],
            Gen.Int[1, HoldingAKey.Length].Select(cut => HoldingAKey[..cut])
        );
        Gen.Select(piece.Array[0, 8], Gen.Int[1, 70])
            .SampleSeeded(
                input =>
                {
                    (byte[][] pieces, int size) = input;
                    byte[] stream = [.. pieces.SelectMany(bytes => bytes)];
                    List<KlvFinding> findings = [];
                    List<byte[]> packets = [];
                    var splitter = new KlvSplitter(findings.Add);
                    foreach (byte[]? chunk in stream.Chunk(size).Append(null))
                    {
                        splitter.Append(new ReadOnlySequence<byte>(chunk ?? []));
                        if (chunk is null)
                        {
                            splitter.Complete();
                        }

                        while (splitter.TryRead(out KlvPacket packet))
                        {
                            Assert.Equal(stream.AsSpan((int)packet.Offset, packet.Bytes.Length), packet.Bytes.Span);
                            packets.Add(packet.Bytes.ToArray());
                        }
                    }

                    Assert.Equal(Split(stream).Packets, packets);
                    Assert.Equal(Split(stream).Findings, findings);
                },
                count: 5000
            );
    }

    [Fact]
    public async Task A_live_stream_gives_each_packet_as_soon_as_it_is_whole()
    {
        var pipe = new Pipe();
        await using IAsyncEnumerator<KlvPacket> packets = KlvStreamReader.ReadPacketsAsync(pipe.Reader.AsStream()).GetAsyncEnumerator();
        await pipe.Writer.WriteAsync(First);

        Assert.True(await packets.MoveNextAsync());
        Assert.Equal(First[17..], packets.Current.Value.ToArray());
        await pipe.Writer.CompleteAsync();
        Assert.False(await packets.MoveNextAsync());
    }

    [Fact]
    public void The_splitter_allocates_nothing_once_its_buffer_has_grown()
    {
        var splitter = new KlvSplitter();
        Assert.Equal(
            0,
            Allocations.Of(() =>
            {
                for (int i = 0; i < 100; i++)
                {
                    splitter.Append(Second);
                    Assert.True(splitter.TryRead(out _));
                }
            })
        );
    }

    private static (List<byte[]> Packets, List<KlvFinding> Findings) Split(byte[] stream)
    {
        List<KlvFinding> findings = [];
        List<byte[]> packets = [];
        foreach (ReadOnlySpan<byte> packet in new KlvReader(stream, findings.Add))
        {
            packets.Add(packet.ToArray());
        }

        return (packets, findings);
    }
}
