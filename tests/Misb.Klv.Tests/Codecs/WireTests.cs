using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.St0601;

namespace Misb.Klv.Tests;

/// <summary>What becomes of a faulty packet's JSON when it is edited, or encoded with the rules checked.</summary>
public class WireTests
{
    private const string Head = Packets.Time + Packets.Version19;
    private const string Airspeed = "080105";

    [Theory]
    [InlineData("820014" + Head + Airspeed + "01020000", "14" + Head + "080107 01020000")] // A long length.
    [InlineData("14" + Airspeed + Head + "01020000", "14" + Packets.Time + "080107" + Packets.Version19 + "01020000")]
    [InlineData("18" + Head + Airspeed + "51020024 01020000", "18" + Head + "080107 51020024 01020000")] // A short pack.
    [InlineData("1B" + Head + Airspeed + "810A0407020102 01020000", "1B" + Head + "080107 810A0407020102 01020000")] // One in a list.
    [InlineData("18" + Head + Airspeed + "03084142 01020000", "18" + Head + "080107 03084142 01020000")] // An item that overruns.
    public void An_edit_wins_over_the_whole_bytes(string sent, string edited)
    {
        JsonNode json = JsonOf(Uas(sent));
        Assert.Equal(Uas(sent), Encode(json, checkRules: false, out _));

        json["PlatformTrueAirspeed"] = 7;
        Assert.Equal(Uas(edited), Encode(json, checkRules: false, out _));
    }

    [Fact]
    public void An_edit_inside_a_nested_set_wins_at_every_level()
    {
        JsonNode json = JsonOf(Uas("820019" + Head + "3006 010101 010101 01020000"));
        json["Security"]!["Classification"] = "Secret";

        Assert.Equal(Packets.Uas("3003 010104"), Encode(json, checkRules: false, out _));
    }

    [Fact]
    public void An_edit_that_a_short_pack_cannot_take_is_refused()
    {
        JsonNode json = JsonOf(Packets.Uas("51020024"));
        JsonObject pack = json["ImageHorizonPixelPack"]!.AsObject();
        pack[pack.First().Key] = 1;

        Assert.Empty(Encode(json, checkRules: false, out KlvError error));
        Assert.Same(KlvRules.MissingItem, error.Rule);
    }

    [Fact]
    public void With_the_rules_checked_a_warning_is_passed_on_and_a_misplaced_item_moved()
    {
        byte[] padded = Uas("820011" + Head + "01020000");

        Assert.Equal(padded, Encode(JsonOf(padded), checkRules: true, out _));
        Assert.Equal(Packets.Uas(), Encode(JsonOf(Uas("11" + Packets.Version19 + Packets.Time + "01020000")), checkRules: true, out _));
    }

    [Theory]
    [InlineData("14" + Head + Airspeed + "01021234")]
    [InlineData("10" + Head + Airspeed)]
    public void A_failed_checksum_stays_failed_until_the_details_are_removed(string sent)
    {
        byte[] damaged = Hex.Bytes(Packets.UasKey + sent);
        JsonNode json = JsonOf(damaged);
        Assert.Equal(damaged, Encode(json, checkRules: false, out _));
        Assert.Empty(Encode(json, checkRules: true, out _));

        json["PlatformTrueAirspeed"] = 7;
        byte[] edited = Encode(json, checkRules: false, out _);
        Assert.False(UasDatalinkDecoder.TryDecode(edited, out _, out _));
        Assert.Equal((byte)7, new UasDatalinkDecoder(Packets.Decode(edited, KlvDecodeOptions.IgnoreChecksum)).PlatformTrueAirspeed);
        Assert.Contains("MISB3008", Packets.Ids(json.Deserialize<UasDatalinkRecord>()!.Validate()));

        json.AsObject().Remove("$wire");
        Assert.Equal(Packets.Uas("080107"), Encode(json, checkRules: true, out _));
    }

    private static byte[] Uas(string behindKey) => Packets.WithChecksum(Hex.Bytes(Packets.UasKey + behindKey));

    private static JsonNode JsonOf(byte[] packet) =>
        JsonNode.Parse(KlvJson.ToJson(Packets.Decode(packet, KlvDecodeOptions.IgnoreChecksum)))!;

    private static byte[] Encode(JsonNode json, bool checkRules, out KlvError error)
    {
        var bytes = new ArrayBufferWriter<byte>();
        _ = KlvJson.TryEncode(UasDatalinkDecoder.Descriptor, JsonElement.Parse(json.ToJsonString()), bytes, out error, checkRules);
        return bytes.WrittenSpan.ToArray();
    }
}
