using System.Buffers;
using Acme.Framing;

namespace Misb.Klv.Tests;

/// <summary>The expected CRC-16s are those of Python's binascii.crc_hqx, low byte first.</summary>
public class PatchedChecksumTests
{
    private const string CounterKey = "060E2B34020B01010E01037F27000000";
    private const string SealedKey = "060E2B34020B01010E01037F28000000";

    [Fact]
    public void A_little_endian_checksum_item_follows_a_change() =>
        Assert.Equal(
            CounterKey + "080202090001029725",
            Patched(CounterDecoder.Descriptor, CounterKey + "08020207000102CD87", "Count", [9, 0])
        );

    [Fact]
    public void A_little_endian_checksum_item_stays_wrong_by_the_same_bits() =>
        Assert.Equal(
            CounterKey + "080202090001029724",
            Patched(CounterDecoder.Descriptor, CounterKey + "08020207000102CD86", "Count", [9, 0])
        );

    [Fact]
    public void Little_endian_checksums_with_no_tag_follow_a_change_of_length() =>
        Assert.Equal(
            SealedKey + "090E2B0203616263D123",
            Patched(SealedDecoder.Descriptor, SealedKey + "07C0CA020161D30F", "Name", "abc"u8)
        );

    private static string Patched(KlvSetDescriptor descriptor, string packet, string item, ReadOnlySpan<byte> value)
    {
        Assert.True(KlvSet.TryDecode(descriptor, Convert.FromHexString(packet), out KlvSet set, out _, KlvDecodeOptions.IgnoreChecksum));
        var patch = new KlvPatch();
        patch.Set(set, descriptor.FindItem(item)!, value);
        var patched = new ArrayBufferWriter<byte>();
        Assert.True(patch.TryApply(set, patched, out KlvError error), error.ToString());
        return Hex.Of(patched.WrittenSpan);
    }
}
