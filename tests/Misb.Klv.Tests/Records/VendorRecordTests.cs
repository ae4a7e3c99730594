using Acme.Tests;
using Misb.St0102;
using Misb.St0601;

namespace Misb.Klv.Tests;

public class VendorRecordTests
{
    [Fact]
    public void Markings_that_contradict_each_other_in_a_vendors_set_are_not_unclassified()
    {
        CrateRecord record = Read("0103010101 0103010102");

        Assert.Null(record.Security);
        Assert.Equal(KlvState.Malformed, record.GetState(CrateItem.Security));
        Assert.Null(new CrateDecoder(record.AsSet()).Security.Classification);
    }

    [Theory]
    [InlineData(CrateItem.Security, "0103010101 0103010101", KlvState.Value)] // They agree.
    [InlineData(CrateItem.Lenient, "0203010101 0203010102", KlvState.Value)]
    [InlineData(CrateItem.Extended, "0303010101 0303010102", KlvState.Malformed)]
    [InlineData(CrateItem.Lid, "04050103010101 04050103010102", KlvState.Malformed)]
    [InlineData(CrateItem.Label, "0503010101 0503010102", KlvState.Value)]
    [InlineData(CrateItem.Markings, "0603010101 0603010102", KlvState.Value)]
    public void An_item_is_strict_by_default_when_it_nests_a_strict_one(CrateItem item, string items, KlvState state) =>
        Assert.Equal(state, Read(items).GetState(item));

    [Fact]
    public void The_shipped_sets_are_strict_only_where_they_say_so()
    {
        IEnumerable<string> strict = StandardSets.Catalog.Sets.SelectMany(set =>
            set.Items.Where(item => item.Declared.Strict).Select(item => $"{set.Name}.{item.Name}")
        );

        Assert.Equal(["PredatorUav.Security", "Security.Classification", "UasDatalink.Security"], strict.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void An_empty_set_in_a_list_is_a_record_without_items_and_is_written_again()
    {
        CrateRecord record = Read("0705 00 03010107");

        Assert.Null(Assert.IsType<LabelRecord>(record.Labels[0]).Number);
        Assert.Equal("07050003010107", Written(record.ToEncoder()));
    }

    [Fact]
    public void An_empty_set_in_a_repeated_item_is_a_record_without_items()
    {
        CrateRecord record = Read("0600 0603010101");

        Assert.Null(Assert.IsType<SecurityRecord>(record.Markings[0]).Classification);
    }

    [Fact]
    public void An_identical_repeat_is_written_once()
    {
        CrateRecord twice = Read("0801AA 0801AA");

        Assert.Equal("0801AA", Written(twice.ToEncoder()));
        Assert.NotEqual(Read("0801AA"), twice);
    }

    [Fact]
    public void A_nested_set_that_lacks_an_item_is_updated_although_AllowPartial_does_not_reach_it()
    {
        byte[] packet = Packets.Uas("3003010101");
        Assert.True(UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder original, out _));
        byte[] buffer = new byte[100];

        Assert.False((original.ToEncoder() with { AllowPartial = true }).TryEncode(buffer, out _, out _));
        Assert.False((Read("0903020101").ToEncoder() with { AllowPartial = true }).TryEncodeValue(buffer, out _, out _));
        Assert.True(new UasDatalinkEncoder { MissionId = "A" }.TryUpdate(original, buffer, out int written, out _));
        Assert.Contains("3003010101", Hex.Of(buffer.AsSpan(0, written)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, "0800", "")]
    [InlineData(new byte[] { 0xAA }, "0801AA", "0801AA")]
    public void A_null_array_is_a_zero_length_item_unless_it_is_assigned_as_memory(byte[]? bytes, string asArray, string asMemory)
    {
        Assert.Equal(asArray, Written(new CrateEncoder { Blob = bytes }));
        Assert.Equal(asMemory, Written(new CrateEncoder { Blob = bytes?.AsMemory() }));
    }

    private static CrateRecord Read(string items)
    {
        Assert.True(CrateRecord.TryDecodeValue(Hex.Bytes(items), out CrateRecord? record, out KlvError error), error.ToString());
        return record;
    }

    private static string Written(CrateEncoder encoder)
    {
        byte[] buffer = new byte[100];
        Assert.True(encoder.TryEncodeValue(buffer, out int written, out KlvError error), error.ToString());
        return Hex.Of(buffer.AsSpan(0, written));
    }
}
