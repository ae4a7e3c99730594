using System.Text;
using CsCheck;

namespace Misb.Carriage.Tests.Sdp;

public class SdpEditingTests
{
    // Carried.VendorKey with the value 01 01 05, as coreutils' base64 prints it.
    private const string Token = "smpte336m=Bg4rNAILAQEOAQN/AQAAAAMBAQU=";

    private static readonly byte[] Klv = Hex.Bytes(Carried.VendorKey + "03 01 01 05");

    [Theory]
    [InlineData("v=0\r\ns= \r\n", null, $"v=0\r\ns= \r\na=keywds:{Token}\r\n")]
    [InlineData("v=0\nt=0 0", null, $"v=0\nt=0 0\na=keywds:{Token}")]
    [InlineData("v=0\nt=0 0\0", null, $"v=0\nt=0 0\na=keywds:{Token}\0")]
    [InlineData("v=0\r\nt=0 0\n\nm=a 1\n", null, $"v=0\r\nt=0 0\r\na=keywds:{Token}\n\nm=a 1\n")]
    [InlineData("v=0\na=keywds: eo  ir \na=recvonly\n", null, $"v=0\na=keywds: eo  ir {Token} \na=recvonly\n")]
    [InlineData("v=0\na=keywds:eo\nm=a 1\nb=AS:1\nm=b 2\n", 0, $"v=0\na=keywds:eo\nm=a 1\nb=AS:1\na=keywds:{Token}\nm=b 2\n")]
    [InlineData("v=0\nm=a 1\nm=b 2\n", 1, $"v=0\nm=a 1\nm=b 2\na=keywds:{Token}\n")]
    public void Adding_changes_nothing_else(string before, int? mediaIndex, string after)
    {
        SessionDescription edited = SessionDescription.Parse(before).AddKlv(Klv, mediaIndex);

        Assert.Equal(after, edited.ToString());
        Assert.Equal(mediaIndex, Assert.Single(edited.Tokens).MediaIndex);
    }

    [Fact]
    public void Each_packet_gets_a_token() =>
        Assert.Equal($"v=0\na=keywds:{Token} {Token}\n", SessionDescription.Parse("v=0\n").AddKlv([.. Klv, .. Klv]).ToString());

    [Fact]
    public void Replacing_a_damaged_and_folded_token_changes_nothing_else()
    {
        var description = SessionDescription.Parse(Encoding.Latin1.GetBytes("v=0\r\na=keywds: süd smpte336m=Bg4r\r\n ?? ir\na=recvonly"));

        SessionDescription edited = description.ReplaceKlv(description.Tokens[0], Klv);

        Assert.Equal(Encoding.Latin1.GetBytes($"v=0\r\na=keywds: süd {Token} ir\na=recvonly"), edited.Bytes.ToArray());
        Assert.Equal("MISB5007", Assert.Single(edited.Findings).Rule.Id);
        _ = Assert.Throws<ArgumentException>("token", () => edited.ReplaceKlv(description.Tokens[0], Klv));
    }

    [Fact]
    public void What_is_not_whole_packets_or_has_no_section_is_refused()
    {
        var description = SessionDescription.Parse("v=0\nm=a 1\n");

        _ = Assert.Throws<ArgumentException>("klv", () => description.AddKlv([]));
        _ = Assert.Throws<ArgumentException>("klv", () => description.AddKlv(Klv.AsSpan(..^1)));
        _ = Assert.Throws<ArgumentOutOfRangeException>("mediaIndex", () => description.AddKlv(Klv, mediaIndex: 1));
        Assert.Contains(
            "1 MiB",
            Assert.Throws<ArgumentException>(() => description.AddKlv(Carried.Packet(0, 900_000))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("eo\r\nm=video 9 RTP/AVP 0")]
    [InlineData("eo\na=sendonly")]
    [InlineData("eo\rs=x")]
    [InlineData("eo " + Token)]
    [InlineData("two words")]
    [InlineData("eo\0")]
    [InlineData("eo\u2028ir")]
    [InlineData("SMPTE336M=AAAA")]
    [InlineData(Token)]
    [InlineData("")]
    public void A_keyword_cannot_add_a_line_or_a_token(string keyword) =>
        Assert.Throws<ArgumentException>(nameof(keyword), () => SessionDescription.Parse("v=0\n").AddKeyword(keyword));

    [Fact]
    public void A_keyword_that_is_taken_reads_back_as_that_one_keyword()
    {
        var description = SessionDescription.Parse($"v=0\na=keywds:{Token}\nm=a 1\n");
        string[] pieces = ["a", "m=", ":", "=", "é", "\u001A", "\u0085", " ", "\n", "\r", "smpte336m", "Bg4r", "NA"];
        Gen.Int[0, pieces.Length - 1]
            .Select(index => pieces[index])
            .Array[1, 4]
            .SampleSeeded(
                parts =>
                {
                    string keyword = string.Concat(parts);
                    SessionDescription? edited = null;
                    if (Record.Exception(() => edited = description.AddKeyword(keyword)) is not ArgumentException)
                    {
                        Assert.Equal([new SdpKeyword(keyword, null)], edited!.Keywords);
                        Assert.Equal((1, 1, 0), (edited.Tokens.Count, edited.Media.Count, edited.Findings.Count));
                    }
                },
                count: 500
            );
    }
}
