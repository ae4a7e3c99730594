using System.Buffers;
using System.Text.Json;
using Acme.Framing;

namespace Misb.Klv.Tests;

/// <summary>The expected CRC-16s are those of Python's binascii.crc_hqx, and the CRC-8s were worked out bit by bit.</summary>
public class ChecksumTests
{
    private const string Guarded = "060E2B34020501010E01037F210000000B2501010721036162637225";
    private const string Older = "060E2B34020501010E01037F220000000A01010721036162630613";
    private const string Status = "060E2B34020501010E01037F230000000501026869A5";
    private const string Logger = "060E2B34020B01010E01037F24000000070201070102551A";
    private const string Reading = "12340697";

    private static readonly KlvCatalog Catalog = new(
        GuardedDecoder.Descriptor,
        OlderDecoder.Descriptor,
        StatusDecoder.Descriptor,
        LoggerDecoder.Descriptor
    );

    public static TheoryData<string> EveryLayout => [Guarded, Older, Status, Logger];

    [Fact]
    public void Crc8_gives_the_check_value_of_the_catalogue() => Assert.Equal(0xF4, KlvChecksum.Crc8("123456789"u8));

    [Fact]
    public void Encoders_write_each_layout()
    {
        Assert.Equal(Guarded, Hex.Of(new GuardedEncoder { Id = 7, Name = "abc" }.ToArray()));
        Assert.Equal(Older, Hex.Of(new OlderEncoder { Id = 7, Name = "abc" }.ToArray()));
        Assert.Equal(Status, Hex.Of(new StatusEncoder { Code = 0x0102, Text = "hi" }.ToArray()));
        Assert.Equal(Logger, Hex.Of(new LoggerEncoder { Count = 7 }.ToArray()));
    }

    [Fact]
    public void A_checksum_item_has_the_byte_order_of_its_document()
    {
        byte[] packet = new CounterEncoder { Count = 7 }.ToArray();

        Assert.Equal("08020207000102CD87", Hex.Of(packet.AsSpan(16)));
        Assert.True(CounterDecoder.TryDecode(packet, out CounterDecoder read, out _));
        Assert.Equal((ushort)0x87CD, read.Checksum);
    }

    [Fact]
    public void The_header_checksum_covers_a_length_that_has_grown()
    {
        byte[] packet = new GuardedEncoder { Name = new string('a', 125) }.ToArray();

        Assert.Equal(("818248217D", "797B"), (Hex.Of(packet.AsSpan(16, 5)), Hex.Of(packet.AsSpan(^2..))));
    }

    [Fact]
    public void Checksums_with_no_tag_are_no_part_of_the_items()
    {
        Assert.True(GuardedDecoder.TryDecode(Hex.Bytes(Guarded), out GuardedDecoder guarded, out _));
        Assert.Equal(((byte)7, "abc"), (guarded.Id, guarded.Name.ToString()));
        Assert.Equal("0101072103616263", Hex.Of(guarded.AsSet().Value));
        Assert.Equal(Guarded, Hex.Of(guarded.ToRecord().ToEncoder().ToArray()));
        Assert.True(StatusDecoder.TryDecode(Hex.Bytes(Status), out StatusDecoder status, out _));
        Assert.Equal("hi", status.Text.ToString());
    }

    [Theory]
    [MemberData(nameof(EveryLayout))]
    public void A_packet_has_no_finding_and_comes_back_through_json(string packet)
    {
        var again = new ArrayBufferWriter<byte>();

        Assert.True(Catalog.TryDecode(Hex.Bytes(packet), out KlvSet set, out _));
        Assert.Empty(set.Validate());
        Assert.True(KlvJson.TryEncode(set.Descriptor, JsonDocument.Parse(KlvJson.ToJson(set)).RootElement, again, out _));
        Assert.Equal(packet, Hex.Of(again.WrittenSpan));
    }

    [Theory]
    [MemberData(nameof(EveryLayout))]
    public void Any_changed_byte_behind_the_length_is_refused_unless_checksums_are_ignored(string packet)
    {
        for (int at = 17; at < packet.Length / 2; at++)
        {
            byte[] damaged = Hex.Bytes(packet);
            damaged[at] ^= 0x10;

            Assert.False(Catalog.TryDecode(damaged, out _, out KlvError error));
            Assert.Contains(error.Rule, new[] { KlvRules.WrongChecksum, KlvRules.MissingChecksum });
            Assert.True(Catalog.TryDecode(damaged, out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum));
            Assert.Contains(set.Validate(), finding => finding.Rule == error.Rule);
        }
    }

    [Fact]
    public void A_packet_with_no_room_for_its_checksums_lacks_them_and_a_cut_one_keeps_its_items()
    {
        Assert.False(GuardedDecoder.TryDecode(Hex.Bytes(Guarded[..32] + "020000"), out _, out KlvError error));
        Assert.Same(KlvRules.MissingChecksum, error.Rule);
        Assert.True(GuardedDecoder.TryDecode(Hex.Bytes(Guarded[..^4]), out GuardedDecoder cut, out _, KlvDecodeOptions.AllowCutShort));
        Assert.Equal("abc", cut.Name.ToString());
    }

    [Fact]
    public void An_update_makes_both_checksums_anew()
    {
        byte[] updated = new byte[64];

        Assert.True(GuardedDecoder.TryDecode(Hex.Bytes(Guarded), out GuardedDecoder original, out _));
        Assert.True(new GuardedEncoder { Id = 9 }.TryUpdate(original, updated, out int written, out _));
        Assert.Equal("060E2B34020501010E01037F210000000B250101092103616263F286", Hex.Of(updated.AsSpan(0, written)));
    }

    [Fact]
    public void A_pack_with_no_key_has_its_checksum_in_its_value()
    {
        var value = new ArrayBufferWriter<byte>();

        Assert.True(new LoggerEncoder { Reading = new ReadingEncoder { Level = 0x1234 } }.TryEncodeValue(value, out _));
        Assert.Equal("0304" + Reading, Hex.Of(value.WrittenSpan));
        Assert.True(LoggerDecoder.TryDecodeValue(value.WrittenSpan, out LoggerDecoder logger, out _));
        Assert.Equal((ushort)0x1234, logger.Reading.Level);
        Assert.Empty(logger.Validate());
        Assert.True(ReadingDecoder.TryDecodeValue(logger.Reading.AsSet().Value, out _, out _));
        Assert.False(ReadingDecoder.TryDecodeValue(Hex.Bytes("1234" + Reading[6..] + Reading[4..6]), out _, out KlvError error));
        Assert.Contains("the other byte order", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_nested_pack_with_a_wrong_checksum_costs_only_its_item()
    {
        Assert.True(LoggerDecoder.TryDecodeValue(Hex.Bytes("020107 0304 1235" + Reading[4..]), out LoggerDecoder logger, out _));

        Assert.Equal((byte)7, logger.Count);
        Assert.False(logger.Reading.HasValue);
        Assert.Equal(KlvState.Malformed, logger.GetState(LoggerItem.Reading));
        Assert.Equal(["MISB3008"], Packets.Ids(logger.Validate()));
    }

    [Fact]
    public void Nothing_is_allocated()
    {
        byte[] packet = new byte[64];

        Assert.Equal(
            0,
            Allocations.Of(() =>
            {
                Assert.True(new GuardedEncoder { Id = 7, Name = "abc" }.TryEncode(packet, out _, out _));
                Assert.True(GuardedDecoder.TryDecode(packet, out GuardedDecoder read, out _) && read.Id == 7 && read.Validate([]) == 0);
            })
        );
    }

    [Fact]
    public void Sets_that_share_items_are_not_each_other()
    {
        Assert.True(GuardedDecoder.Descriptor.IsOrExtends(PartDecoder.Descriptor));
        Assert.False(GuardedDecoder.Descriptor.IsOrExtends(OlderDecoder.Descriptor));
    }
}
