using System.Buffers;
using CsCheck;
using Misb.St0102;

namespace Misb.Klv.Tests;

public class SecurityFormTests
{
    private const string UniversalKey = "060E2B34020101010208020000000000";
    private const string ClassificationUl = "060E2B34010101030208020100000000";
    private const string Umid = "060A2B34010101010101012113000000 000102030405060708090A0B0C0D0E0F";

    // An example marking, with each kind of link.
    private static readonly SecurityEncoder Example = new()
    {
        Classification = Classification.Unclassified,
        CountryCodingMethod = CountryCodingMethod.Iso3166Numeric,
        ClassifyingCountry = "//840",
        ObjectCountryCodingMethod = ObjectCountryCodingMethod.Iso3166Numeric,
        ObjectCountryCodes = "840",
        UmidVideo = [Hex.Bytes(Umid)],
        StreamId = [0xE0, 0xBD],
        TransportStreamId = [102],
        ItemDesignatorId = [KlvKey.Parse(Packets.UasKey)],
        Version = 6,
    };

    private static readonly byte[] Local = Hex.Bytes(
        Packets.Item(
            Packets.SecurityKey,
            $"010101 020105 03052F2F383430 0C0103 0D06003800340030 0F20{Umid} 1301E0 1301BD 14020066 1510{Packets.UasKey} 16020006"
        )
    );

    private static readonly byte[] Universal = Hex.Bytes(
        Packets.Item(
            UniversalKey,
            Packets.Item(ClassificationUl, Packets.Text("UNCLASSIFIED//"))
                + Packets.Item("060E2B34010101030701200102070000", Packets.Text("ISO-3166 Numeric"))
                + Packets.Item("060E2B34010101030701200102080000", Packets.Text("//840"))
                + Packets.Item("060E2B34010101030701200102060000", Packets.Text("ISO-3166 Numeric"))
                + Packets.Item("060E2B34010101030701200102010100", "003800340030")
                + Packets.Item("060A2B34010101010101012100000000", Umid)
                + Packets.Item("060E2B34010101030103040200000000", "E0")
                + Packets.Item("060E2B34010101030103040200000000", "BD")
                + Packets.Item("060E2B34010101030103040300000000", "0066")
                + Packets.Item("060E2B34010101030103060100000000", Packets.UasKey)
                + Packets.Item("060E2B34010101010E01020504000000", "0006")
        )
    );

    [Fact]
    public void One_encoder_writes_tables_1_and_2()
    {
        var universal = new ArrayBufferWriter<byte>();
        Assert.True(Example.TryEncodeUniversal(universal, out _));
        Assert.Equal(Universal, universal.WrittenSpan.ToArray());
        Assert.Equal(Local, Example.ToArray());
    }

    [Fact]
    public void Conversion_follows_section_4_8()
    {
        Assert.Equal(Universal, Convert(Local, KlvForm.Universal));
        Assert.Equal(Local, Convert(Universal, KlvForm.Local));
        Assert.Equal(Universal, Packets.ThroughJson(Packets.Decode(Universal)));
    }

    [Theory]
    [InlineData("TOP SECRET//", Classification.TopSecret)]
    [InlineData("Secret//", Classification.Secret)]
    [InlineData("SECRET", Classification.Secret)]
    [InlineData("UNCLASSIFIED//EXAMPLE", null)]
    [InlineData("\u0001", null)]
    public void A_spelling_matches_in_any_case_but_never_in_part(string spelling, Classification? expected)
    {
        byte[] packet = Hex.Bytes(Packets.Item(UniversalKey, Packets.Item(ClassificationUl, Packets.Text(spelling))));
        Assert.True(SecurityDecoder.TryDecode(packet, out SecurityDecoder security, out _));
        Assert.Equal(expected, security.Classification);
        Assert.Equal(expected is null, Packets.Ids(security.Validate()).Contains("MISB2002"));
        Assert.Equal(packet, Packets.ThroughJson(security.AsSet()));
    }

    [Theory]
    [InlineData("580101")]
    [InlineData("020109")]
    [InlineData("010109")]
    [InlineData("0105")]
    public void A_conversion_that_would_lose_something_is_refused(string items)
    {
        Assert.False(
            Packets
                .DecodeValue(SecurityDecoder.Descriptor, Hex.Bytes(items))
                .TryConvert(KlvForm.Universal, new byte[200], out _, out KlvError error)
        );
        Assert.Same(KlvRules.NoSuchForm, error.Rule);
    }

    [Fact]
    public void Conversion_writes_single_byte_country_codes_as_utf16() =>
        Assert.EndsWith(
            "06005500530041",
            Hex.Of(Convert(Hex.Bytes(Packets.Item(Packets.SecurityKey, "0D03555341")), KlvForm.Universal)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Only_an_unclassified_or_explicitly_partial_set_may_lack_elements()
    {
        var bare = new SecurityEncoder { Classification = Classification.Unclassified, Version = 12 };
        SecurityEncoder restricted = bare with { Classification = Classification.Restricted, Caveats = "EXAMPLE ONLY" };

        Assert.Equal(KlvSeverity.Warning, Assert.Single(bare.Validate()).Severity);
        Assert.Equal(KlvSeverity.Error, Assert.Single(restricted.Validate()).Severity);
        Assert.Empty((restricted with { AllowPartial = true }).Validate());
        Assert.Equal(KlvSeverity.Error, Assert.Single((bare with { Version = null, AllowPartial = true }).Validate()).Severity);
    }

    [Fact]
    public void The_encoders_short_cut_for_plain_codes_accepts_nothing_that_the_rules_refuse()
    {
        Gen<string> text = Gen.Int[0, 7]
            .Select(piece => new[] { "//", "/", "US", "USA", "A", ";", ",", "a" }[piece])
            .Array[0, 5]
            .Select(string.Concat);
        Gen.Select(text, Gen.Int[1, 16], Gen.Int[5, 12], Gen.Bool)
            .SampleSeeded(
                input =>
                {
                    (string codes, int method, int version, bool isObject) = input;
                    SecurityEncoder security = isObject
                        ? new() { ObjectCountryCodingMethod = (ObjectCountryCodingMethod)method, ObjectCountryCodes = codes }
                        : new() { CountryCodingMethod = (CountryCodingMethod)method, ClassifyingCountry = codes };
                    security = security with { Classification = Classification.Unclassified, Version = (ushort)version };
                    Assert.Equal(
                        security.Validate().All(finding => finding.Severity != KlvSeverity.Error),
                        security.TryEncodeValue(new byte[100], out _, out _)
                    );
                },
                count: 20_000
            );
    }

    [FactNeeding(SharedFiles.Folder)]
    public void The_code_table_holds_the_lists_and_joins_them_by_country()
    {
        KlvEnumDescriptor methods = SecurityDecoder.Descriptor.FindItem(nameof(SecurityEncoder.CountryCodingMethod))!.Enum!;
        (string System, string Column, CountryCodingMethod Method)[] lists =
        [
            ("iso3166", "two", CountryCodingMethod.Iso3166TwoLetter),
            ("iso3166", "numeric", CountryCodingMethod.Iso3166Numeric),
            ("genc", "two", CountryCodingMethod.GencTwoLetter),
            ("genc", "three", CountryCodingMethod.GencThreeLetter),
            ("fips10-4", "two", CountryCodingMethod.Fips104TwoLetter),
            ("stanag1059", "three", CountryCodingMethod.Stanag1059ThreeLetter),
        ];
        List<Dictionary<string, string>> table = SharedFiles.Table("reference/country-codes.tsv");
        Assert.All(lists, list => Assert.All(table.Where(row => row["system"] == list.System && row[list.Column] != ""), row =>
            {
                string code = row[list.Column];
                Assert.Equal(code, methods.TranslateCode(code, (ulong)list.Method, (ulong)list.Method));
                Assert.Contains(
                    methods.TranslateCode(code, (ulong)list.Method, (ulong)CountryCodingMethod.Iso3166ThreeLetter),
                    new[] { row["iso3"], code, null }
                );
            }));
        Assert.Equal(
            "GBR",
            methods.TranslateCode("UK", (ulong)CountryCodingMethod.Fips104TwoLetter, (ulong)CountryCodingMethod.Iso3166ThreeLetter)
        );
        Assert.Equal(
            "AUS",
            methods.TranslateCode("AUS", (ulong)CountryCodingMethod.Stanag1059ThreeLetter, (ulong)CountryCodingMethod.Iso3166ThreeLetter)
        );
        Assert.Null(
            methods.TranslateCode("UK", (ulong)CountryCodingMethod.Iso3166TwoLetter, (ulong)CountryCodingMethod.Iso3166ThreeLetter)
        );
    }

    private static byte[] Convert(byte[] packet, KlvForm form)
    {
        var converted = new ArrayBufferWriter<byte>(initialCapacity: 1);
        Assert.True(Packets.Decode(packet).TryConvert(form, converted, out KlvError error), error.ToString());
        return converted.WrittenSpan.ToArray();
    }
}
