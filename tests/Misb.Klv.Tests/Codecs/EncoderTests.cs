using System.Buffers;
using Misb.St0102;
using Misb.St0601;
using Misb.St0808;
using Misb.Stanag4609;

namespace Misb.Klv.Tests;

public class EncoderTests
{
    private static readonly UasDatalinkEncoder Minimal = new() { PrecisionTimeStamp = new MispTime(1231798102000000), Version = 19 };

    [Fact]
    public void Typed_values_give_the_dynamic_packet_of_st0902()
    {
        UasDatalinkEncoder uas = Minimal with
        {
            Version = 6,
            PlatformHeadingAngle = 159.974365,
            PlatformPitchAngle = -0.431531724,
            PlatformRollAngle = 3.40586566,
            SensorLatitude = 60.176822966978335,
            SensorLongitude = 128.42675904204452,
            SensorTrueAltitude = 14190.7195,
            SensorHorizontalFieldOfView = 144.571298,
            SensorVerticalFieldOfView = 152.643626,
            SensorRelativeAzimuthAngle = 160.71921143697557,
            SensorRelativeElevationAngle = -168.79232483394085,
            SensorRelativeRollAngle = 0,
            SlantRange = 68590.98329874477,
            TargetWidth = 722.819867,
            FrameCenterLatitude = -10.542388633146132,
            FrameCenterLongitude = 29.157890122923014,
            FrameCenterElevation = 3216.03723,
        };

        Assert.Equal(
            "060E2B34020B01010E0103010100000061"
                + "020800046050584E0180050271C20602FD3D070208B80D045595B66D0E045B5360C40F02C2211002CD9C1102D9171204724A0A20"
                + "130487F84B86140400000000150403830926160212811704F101A229180414BC082B190234F34101060102C850",
            Hex.Of(uas.ToArray())
        );
    }

    [Fact]
    public void Every_way_of_writing_gives_the_same_bytes_and_the_size_is_exact()
    {
        UasDatalinkEncoder uas = Minimal with { MissionId = new string('x', 120), LeapSeconds = 128 };
        byte[] expected = Packets.WithChecksum(
            Hex.Bytes(
                Packets.Item(
                    Packets.UasKey,
                    Packets.Time + Packets.Item("03", Packets.Text(uas.MissionId)) + Packets.Version19 + "8108020080" + "01020000"
                )
            )
        );
        var writer = new ArrayBufferWriter<byte>(initialCapacity: 1);
        byte[] value = new byte[uas.GetValueSize()];

        Assert.Equal(expected, uas.ToArray());
        Assert.True(uas.TryEncode(writer, out _) && uas.TryEncodeValue(value, out _, out _));
        Assert.Equal(expected, writer.WrittenSpan.ToArray());
        Assert.Equal(expected[18..^4], value);
        for (int size = 0; size < expected.Length; size++)
        {
            Assert.False(uas.TryEncode(new byte[size], out int written, out KlvError error));
            Assert.Equal((0, expected.Length), (written, error.SizeNeeded));
        }
    }

    [Fact]
    public void Special_values_lengths_and_unknown_items_are_written_as_asked()
    {
        UasDatalinkEncoder uas = Minimal with
        {
            PlatformPitchAngle = 25,
            FrameCenterLatitude = KlvSpecialValue.OffEarth,
            PlatformTailNumber = "",
            PlatformCourseAngle = 125,
            ItemLengths = [(UasDatalinkItem.MissionId, 0), (UasDatalinkItem.PlatformCourseAngle, 4), (UasDatalinkItem.TargetId, 0)],
            UnknownItems = [new KlvUnknownItem(1000, new byte[] { 0xBE })],
        };

        Assert.Equal(
            Hex.Bytes(Packets.Time + "0300 040100 06028000 170480000000 410113 70041F400000 810100 876801BE"),
            uas.ToArray()[17..^4]
        );
        Assert.Equal(
            "warning MISB2012: UasDatalink.PlatformPitchAngle is 25, but must be -20 to 20 deg; it is sent as out of range (ST 0601.19)",
            Assert.Single(uas.Validate()).ToString()
        );
    }

    [Fact]
    public void What_breaks_a_rule_is_refused_by_item_and_rule()
    {
        (UasDatalinkEncoder Encoder, string Rule, string? Item)[] cases =
        [
            (Minimal with { SensorLatitude = 90.001 }, "MISB2012", "SensorLatitude"),
            (Minimal with { SensorLatitude = double.NaN }, "MISB2019", "SensorLatitude"),
            (Minimal with { SensorLatitude = KlvSpecialValue.OffEarth }, "MISB2019", "SensorLatitude"),
            (Minimal with { AltitudeAgl = -901 }, "MISB2012", "AltitudeAgl"),
            (Minimal with { MissionId = new string('é', 64) }, "MISB2009", "MissionId"),
            (Minimal with { MissionId = "a\0b" }, "MISB2010", "MissionId"),
            (Minimal with { MissionId = "\uD800" }, "MISB2010", "MissionId"),
            (Minimal with { OperationalMode = (OperationalMode)6 }, "MISB2002", "OperationalMode"),
            (Minimal with { GenericFlagData = (GenericFlagData)0x40 }, "MISB2002", "GenericFlagData"),
            (Minimal with { Version = null }, "MISB2001", null),
            (Minimal with { Version = null, AllowPartial = true, ItemLengths = [(UasDatalinkItem.Version, 0)] }, "MISB3014", "Version"),
            (Minimal with { LeapSeconds = 300, ItemLengths = [(UasDatalinkItem.LeapSeconds, 1)] }, "MISB2019", "LeapSeconds"),
            (Minimal with { UnknownItems = [new KlvUnknownItem(48, new byte[] { 1, 1, 1 })] }, "MISB2019", "Security"),
            (Minimal with { Security = new SecurityEncoder { Classification = Classification.Unclassified } }, "MISB2001", null),
            (
                Minimal with
                {
                    MetadataSubstreamIdPack = new MetadataSubstreamIdEncoder { LocalId = 1 },
                },
                "MISB2015",
                "MetadataSubstreamIdPack"
            ),
        ];
        Assert.All(cases, test =>
        {
            Assert.False(test.Encoder.TryEncode(new byte[512], out _, out KlvError error));
            Assert.Equal((test.Rule, test.Item), (error.Rule!.Id, error.Finding.Item?.Name));
            Assert.Equal(error.ToString(), Assert.Throws<KlvException>(test.Encoder.ToArray).Message);
        });
    }

    [Fact]
    public void The_ends_of_every_range_can_be_written_again()
    {
        foreach (
            KlvItemDescriptor item in StandardSets
                .Catalog.Sets.SelectMany(set => set.Items)
                .Where(item => item is { IsMapped: true, Type: not KlvType.Imap })
        )
        {
            double largest = (1L << ((8 * item.Declared.Length) - (item.Type == KlvType.SignedInteger ? 1 : 0))) - 1;
            Assert.InRange((largest * item.Linear.Step) + item.Linear.Origin, item.Maximum!.Value - 1e-9, item.Maximum.Value);
        }
    }

    [Fact]
    public void An_update_keeps_every_other_item_byte_for_byte()
    {
        byte[] packet = Packets.Uas("1604 00001281  8768 8101BE  030141  040142");
        byte[] buffer = [.. packet, .. new byte[20]];
        Assert.True(UasDatalinkDecoder.TryDecode(buffer, out UasDatalinkDecoder original, out _));

        var changes = new UasDatalinkEncoder { MissionId = "BC", PlatformTrueAirspeed = 147 };
        Assert.True(
            changes.TryUpdate(original, buffer, out int written, out KlvError error, remove: [UasDatalinkItem.PlatformTailNumber]),
            error.ToString()
        );
        Assert.Equal(Packets.Uas("1604 00001281  8768 8101BE  03024243  080193"), buffer[..written]);
    }

    [Fact]
    public void An_update_that_adds_a_fault_is_refused()
    {
        Assert.True(SecurityDecoder.TryDecodeValue(Hex.Bytes(Packets.Marking), out SecurityDecoder original, out _));
        var changes = new SecurityEncoder { CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter };

        Assert.False(changes.TryUpdate(original, new byte[100], out _, out KlvError error));
        Assert.Equal((KlvRules.MalformedCode, "ClassifyingCountry"), (error.Rule, error.Finding.Item!.Name));
        Assert.False(default(SecurityEncoder).TryUpdate(original, new byte[100], out _, out error, remove: [SecurityItem.Classification]));
        Assert.Same(KlvRules.MissingItem, error.Rule);
    }

    [Fact]
    public void Ancillary_text_has_both_forms_of_st0808()
    {
        var text = new AncillaryTextEncoder { PrecisionTimeStamp = new MispTime(0x00046050584E0180), MessageBody = "Hi\tthere" };
        string body = Packets.Text("Hi\tthere");
        byte[] universal = new byte[text.GetUniversalSize()];

        Assert.Equal(Hex.Bytes(Packets.Item("060E2B34020301010E01030502000000", Packets.Time + Packets.Item("03", body))), text.ToArray());
        Assert.True(text.TryEncodeUniversal(universal, out _, out _));
        Assert.Equal(
            Hex.Bytes(
                Packets.Item(
                    "060E2B34020101010E01030501000000",
                    Packets.Item("060E2B34010101030702010101050000", "00046050584E0180")
                        + Packets.Item("060E2B34010101010E01010404000000", body)
                )
            ),
            universal
        );
        Assert.Equal(["MISB2010"], Packets.Ids((text with { MessageBody = "café" }).Validate()));
        Assert.Equal(["MISB2001"], Packets.Ids((text with { MessageBody = null, Source = "chat" }).Validate()));
    }

    [Fact]
    public void Timing_reconciliation_is_the_universal_set_of_table_a1()
    {
        var timing = new TimingReconciliationEncoder { TimingBiasCorrection = -2, ItemDesignatorId = [KlvKey.Parse(Packets.UasKey)] };
        byte[] expected = Hex.Bytes(
            Packets.Item(
                "060E2B34020101010702010301000000",
                Packets.Item("060E2B34010101040301030303010000", "FFFFFFFFFFFFFFFE")
                    + Packets.Item("060E2B34010101030103020000000000", Packets.UasKey)
            )
        );

        Assert.Equal(expected, timing.ToArray());
        Assert.True(TimingReconciliationDecoder.TryDecode(expected, out TimingReconciliationDecoder read, out _));
        Assert.Equal((-2L, 1), (read.TimingBiasCorrection, read.ItemDesignatorId.Count));
    }

    [Fact]
    public void A_text_of_any_short_length_is_written_as_UTF8_wherever_it_leaves_ASCII()
    {
        const string Letters = "abcdefghijklmnopqrst";
        for (int length = 1; length <= Letters.Length; length++)
        {
            string plain = Letters[..length];
            foreach (string text in Enumerable.Range(0, length).Select(at => plain.Remove(at, 1).Insert(at, "\u0141")).Append(plain))
            {
                var uas = new UasDatalinkEncoder
                {
                    PrecisionTimeStamp = new MispTime(1),
                    Version = 19,
                    MissionId = text,
                };
                Assert.Contains(Packets.Item("03", Packets.Text(text)), Hex.Of(uas.ToArray()), StringComparison.OrdinalIgnoreCase);
            }
        }
    }
}
