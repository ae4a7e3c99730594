using System.Text;
using Misb.Carriage.Checking;
using Misb.Carriage.Gimi;
using Misb.Carriage.Tests.Gimi;
using Misb.Klv;
using Misb.St0102;
using static Misb.Carriage.Tests.Checking.Inputs;
using static Misb.St0102.Classification;

namespace Misb.Carriage.Tests.Checking;

/// <summary>Markings are compared with all their controls, and across their sources.</summary>
public class WholeMarkingTests
{
    private static SecurityEncoder Plain(Classification level) => Set(level) with { Caveats = null };

    private static CheckResult Described(SecurityEncoder session, SecurityEncoder? media, SecurityEncoder stream)
    {
        string text = $"v=0\r\ns=-\r\n{Keywords(session)}m=video 5004 RTP/AVP 33\r\n{(media is { } own ? Keywords(own) : "")}";
        return Check(Encoding.UTF8.GetBytes(text)).ComparedWith(Check(InStream(stream.ToArray())));

        static string Keywords(SecurityEncoder set) => $"a=keywds:smpte336m={Convert.ToBase64String(set.ToArray())}\r\n";
    }

    /// <summary>A file with a KLV sample in each second, in portions that have the given markings.</summary>
    private static byte[] Movie(params (IsmMarking Xml, SecurityEncoder? Klv)[] samples) =>
        Samples.Write(writer =>
        {
            GimiTrackWriter track = writer.AddKlvTrack(UasKey, 1);
            foreach ((int second, (IsmMarking xml, SecurityEncoder? klv)) in samples.Index())
            {
                track.StartPortion(xml);
                track.Write(Uas(second, klv), second, Samples.At(second));
            }
        });

    [Fact]
    public void A_whole_that_lacks_a_control_of_its_part_gets_a_warning()
    {
        CheckFinding finding = Check(Join(Plain(Secret).ToArray(), Uas(0, Plain(Secret) with { Caveats = "NOFORN" }))).Breaks("MISB7006");

        Assert.Equal(KlvSeverity.Warning, finding.Severity);
        Assert.Contains("[SECRET//NOFORN]", finding.Message);
    }

    [Fact]
    public void A_description_and_its_media_section_must_cover_the_stream()
    {
        SecurityEncoder secret = Plain(Secret);

        Assert.Contains("media section 1", Described(secret, Plain(Unclassified), secret).Breaks("MISB7007").Message);
        Assert.False(Described(secret, null, secret with { SciShi = "SI//" }).Passes());
        Assert.Contains(
            "NOFORN",
            Described(secret with { ReleasingInstructions = "USA GBR" }, null, secret with { Caveats = "NOFORN" })
                .Breaks("MISB7007")
                .Message
        );
        Described(Plain(TopSecret), secret, secret).Keeps("MISB7007");
    }

    [Fact]
    public void Security_XML_must_cover_the_KLV_under_it_for_as_long_as_that_is_in_force()
    {
        byte[] lower = Movie((Samples.Open, Plain(TopSecret)));
        byte[] endsEarly = Movie((Samples.Secret, Plain(Secret)), (Samples.Open, null));
        byte[] sound = Movie((Samples.Open, Plain(Unclassified)), (Samples.Secret, Plain(Secret)), (Samples.Open, Plain(Unclassified)));

        Assert.Contains(Check(lower, CheckProfile.GimiNsg).Findings, finding =>
            finding is { Rule.Id: "MISB7009", Severity: KlvSeverity.Error }
        );
        Assert.Equal("TOP SECRET", Check(lower).Markings.Banner);
        Assert.Contains("sample 2", Check(endsEarly).Breaks("MISB7009").Message);
        Check(sound, CheckProfile.GimiNsg).Keeps("MISB7009");
    }

    [Fact]
    public void A_file_with_more_marked_tracks_than_are_compared_says_so()
    {
        static byte[] WithTracks(int count) =>
            Samples.Write(writer =>
            {
                for (int index = 0; index < count; index++)
                {
                    GimiTrackWriter track = writer.AddKlvTrack(UasKey, 1);
                    track.StartPortion(Samples.Open);
                    track.Write(Uas(0, Plain(Unclassified)), 0, Samples.At(0));
                }
            });

        Check(WithTracks(64)).Keeps("MISB7009");
        Assert.Contains("too many", Check(WithTracks(65)).Breaks("MISB7009").Message);
    }

    [Fact]
    public void Security_XML_marks_the_packets_of_each_portion()
    {
        byte[] file = Movie((Samples.Open, Plain(Unclassified)), (Samples.Secret, null));

        MediaMarkings markings = Check(file).Markings;

        Assert.Equal("SECRET", markings.Banner);
        Assert.Equal(
            [Unclassified, Secret],
            KlvMedia
                .ReadPackets(new MemoryStream(file))
                .Select(packet => markings.ResolveAtOffset(new() { StreamId = packet.StreamId }, packet.Offset).Classification)
        );
    }
}
