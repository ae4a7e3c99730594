using Misb.Klv;
using Misb.St0102;
using static Misb.Carriage.Tests.Markings.FictitiousMarkings;

namespace Misb.Carriage.Tests.Sdp;

public class SdpMarkingTests
{
    private static readonly SessionDescription TwoStreams = SessionDescription.Parse(
        "v=0\nt=0 0\nm=video 5004 RTP/AVP 96\nm=application 5006 RTP/AVP 97\n"
    );

    [FactNeeding(SharedFiles.Folder)]
    public void The_example_of_RP_1302_is_rebuilt_and_read_back_with_its_faults()
    {
        const string Session = "v=0\r\ns=Unnamed\r\nt=2208988800 0\r\n";
        const string Media = "m=application 50000 RTP/AVP 97\r\na=rtpmap:97 smpte336m/4\r\n";
        byte[] klv = SharedFiles.Bytes("corpus/rp1302-example.klv");
        string base64 = File.ReadAllText(SharedFiles.PathOf("corpus/rp1302-example.b64")).TrimEnd();
        List<KlvFinding> told = [];

        string text = SessionDescription.Parse(Session + Media).AddKlv(klv, onFinding: told.Add).ToString();
        var description = SessionDescription.Parse(text);

        Assert.Equal($"{Session}a=keywds:smpte336m={base64}\r\n{Media}", text);
        Assert.Equal(klv, Assert.Single(description.Tokens).Klv.ToArray());
        Assert.Empty(description.Findings);
        IReadOnlyList<KlvFinding> faults = description.Validate();
        Assert.Equal(told.Select(finding => finding.Message), faults.Select(finding => finding.Message));
        Assert.Equal(SharedFiles.Expected("corpus/rp1302-example.klv").GetProperty("deviations").GetArrayLength(), faults.Count);
        Assert.Contains(faults, finding =>
            finding.Rule == KlvRules.WrongChecksum && finding.Message.Contains("2610", StringComparison.Ordinal)
        );
        Assert.Contains(faults, finding =>
            finding.Rule == KlvRules.MissingAffix && finding.Item?.Name == nameof(SecurityDecoder.ClassifyingCountry)
        );
        Assert.Contains(faults, finding =>
            finding.Rule == KlvRules.UnknownItem && finding.Message.Contains("34", StringComparison.Ordinal)
        );
        Assert.Contains(faults, finding => finding.Rule == KlvRules.MissingItem && finding.Set == SecurityDecoder.Descriptor);
        Assert.Equal(MarkingState.Unreadable, description.GetMarking().State);
        Assert.Equal(Classification.Unclassified, description.GetMarking(KlvDecodeOptions.IgnoreChecksum).Classification);
    }

    [Fact]
    public void A_packet_with_an_error_is_not_published_unasked()
    {
        byte[] klv = Nested(Classification.Secret);
        klv[^1] ^= 1;

        Assert.Contains("checksum", Assert.Throws<KlvException>(() => TwoStreams.AddKlv(klv)).Message, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_media_section_has_its_own_marking_or_the_session_s()
    {
        SessionDescription description = TwoStreams
            .AddKlv(Alone(Classification.Restricted))
            .AddKlv(Nested(Classification.Secret), 0)
            .AddKlv(Nested(null), 1);

        Assert.Equal(Classification.Secret, description.GetMarking().Classification);
        Assert.Equal(Classification.Secret, description.GetMediaMarking(0).Classification);
        Assert.Equal(Classification.Restricted, description.GetMediaMarking(1).Classification);
        Assert.Empty(description.Validate());
    }

    [Fact]
    public void A_description_is_unclassified_only_if_all_of_it_is()
    {
        byte[] unclassified = Alone(Classification.Unclassified);

        Assert.Equal(MarkingState.Unmarked, TwoStreams.GetMarking().State);
        Assert.Equal(MarkingState.Unmarked, TwoStreams.AddKlv(unclassified, 0).GetMarking().State);
        Assert.Equal(Classification.Unclassified, TwoStreams.AddKlv(unclassified, 0).AddKlv(unclassified, 1).GetMarking().Classification);
        Assert.Equal(Classification.Unclassified, TwoStreams.AddKlv(unclassified).GetMarking().Classification);
    }

    [Theory]
    [InlineData("a=keywds:smpte336m=Bg4r*", "Line 6, column 24: ")]
    [InlineData("a=keywords:smpte336m=Bg4rNAID", "Line 6, column 22: ")]
    public void Damage_is_unreadable_and_never_falls_back_to_the_session(string line, string place)
    {
        var description = SessionDescription.Parse($"{TwoStreams.AddKlv(Alone(Classification.Unclassified))}{line}\n");

        Assert.All([description.GetMarking(), description.GetMediaMarking(1)], marking =>
        {
            Assert.Equal((MarkingState.Unreadable, null), (marking.State, marking.Classification));
            Assert.StartsWith(place, marking.Reason, StringComparison.Ordinal);
        });
    }
}
