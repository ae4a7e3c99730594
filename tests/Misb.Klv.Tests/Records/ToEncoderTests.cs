using Misb.St0102;
using Misb.St0601;

namespace Misb.Klv.Tests;

public class ToEncoderTests
{
    private const string Latitude = "0D045595B66D";
    private const string Longitude = "0E045B5360C4";

    /// <summary>An ST 1010 pack that gives the two items before it deviations of 1 and 2.</summary>
    private const string Deviations = "660B 028004 3F800000 40000000";

    [Theory]
    [InlineData("170480000000", "")] // Off earth.
    [InlineData("0300", "")] // Zero length.
    [InlineData("050101", "")] // Too short for its type.
    [InlineData("030241FF", "")] // No UTF-8.
    [InlineData("", "75043E900001")] // More precise than usual.
    [InlineData("", "7502C001")] // A special value with a payload.
    [InlineData("", "810A04 07020102")] // A pack in a list that ends early.
    [InlineData("", "8F7F02ABCD")] // Unknown.
    [InlineData("", Latitude + Longitude + Deviations)]
    [InlineData("3020" + Packets.Marking + "6302ABCD", "")] // Unknown inside a marking.
    public void What_was_read_is_written_again_without_allocating(string beforeVersion, string afterVersion)
    {
        byte[] packet = Uas(beforeVersion, afterVersion);
        Assert.True(UasDatalinkDecoder.TryDecode(packet, out var decoder, out _));
        UasDatalinkEncoder encoder = decoder.ToEncoder();
        byte[] buffer = new byte[packet.Length];

        Assert.Equal(Hex.Of(packet), Hex.Of(encoder.ToArray()));
        Assert.Equal(0, Allocations.Of(() => _ = encoder.TryEncode(buffer, out _, out _)));
        Assert.Equal(packet, buffer);
    }

    [Fact]
    public void A_new_value_replaces_kept_bytes()
    {
        UasDatalinkEncoder encoder = Load("030241FF 0400 050101", "75043E900001" + Latitude + Longitude + Deviations) with
        {
            MissionId = null,
            PlatformTailNumber = "A",
            PlatformHeadingAngle = 0,
            SensorAzimuthRate = 1,
            SdccFlp = [],
        };

        Assert.Equal(Hex.Of(Uas("040141 05020000" + Latitude + Longitude, "75023E90")), Hex.Of(encoder.ToArray()));
    }

    [Fact]
    public void A_codecs_item_stays_behind_the_items_that_it_describes()
    {
        UasDatalinkEncoder encoder = Load("", "030141" + Longitude + Latitude + Deviations) with { MissionId = null };

        Assert.Equal(Hex.Of(Uas("", Longitude + Latitude + Deviations)), Hex.Of(encoder.ToArray()));
        Assert.Contains("describes an item that is not set", Refusal(encoder with { SensorLatitude = null }), StringComparison.Ordinal);
    }

    [Fact]
    public void A_codecs_item_that_lacked_its_members_is_not_given_others() =>
        Assert.Contains("SdccFlp", Refusal(Load(Deviations + Latitude + Longitude, "")), StringComparison.Ordinal);

    [Fact]
    public void Fields_that_share_a_pack_keep_one_width()
    {
        Assert.True(AngleDomainRecord.TryDecodeValue(Hex.Bytes("16800001 2D000000"), out AngleDomainRecord? domain, out _));
        byte[] changed = new byte[8];

        Assert.True((domain.ToEncoder() with { Range = 90 }).TryEncodeValue(changed, out _, out _));
        Assert.Equal("1680000116800000", Hex.Of(changed));
    }

    [Theory]
    [InlineData("3003010101 3003010104", "UasDatalink.Security occurs again")]
    [InlineData("3006010101010104", "Security.Classification occurs again")]
    [InlineData("3005010101 0E09", "Security ends in bytes that are no item")]
    [InlineData("7402 0380", "ControlCommandVerificationList ends in bytes that are no element")]
    public void What_an_encoder_cannot_hold_is_refused(string items, string message) =>
        Assert.Contains(message, Assert.Throws<KlvException>(() => Load(items, "")).Message, StringComparison.Ordinal);

    [Fact]
    public void An_unreadable_classification_is_not_written_until_it_is_mended()
    {
        byte[] packet = Hex.Bytes(Packets.Item(Packets.SecurityKey, "010109" + Packets.Marking[6..]));
        SecurityEncoder encoder = SecurityRecord.Decode(packet).ToEncoder();

        Assert.Null(encoder.Classification);
        Assert.Equal(KlvRules.MissingItem, Assert.Throws<KlvException>(() => encoder.ToArray()).Error.Rule);
        Assert.Equal(
            Hex.Bytes(Packets.Item(Packets.SecurityKey, Packets.Marking)),
            (encoder with { Classification = Classification.Unclassified }).ToArray()
        );
    }

    [Fact]
    public void An_encoder_prints_what_it_holds()
    {
        UasDatalinkEncoder encoder = Load("0400 050101", Latitude + Longitude + Deviations + "8F7F01AB") with
        {
            PrecisionTimeStamp = null,
            MissionId = "A\n",
            SensorLatitude = 91.5,
            SensorLongitude = KlvSpecialValue.OffEarth,
            Security = new SecurityEncoder { Classification = Classification.Unclassified },
            ControlCommandVerificationList = [3, 7],
        };

        Assert.Equal(
            "UasDatalink { MissionId = \"A\\u000A\", PlatformTailNumber = (zero length), PlatformHeadingAngle = (malformed 01), "
                + "SensorLatitude = 91.5, SensorLongitude = (off-earth), Security = Security { Classification = Unclassified }, "
                + "Version = 19, ControlCommandVerificationList = [3, 7], SdccFlp = (as it was read), 2047 = (unknown AB) }",
            encoder.ToString()
        );
    }

    [Fact]
    public void Lists_that_hold_each_other_are_printed_in_bounded_time()
    {
        object[] cycle = new object[3];
        Array.Fill(cycle, (KlvList<object>)cycle);

        Assert.InRange(cycle[0].ToString()!.Length, 1, 2000);
    }

    private static byte[] Uas(string beforeVersion, string afterVersion) =>
        Packets.WithChecksum(
            Hex.Bytes(Packets.Item(Packets.UasKey, Packets.Time + beforeVersion + Packets.Version19 + afterVersion + "01020000"))
        );

    private static UasDatalinkEncoder Load(string beforeVersion, string afterVersion) =>
        UasDatalinkRecord.Decode(Uas(beforeVersion, afterVersion)).ToEncoder();

    private static string Refusal(UasDatalinkEncoder encoder) => Assert.Throws<KlvException>(() => encoder.ToArray()).Message;
}
