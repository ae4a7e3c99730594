using System.Buffers;
using System.Text.Json;
using Misb.St0102;
using Misb.St0903;
using Misb.St1602;

namespace Misb.Klv.Tests;

/// <summary>What other software and real cameras send: the value that is read, and the finding that names the cause.</summary>
public class PeerHabitTests
{
    [Theory]
    [InlineData(3, null)]
    [InlineData(5, "Vmti.PrecisionTimeStamp has 7 bytes, but must have 8 from version 4")]
    public void A_vmti_time_without_its_leading_zero_is_read(int version, string? message)
    {
        KlvSet set = Packets.DecodeValue(VmtiDecoder.Descriptor, Hex.Bytes($"0207 03824430F6CE40 0401{version:X2} 060100"));
        VmtiEncoder encoder = new VmtiDecoder(set).ToEncoder() with { ItemLengths = [(VmtiItem.PrecisionTimeStamp, 7)] };

        Assert.Equal(987654321000000UL, new VmtiDecoder(set).PrecisionTimeStamp?.Microseconds);
        Assert.Equal(message, set.Validate().Select(finding => finding.Message).SingleOrDefault());
        Assert.Equal(message is null, encoder.TryEncodeValue(new ArrayBufferWriter<byte>(), out _));
    }

    [Fact]
    public void Findings_inside_a_set_of_the_same_kind_name_the_item_that_holds_it()
    {
        string[] messages = [.. Packets.Decode(Packets.Uas("650100 0D0100")).Validate().Select(finding => finding.Message)];

        Assert.Collection(
            messages,
            message => Assert.StartsWith("In item 101 (Amend): The last 1 bytes", message, StringComparison.Ordinal),
            message => Assert.StartsWith("In item 101 (Amend): UasDatalink lacks", message, StringComparison.Ordinal),
            message => Assert.Equal("UasDatalink.SensorLatitude has 1 bytes, but must have 4", message)
        );
    }

    [Fact]
    public void Little_endian_text_is_read_and_named()
    {
        string marking = Packets.Marking.Replace("005500530041", "550053004100", StringComparison.Ordinal);
        KlvSet set = Packets.DecodeValue(SecurityDecoder.Descriptor, Hex.Bytes(marking));

        Assert.Equal("USA", new SecurityDecoder(set).ObjectCountryCodes.ToString());
        Assert.Equal(
            "Security.ObjectCountryCodes is in little-endian UTF-16, but must be big-endian",
            Assert.Single(set.Validate()).Message
        );
        Assert.Equal(Hex.Bytes(marking), Packets.ThroughJson(set));
    }

    [Fact]
    public void Little_endian_text_comes_back_from_the_json_of_the_first_release()
    {
        var json = JsonElement.Parse(
            """{"ObjectCountryCodes":"U\u0000S\u0000A","$wire":{"bytes":{"ObjectCountryCodes":["0D06550053004100"]}}}"""
        );

        Assert.Equal(Hex.Bytes("0D06550053004100"), Packets.FromJson(SecurityDecoder.Descriptor, json, asPacket: false));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 2)]
    public void A_composite_may_have_negative_offsets_only_in_its_first_version(int version, int faults)
    {
        byte[] items = Hex.Bytes($"0201{version:X2} 090178 0A02012C 0B020080 0C0140 0F01C0 100180 120180");

        Assert.Equal(
            Enumerable.Repeat("MISB2012", faults),
            Packets.Ids(Packets.DecodeValue(CompositeImagingDecoder.Descriptor, items).Validate())
        );
    }
}
