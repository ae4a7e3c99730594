using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Misb.St0601;

namespace Misb.Klv.Tests;

public class JsonTests
{
    private const string Head = "\"PrecisionTimeStamp\":\"2009-01-12T22:08:22.000000\",\"Version\":19";

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    public void Values_are_plain_and_named_in_any_culture(string culture)
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        KlvSet set = Packets.Decode(
            Packets.Uas("0300 06028000 2F0103 3003010101 3D01BA 4D0109 7102 0001 74020307 810B01 0B 876801BE 0501AA")
        );

        string expected = $$$"""
            {{{{Head}}},"MissionId":null,"PlatformPitchAngle":{"special":"out-of-range"},"GenericFlagData":["LaserOn","AutoTrackOn"],
            "Security":{"Classification":"Unclassified"},"WeaponFired":{"Station":11,"Substation":10},"OperationalMode":9,
            "AltitudeAgl":-898,"ControlCommandVerificationList":[3,7],"ActivePayloads":[0,1,3],"1000":{"unknown":"BE"},
            "PlatformHeadingAngle":{"malformed":"AA"},"Checksum":{{{new UasDatalinkDecoder(set).Checksum}}},
            "$wire":{"bytes":{"AltitudeAgl":["71020001"]}}
            """;

        Assert.Equal(expected.ReplaceLineEndings("") + "}", KlvJson.ToJson(set));
    }

    [Fact]
    public void An_edited_value_wins_over_the_bytes_that_were_kept()
    {
        JsonNode json = JsonNode.Parse(KlvJson.ToJson(Packets.Decode(Packets.Uas("7102 0001 7202 0001"))))!;
        json["AltitudeAgl"] = 2150;
        Assert.Equal(Packets.Uas("710305F500 72020001"), Encode(json.ToJsonString(), out _));
    }

    [Fact]
    public void Names_and_values_are_read_as_people_write_them() =>
        Assert.Equal(
            Packets.Uas("0D045595B66D 4D0102 7C0106 080193"),
            Encode(
                """
                {"65":"19","sensor_latitude":"60.176822966978335","OPERATIONAL MODE":"training","124":"gps|galileo","8":147.0,
                "precision time stamp":"2009-01-12T22:08:22Z"}
                """,
                out _
            )
        );

    [Theory]
    [InlineData("\"SensorLatitud\":1", "UasDatalink has no item \"SensorLatitud\"; did you mean SensorLatitude?")]
    [InlineData("\"SensorLatitude\":\"1,5\"", "UasDatalink.SensorLatitude is \"1,5\": expected a number such as 12.5")]
    [InlineData("\"SensorLatitude\":91", "UasDatalink.SensorLatitude is 91, but must be -90 to 90 deg")]
    [InlineData("\"PlatformTrueAirspeed\":256", "UasDatalink.PlatformTrueAirspeed is 256, but must fit in 1 bytes")]
    [InlineData("\"PlatformTrueAirspeed\":1.5", "UasDatalink.PlatformTrueAirspeed is 1.5: expected a whole number that is not negative")]
    [InlineData("\"65\":18", "UasDatalink.Version is given twice")]
    [InlineData("\"MissionId\":\"\\uD800\"", "UasDatalink holds a string that is not valid Unicode")]
    [InlineData("\"Security\":\"SECRET\"", "Security is \"SECRET\": expected an object of items")]
    [InlineData("\"Security\":{\"Classification\":\"Unclassified\"}", "Security lacks the required")]
    [InlineData("\"AirbaseLocations\":{\"TakeOff\":{\"Latitude\":1,\"HeightAboveEllipsoid\":2}}", "Location lacks the required Longitude")]
    public void A_mistake_is_refused_in_words(string member, string message)
    {
        Assert.Empty(Encode($"{{{Head},{member}}}", out KlvError error));
        Assert.StartsWith(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_visitor_sees_nested_values_in_wire_order()
    {
        var outline = new Outline();
        Packets.Decode(Packets.Uas("3003010101 74020307 876800")).Accept(outline);
        Assert.Equal("2 65 48( 1 ) 116( 116 116 ) 1000 1", string.Join(' ', outline.Words));
    }

    private static byte[] Encode(string json, out KlvError error)
    {
        var bytes = new ArrayBufferWriter<byte>();
        Assert.Equal(KlvJson.TryEncode(UasDatalinkDecoder.Descriptor, JsonElement.Parse(json), bytes, out error), error.Rule is null);
        return bytes.WrittenSpan.ToArray();
    }

    private sealed class Outline : KlvVisitor
    {
        public List<string> Words { get; } = [];

        protected override void Visit(in KlvItem item) => Words.Add($"{item.Tag}");

        protected override bool Enter(in KlvItem item)
        {
            Words.Add($"{item.Tag}(");
            return true;
        }

        protected override void Leave(in KlvItem item) => Words.Add(")");
    }
}
