using System.Buffers;
using System.Text.Json;
using Acme.Framing;

namespace Misb.Klv.Tests;

/// <summary>The key and title of Programme are those of SMPTE ST 336 Annex D, as the smpte-klv crate quotes it.</summary>
public class GlobalSetTests
{
    private const string ProgrammeKey = "060E2B3402020801060E2B3401010100";
    private const string ReelKey = "060E2B3402420501060E2B3400000000";
    private const string Title = "0101050200" + "10" + "5965737465726461797320576F726C64";

    // Twelve numbers need no closing zero, and the zero in 81 00 closes nothing.
    private const string Reel = ReelKey + "1A" + "010101010102030405060708" + "000107" + "010101010E810000" + "000109";

    [Fact]
    public void An_item_is_sent_under_the_rest_of_its_key()
    {
        byte[] packet = new ProgrammeEncoder { Title = "Yesterdays World" }.ToArray();

        Assert.Equal(ProgrammeKey + "16" + Title, Hex.Of(packet));
        Assert.True(ProgrammeDecoder.TryDecode(packet, out ProgrammeDecoder read, out _));
        Assert.Equal("Yesterdays World", read.Title.ToString());
        Assert.Equal(KlvKey.Parse("060E2B34010101010105020000000000"), read.GetItem(ProgrammeItem.Title).Key);
    }

    [Fact]
    public void Byte_6_gives_the_lengths_and_the_set_converts_to_its_local_form_without_allocating()
    {
        byte[] packet = new byte[64];
        byte[] local = new byte[64];
        (int size, int localSize) = (0, 0);

        long allocated = Allocations.Of(() =>
        {
            Assert.True(new ReelEncoder { Longest = 7, Wide = 9 }.TryEncodeUniversal(packet, out size, out _));
            Assert.True(ReelDecoder.TryDecode(packet, out ReelDecoder read, out _) && read.Wide == 9 && read.Validate([]) == 0);
            Assert.True(read.AsSet().TryConvert(KlvForm.Local, local, out localSize, out _));
        });

        Assert.Equal((Reel, "06010107020109", 0), (Hex.Of(packet.AsSpan(0, size)), Hex.Of(local.AsSpan(16..localSize)), allocated));
    }

    [Theory]
    [InlineData(Reel, "")]
    [InlineData(ReelKey + "26" + "02020801060E2B3401010100" + "0016" + Title + "0000", "MISB3006")]
    [InlineData(ReelKey + "24" + "02020801060E2B3401010100" + "0016" + Title, "")]
    [InlineData(ProgrammeKey + "07" + "0201050200" + "0141", "")]
    [InlineData(ProgrammeKey + "06" + "010900" + "8101FF", "MISB3007 MISB3010")]
    [InlineData(ProgrammeKey + "0D" + "01010101010101010101" + "000141", "MISB3006")]
    public void Unknown_items_other_registry_versions_and_broken_tags_come_back_through_json(string packet, string findings)
    {
        var again = new ArrayBufferWriter<byte>();
        var catalog = new KlvCatalog(ReelDecoder.Descriptor, ProgrammeDecoder.Descriptor);

        Assert.True(catalog.TryDecode(Hex.Bytes(packet), out KlvSet set, out _));
        Assert.Equal(findings, string.Join(" ", Packets.Ids(set.Validate())));
        Assert.True(KlvJson.TryEncode(set.Descriptor, JsonDocument.Parse(KlvJson.ToJson(set)).RootElement, again, out _, false));
        Assert.Equal(packet, Hex.Of(again.WrittenSpan));
    }

    [Fact]
    public void An_unknown_item_whose_key_has_no_tag_is_refused()
    {
        var encoder = new ProgrammeEncoder { UnknownItems = [new(KlvKey.Parse("060E2B34010201010105020000000000"), new byte[1])] };

        Assert.Contains("no tag stands for", Assert.Throws<KlvException>(() => encoder.ToArray()).Message, StringComparison.Ordinal);
    }
}
