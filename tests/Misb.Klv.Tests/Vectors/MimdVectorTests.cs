using Misb.Mimd;
using Misb.St1902;

namespace Misb.Klv.Tests;

/// <summary>Both versions of MIMD, on packets that jmisb wrote.</summary>
public class MimdVectorTests
{
    private const string Timers = "2613 12 0103038148 210817979CFE3D85CD15 2201FE";
    private const string Kite = "21044B697465 230104";

    private const string Version1 =
        $"060E2B34020501010E01050300000000 4B 210101 {Timers} 272F 2E {Kite} 2623 22 2220 231E"
        + "21084243F6A8885A3000 22081E43F6A8885A3000 23081A5E400000000000 5C0E";

    private const string Version2 =
        $"060E2B34020501010E01050400000000 44 E2 210102 {Timers} 2727 26 {Kite} 261B 1A 2218 2316"
        + "21044243F6A9 22041E43F6A9 23084097720000000000 7577";

    [Theory]
    [InlineData(Version1, "MimdV1")]
    [InlineData(Version2, "Mimd")]
    public void Each_version_gives_the_values_that_were_written(string packet, string name)
    {
        Assert.True(MimdSets.Catalog.TryDecode(Hex.Bytes(packet), out KlvSet set, out KlvError error), error.ToString());
        var json = Packets.Json(set);
        var timer = json.GetProperty("Timers")[0];
        var platform = json.GetProperty("Platforms")[0];
        var place = platform.GetProperty("Stages")[0].GetProperty("Position").GetProperty("AbsGeodetic");

        Assert.Equal(name, set.Descriptor.Name);
        Assert.Empty(set.Validate());
        Assert.Equal("""{"SerialNumber":3,"GroupId":200}""", timer.GetProperty("MimdId").GetRawText());
        Assert.Equal(1_700_000_000_123_456_789UL, timer.GetProperty("NanoPrecisionTimeStamp").GetUInt64());
        Assert.Equal(-2, timer.GetProperty("UtcLeapSeconds").GetInt32());
        Assert.Equal("FixedWingUav", platform.GetProperty("Type").GetString());
        Assert.Equal(0.5, place.GetProperty("Lat").GetDouble(), tolerance: 1e-8);
        Assert.Equal(-1.25, place.GetProperty("Lon").GetDouble(), tolerance: 1e-8);
        Assert.Equal(1500.5, place.GetProperty("Hae").GetDouble());
        Assert.Equal(Hex.Bytes(packet), Packets.ThroughJson(set));
    }

    [Fact]
    public void One_class_is_written_and_read_by_the_version_of_its_packet()
    {
        var stage = new StageEncoder { Position = new PositionEncoder { AbsGeodetic = new AbsGeodeticEncoder { Hae = 1500.5 } } };
        var platform = new PlatformEncoder { Stages = [stage] };

        byte[] mapped = new MimdV1Encoder { Platforms = [platform] }.ToArray();
        byte[] floating = new MimdEncoder { Platforms = [platform] }.ToArray();

        Assert.EndsWith("23051A5E400000", Hex.Of(mapped.AsSpan(..^2)));
        Assert.EndsWith("230444BB9000", Hex.Of(floating.AsSpan(..^2)));
        Assert.True(MimdV1Decoder.TryDecode(mapped, out MimdV1Decoder read, out _));
        Assert.Equal(1500.5, read.ToRecord().Platforms[0].Stages[0].Position?.AbsGeodetic?.Hae);
    }

    [Theory]
    [InlineData(Version1, 18)]
    [InlineData(Version2, 17)]
    [InlineData(Version2, 20)]
    public void A_changed_byte_fails_a_checksum_with_and_without_the_classes(string hex, int offset)
    {
        byte[] packet = Hex.Bytes(hex);
        Assert.True(StandardSets.Catalog.TryDecode(packet, out _, out _));

        packet[offset] ^= 0x02;

        Assert.False(StandardSets.Catalog.TryDecode(packet, out _, out KlvError ofEnvelope));
        Assert.False(MimdSets.Catalog.TryDecode(packet, out _, out KlvError ofModel));
        Assert.All([ofEnvelope, ofModel], error => Assert.Equal(KlvRules.WrongChecksum, error.Rule));
    }

    [Fact]
    public void The_envelopes_take_each_item_that_can_lead_to_a_marking_for_one()
    {
        AssertGuards(MimdEnvelopeDecoder.Descriptor, MimdDecoder.Descriptor);
        AssertGuards(MimdV1EnvelopeDecoder.Descriptor, MimdV1Decoder.Descriptor);

        static void AssertGuards(KlvSetDescriptor envelope, KlvSetDescriptor model) =>
            Assert.Equal(
                model.Items.Where(LeadsToMarking).Select(item => (item.Tag, item.Name)).Order(),
                envelope.FindItems(KlvRole.ForeignMarking).Select(item => (item.Tag, item.Name)).Order()
            );

        static bool LeadsToMarking(KlvItemDescriptor item) =>
            item.Role == KlvRole.ForeignMarking || item.Nested?.Items.Any(LeadsToMarking) == true;
    }
}
