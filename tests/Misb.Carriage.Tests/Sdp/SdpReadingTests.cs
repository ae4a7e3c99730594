using System.Text;
using Misb.Klv;

namespace Misb.Carriage.Tests.Sdp;

public class SdpReadingTests
{
    // Carried.VendorKey with the value 01 01 05, as coreutils' base64 prints it.
    private const string Encoded = "Bg4rNAILAQEOAQN/AQAAAAMBAQU=";
    private const string Head = "v=0\no=- 0 0 IN IP4 127.0.0.1\ns=Café\nt=0 0\n";
    private const string Tail = "m=video 5004 RTP/AVP 96\n";

    private static readonly byte[] Klv = Hex.Bytes(Carried.VendorKey + "03 01 01 05");

    [Theory]
    [InlineData("a=keywds:smpte336m=" + Encoded)]
    [InlineData("a=keywds: airfield smpte336m=" + Encoded + " foo bar ")]
    [InlineData("  a=KEYWDS:\tSMPTE336M=" + Encoded)]
    [InlineData("\n\na=keywds:smpte336m=" + Encoded + "\n\n")]
    public void A_token_is_read_as_people_write_it(string line)
    {
        Carried carried = Carried.From(Encoding.UTF8.GetBytes($"{Head}{line}\n{Tail}"));

        Assert.Equal("SDP", carried.Container.Format);
        Assert.Equal([Klv], carried.Klv);
        Assert.Empty(carried.Findings);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("iso-8859-1", false, "\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void Any_encoding_and_line_end_is_read_and_kept(string name, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Save(string text) => [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];

        byte[] edited = SessionDescription.Parse(Save(Head + Tail)).AddKlv(Klv).Bytes.ToArray();

        Assert.Equal(Save($"{Head}a=keywds:smpte336m={Encoded}\n{Tail}"), edited);
        Assert.Equal([Klv], Carried.From(edited).Klv);
    }

    [Fact]
    public void Tokens_and_keywords_belong_to_their_sections()
    {
        var description = SessionDescription.Parse(
            $"{Head}c=IN IP4 239.0.0.1/16\na=keywds:süd smpte336m={Encoded} smpte336m={Encoded}\n{Tail}"
                + $"m=application 5006/2 RTP/AVP 97\nc=IN IP6 ::1\na=rtpmap:97 SMPTE336M/1000\na=keywds:smpte336m={Encoded} eo"
        );

        Assert.Equal(
            [(null, 6, 14), (null, 6, 53), (1, 11, 10)],
            description.Tokens.Select(token => (token.MediaIndex, token.Line, token.Column))
        );
        Assert.Equal([new("süd", null), new SdpKeyword("eo", 1)], description.Keywords);
        Assert.Equal(
            [("video", 5004, "239.0.0.1", null, null), ("application", 5006, "::1", 97, 1000)],
            description.Media.Select(media => (media.Type, media.Port, media.Address, media.KlvPayloadType, media.KlvClockRate))
        );
        Assert.Equal([null, null, 1], Carried.From(description.Bytes.ToArray()).Packets.Select(packet => packet.StreamId));
    }

    [Theory]
    [InlineData("", new[] { "MISB5007" })]
    [InlineData("a=charset:iso-8859-1\n", new string[0])]
    public void A_legacy_code_page_is_not_guessed_in_silence(string charset, string[] rules)
    {
        var description = SessionDescription.Parse(Encoding.Latin1.GetBytes($"{Head}{charset}a=keywds:süd\n"));

        Assert.Equal("süd", Assert.Single(description.Keywords).Text);
        Assert.Equal(rules, description.Findings.Select(finding => finding.Rule.Id));
        _ = Assert.Throws<ArgumentException>("keyword", () => description.AddKeyword("øst"));
    }

    [Fact]
    public void Missing_padding_is_read_with_a_finding()
    {
        Carried carried = Carried.From(Encoding.UTF8.GetBytes($"{Head}a=keywds:smpte336m={Encoded.TrimEnd('=')}\n{Tail}"));

        Assert.Equal([Klv], carried.Klv);
        Assert.Equal(["MISB5004"], carried.Rules);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData(" \r\n\t")]
    public void A_token_folded_at_any_place_is_read_with_a_finding(string fold)
    {
        for (int size = 3; size < 6; size++)
        {
            byte[] klv = Carried.Packet(1, size);
            string encoded = Convert.ToBase64String(klv);
            for (int at = 0; at < encoded.Length; at++)
            {
                var description = SessionDescription.Parse($"{Head}a=keywds:smpte336m={encoded.Insert(at, fold)} eo\n{Tail}");

                Assert.Equal(klv, Assert.Single(description.Tokens).Klv.ToArray());
                Assert.Equal("MISB5005", Assert.Single(description.Findings).Rule.Id);
                Assert.Equal("eo", Assert.Single(description.Keywords).Text);
                _ = Assert.Single(description.Media);
            }
        }
    }

    [Theory]
    [InlineData("Bg4rNAILAQEOAQN_AQAAAAMBAQU=", "MISB5001", "Line 5, column 37: '_' is not")]
    [InlineData("Bg4rNAIL\nAQE*AQN/AQAAAAMBAQU=", "MISB5001", "Line 6, column 4: '*' is not")]
    [InlineData("Bg4r=AILAQEOAQN/AQAAAAMBAQU=", "MISB5001", "Line 5, column 26: padding")]
    [InlineData("Bg4rNAILAQEOAQN/AQAAAAMBAQV=", "MISB5001", "Line 5, column 48: the base64 cannot end")]
    [InlineData("Bg4rNAILAQEOAQN/AQAAAAMBA", "MISB5001", "Line 5, column 46: the base64 cannot end")]
    [InlineData("", "MISB5001", "Line 5, column 22: the token is empty")]
    [InlineData("Bg4rNAILAQEOAQN/AQAAAAMB AQU=", "MISB5002", "Line 5, column 22: no whole KLV packet")]
    [InlineData("aGVsbG8=", "MISB5002", "Line 5, column 22: no whole KLV packet")]
    public void Damage_is_an_error_with_line_and_column(string value, string rule, string message)
    {
        var description = SessionDescription.Parse($"{Head}a=keywds:é smpte336m={value}\n{Tail}");

        Assert.True(Assert.Single(description.Tokens).IsDamaged);
        KlvFinding error = Assert.Single(description.Findings, finding => finding.Severity == KlvSeverity.Error);
        Assert.Equal(rule, error.Rule.Id);
        Assert.StartsWith(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a=keywords:smpte336m=" + Encoded)]
    [InlineData("a=keywds:eo,smpte336m=" + Encoded)]
    [InlineData("a=keywds:smpte336m = " + Encoded)]
    [InlineData("a=keywds:\"smpte336m=" + Encoded + "\"")]
    [InlineData("a=keywds:smpte3\n36m=" + Encoded)]
    public void Klv_outside_a_token_is_an_error(string line) =>
        Assert.Contains("MISB5003", Carried.From(Encoding.UTF8.GetBytes($"{Head}{line}\n{Tail}")).Rules);

    [Fact]
    public void A_title_above_the_description_is_passed_over()
    {
        Carried carried = Carried.From(Encoding.UTF8.GetBytes($"SDP:\n{Head}a=keywds:smpte336m={Encoded}\0"));

        Assert.Equal([Klv], carried.Klv);
        Assert.Equal(["MISB5006"], carried.Rules);
    }

    [Fact]
    public void Other_text_and_too_much_text_are_refused()
    {
        Assert.Contains(
            "v=0",
            Assert.Throws<InvalidDataException>(() => SessionDescription.Parse("hello")).Message,
            StringComparison.Ordinal
        );
        using var large = new MemoryStream(Encoding.UTF8.GetBytes(Head + new string('\n', 1 << 20)));
        Assert.Contains("1 MiB", Assert.Throws<InvalidDataException>(() => Carried.From(large)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Damaged_descriptions_do_not_throw() =>
        Damage.AssertSurvives(
            Encoding.UTF8.GetBytes($"{Head}c=IN IP4 x/1\na=keywds:eo smpte336m={Encoded.Insert(9, "\n")}\n{Tail}a=rtpmap:96 smpte336m/9\n")
        );
}
