using Misb.St0102;
using Misb.St0601;

namespace Misb.Klv.Tests;

/// <summary>What real streams do wrong: each is read as far as it can be, reported, and kept through JSON.</summary>
public class FieldFaultTests
{
    [Fact]
    public void A_key_that_differs_in_its_registry_version_matches()
    {
        byte[] packet = Packets.Uas();
        packet[7] = 9;
        Assert.Equal((byte)19, Read(Packets.WithChecksum(packet), "").Version);
    }

    [Fact]
    public void Padded_lengths_are_read() => Assert.Equal("A", Read(Packets.Uas("03 820001 41"), "MISB3007").MissionId.ToString());

    [Theory]
    [InlineData("04 50 41")]
    [InlineData("04 84FFFFFFFF")]
    [InlineData("04 80")]
    public void Items_before_a_length_that_runs_past_the_set_are_kept(string broken)
    {
        Assert.True(UasDatalinkDecoder.TryDecode(Packets.Uas("030141" + broken), out UasDatalinkDecoder uas, out _));
        Assert.True(uas.MissionId == "A");
        Assert.Equal(["MISB3006"], Packets.Ids(uas.Validate()));
    }

    [Fact]
    public void A_packet_cut_short_is_read_only_on_request()
    {
        byte[] cut = Packets.Uas("030141 0403414243")[..^6];
        Assert.False(UasDatalinkDecoder.TryDecode(cut, out _, out KlvError error));
        Assert.Same(KlvRules.PacketCutShort, error.Rule);
        Assert.True(UasDatalinkDecoder.TryDecode(cut, out UasDatalinkDecoder uas, out _, KlvDecodeOptions.AllowCutShort));
        Assert.Equal(("A", null), (uas.MissionId.ToString(), uas.PlatformTailNumber.ToString()));
        Assert.Equal(["MISB3002", "MISB3006"], Packets.Ids(uas.Validate()));
    }

    [Theory]
    [InlineData("wrong", "but its bytes give")]
    [InlineData("value only", "covered the value only")]
    [InlineData("odd dropped", "left out the last byte")]
    [InlineData("odd low", "as a low byte")]
    [InlineData("missing", "has no checksum")]
    public void A_bad_checksum_is_named_and_can_be_ignored(string variant, string message)
    {
        byte[] good = Packets.Uas("030141");
        byte[] covered = good[..^2];
        Assert.Equal(1, covered.Length % 2);
        int sum = variant switch
        {
            "value only" => Packets.Sum(covered.AsSpan(17)),
            "odd dropped" => Packets.Sum(covered.AsSpan(..^1)),
            "odd low" => Packets.Sum(covered.AsSpan(..^1)) + covered[^1],
            _ => 0,
        };
        byte[] packet =
            variant == "missing"
                ? Hex.Bytes(Packets.Item(Packets.UasKey, Packets.Time + Packets.Version19 + "030141"))
                : [.. covered, (byte)(sum >> 8), (byte)sum];

        Assert.False(UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder refused, out KlvError error));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Null(refused.Version);
        Assert.True(UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder uas, out _, KlvDecodeOptions.IgnoreChecksum));
        Assert.True(uas.MissionId == "A");
        Assert.Same(error.Rule, Assert.Single(uas.Validate()).Rule);
    }

    [Fact]
    public void A_checksum_before_the_end_is_verified_as_far_as_it_goes()
    {
        byte[] packet = Hex.Bytes(Packets.Item(Packets.UasKey, Packets.Time + "01020000" + Packets.Version19));
        Assert.True(
            UasDatalinkDecoder.TryDecode([.. Packets.WithChecksum(packet[..^3]), .. packet[^3..]], out UasDatalinkDecoder uas, out _)
        );
        Assert.Equal(["MISB3013"], Packets.Ids(uas.Validate()));
    }

    [Fact]
    public void Unknown_retired_and_repeated_items_are_kept()
    {
        UasDatalinkDecoder uas = Read(Packets.Uas("030141 8768 02BEEF 4201AA 030142"), "MISB3010 MISB2014 MISB3011");
        Assert.Equal(("A", "AA"), (uas.MissionId.ToString(), Hex.Of(uas.TargetLocationCovarianceMatrix)));
    }

    [Fact]
    public void A_missing_version_is_reported() =>
        Read(Packets.WithChecksum(Hex.Bytes(Packets.Item(Packets.UasKey, Packets.Time + "01020000"))), "MISB2001");

    [Theory]
    [InlineData("1604 00001281", 722.819867, KlvState.Value, "MISB3012")]
    [InlineData("1604 01001281", null, KlvState.Malformed, "MISB3012")]
    [InlineData("1601 12", null, KlvState.Malformed, "MISB3012")]
    [InlineData("1600", null, KlvState.ZeroLength, "")]
    [InlineData("", null, KlvState.Absent, "")]
    public void A_number_of_another_width_is_read_only_when_zero_extended(string item, double? expected, KlvState state, string rules)
    {
        UasDatalinkDecoder uas = Read(Packets.Uas(item), rules);
        Assert.Equal(expected, uas.TargetWidth is { } width ? Math.Round(width, 6) : null);
        Assert.Equal(state, uas.GetState(UasDatalinkItem.TargetWidth));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void Every_width_of_a_variable_number_is_read(int width)
    {
        UasDatalinkDecoder uas = Read(
            Packets.Uas(Packets.Item("70", "1F40".PadRight(2 * width, '0')) + Packets.Item("8109", "FE".PadLeft(2 * width, 'F'))),
            ""
        );
        Assert.Equal((125.0, -2L), (uas.PlatformCourseAngle, uas.CorrectionOffset));
    }

    [Theory]
    [InlineData("0602 8000", UasDatalinkItem.PlatformPitchAngle, KlvSpecial.OutOfRange)]
    [InlineData("1704 80000000", UasDatalinkItem.FrameCenterLatitude, KlvSpecial.OffEarth)]
    [InlineData("7002 E000", UasDatalinkItem.PlatformCourseAngle, KlvSpecial.BelowMinimum)]
    [InlineData("7002 D000", UasDatalinkItem.PlatformCourseAngle, KlvSpecial.NotANumber)]
    [InlineData("7002 C800", UasDatalinkItem.PlatformCourseAngle, KlvSpecial.PositiveInfinity)]
    public void A_special_code_is_never_a_number(string item, UasDatalinkItem name, KlvSpecial special)
    {
        UasDatalinkDecoder uas = Read(Packets.Uas(item), "");
        Assert.Equal((KlvState.Special, special), (uas.GetState(name), uas.GetItem(name).Special));
        Assert.Null(uas.PlatformPitchAngle ?? uas.FrameCenterLatitude ?? uas.PlatformCourseAngle);
    }

    [Fact]
    public void An_imap_code_past_the_range_is_not_a_number() =>
        Assert.Null(Read(Packets.Uas("7002 7FFF"), "MISB2019").PlatformCourseAngle);

    [Theory]
    [InlineData("005500530041", "USA", "")]
    [InlineData("FEFF005500530041", "USA", "")]
    [InlineData("FFFE550053004100", "USA", "")]
    [InlineData("0055005300410000", "USA", "MISB3015")]
    [InlineData("555341", "USA", "MISB3015")]
    [InlineData("55534100", "USA", "MISB3015")]
    [InlineData("5553413B43414E00", "USA;CAN", "MISB3015")]
    public void Object_country_codes_are_read_in_every_encoding_met(string value, string expected, string rules) =>
        Assert.Equal(
            expected,
            Read(Secured(Packets.Marking.Replace("0D06005500530041", Packets.Item("0D", value), StringComparison.Ordinal)), rules)
                .Security.ObjectCountryCodes.ToString()
        );

    [Theory]
    [InlineData("00", "", "")]
    [InlineData("41420000", "AB", "MISB3015")]
    [InlineData("C3A9", "é", "")]
    [InlineData("41FF", "A\uFFFD", "MISB3015")]
    [InlineData("", null, "")]
    public void Text_tells_empty_from_unknown_and_drops_padding(string value, string? expected, string rules) =>
        Assert.Equal(expected, Read(Packets.Uas(Packets.Item("03", value)), rules).MissionId.ToString());

    [Fact]
    public void A_faulty_marking_is_read_and_reported()
    {
        SecurityDecoder security = Read(
            Secured("010104 020102 0303555341 0C0102 0D0E005500530041002C00430041004E"),
            "MISB2004 MISB2003 MISB2001"
        ).Security;
        Assert.Equal(
            (Classification.Secret, "USA", "USA,CAN"),
            (security.Classification, security.ClassifyingCountry.ToString(), security.ObjectCountryCodes.ToString())
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("3000")]
    [InlineData("3002 0100")]
    [InlineData("3003 010100")]
    [InlineData("3003 010109")]
    [InlineData("3003 010501")]
    [InlineData("3006 010101 010104")]
    [InlineData("3003 010101 3003 010104")]
    public void A_missing_unreadable_or_contradicted_marking_is_not_unclassified(string items)
    {
        byte[] packet = Packets.Uas(items);
        Assert.True(UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder uas, out _));
        Assert.Null(uas.Security.Classification);
        Assert.DoesNotContain("Unclassified", KlvJson.ToJson(uas.AsSet()), StringComparison.Ordinal);
        Assert.Equal(packet, Packets.ThroughJson(uas.AsSet()));
    }

    [Fact]
    public void The_former_security_key_is_read_but_never_written()
    {
        KlvSet set = Packets.Decode(Hex.Bytes(Packets.Item("060E2B34030101010E01030302000000", Packets.Marking)));
        Assert.Equal(["MISB3005"], Packets.Ids(set.Validate()));
        Assert.Equal(Hex.Bytes(Packets.Item(Packets.SecurityKey, Packets.Marking)), Packets.ThroughJson(set));
    }

    private static byte[] Secured(string marking) => Packets.Uas(Packets.Item("30", marking));

    private static UasDatalinkDecoder Read(byte[] packet, string rules)
    {
        Assert.True(UasDatalinkDecoder.TryDecode(packet, out UasDatalinkDecoder uas, out KlvError error), error.ToString());
        Assert.Equal(rules, string.Join(' ', Packets.Ids(uas.Validate())));
        Assert.Equal(packet, Packets.ThroughJson(uas.AsSet()));
        return uas;
    }
}
