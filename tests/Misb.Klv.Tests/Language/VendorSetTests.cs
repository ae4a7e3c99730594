using System.Buffers;
using Acme.Tests;
using Misb.St0102;

namespace Misb.Klv.Tests;

public class VendorSetTests
{
    [Fact]
    public void Byte_6_of_the_key_gives_the_form_of_tags_and_lengths()
    {
        byte[] packet = new WideEncoder
        {
            Offset = -2,
            Names = ["ab", "é"],
            LocalOnly = 1.5,
            Levels = [-1, 1],
        }.ToArray();

        Assert.Equal(
            Hex.Bytes("25 0102 0003 FFFFFE  0003 0006 026162 02C3A9  0005 0002 3E00  0006 0004 8001 7FFF  FFFF 0002"),
            packet[16..^2]
        );
        Assert.Equal($"{KlvChecksum.Crc16(packet.AsSpan(..^2)):X4}", Hex.Of(packet.AsSpan(^2..)));
        Assert.True(WideDecoder.TryDecode(packet, out WideDecoder wide, out _));
        Assert.Equal((-2, 1.5, 2), (wide.Offset, wide.LocalOnly, wide.Names.Count));
    }

    [Fact]
    public void A_nested_set_changes_form_with_its_parent_when_its_ul_is_universal()
    {
        var wide = new WideEncoder
        {
            Security = new SecurityEncoder { Classification = Classification.Unclassified, Version = 12 },
        };
        var universal = new ArrayBufferWriter<byte>();
        byte[] converted = new byte[200];

        Assert.True(wide.TryEncodeUniversal(universal, out _));
        Assert.Contains(Packets.Text("UNCLASSIFIED//"), Hex.Of(universal.WrittenSpan), StringComparison.Ordinal);
        Assert.True(WideDecoder.TryDecode(universal.WrittenSpan, out WideDecoder read, out _));
        Assert.Equal(Classification.Unclassified, read.Security.Classification);
        Assert.True(read.AsSet().TryConvert(KlvForm.Local, converted, out int written, out _));
        Assert.Equal(wide.ToArray(), converted[..written]);
        Assert.False((wide with { LocalOnly = 1 }).TryEncodeUniversal(universal, out KlvError error));
        Assert.Same(KlvRules.NoSuchForm, error.Rule);
    }

    [Fact]
    public void Limits_count_characters_and_elements() =>
        Assert.Equal(["MISB2016", "MISB2009"], Packets.Ids(new WideEncoder { Names = ["éééé", "😀😀😀😀", "abcde", "d"] }.Validate()));

    [Fact]
    public void An_extended_set_has_the_shipped_items_and_its_own_and_wins_in_a_catalogue()
    {
        byte[] packet = new AcmeUasEncoder
        {
            PrecisionTimeStamp = new MispTime(0x00046050584E0180),
            Version = 19,
            BatteryCharge = 80,
        }.ToArray();

        Assert.Equal(Packets.Uas("876801 50"), packet);
        Assert.Equal("UasDatalink", StandardSets.Catalog.Find(packet)!.Name);
        Assert.True(StandardSets.Catalog.With(AcmeUasDecoder.Descriptor).TryDecode(packet, out KlvSet set, out _));
        Assert.Equal((byte)80, new AcmeUasDecoder(set).BatteryCharge);
        Assert.Empty(set.Validate());
    }
}
