using System.Text;
using System.Xml.Linq;
using Misb.Carriage.Gimi;
using static Misb.Carriage.Tests.Gimi.Samples;

namespace Misb.Carriage.Tests.Gimi;

/// <summary>All markings and compartments are fictitious.</summary>
public class MarkingTests
{
    private const string Rel = "disseminationControls=REL; releasableTo=";

    [Fact]
    public void The_example_of_appendix_C_comes_out_as_printed()
    {
        static IsmMarking Level(int number) => new($"U{number}", "USA");
        static GimiTimedOptions Marked(string uuid, IsmMarking marking) =>
            new() { ContentId = "guide://999999/" + uuid, Marking = marking };
        var policy = new MarkingPolicy("U1", "U2", "U3", "U4", "U5", "U6", "U7");
        var notice = new IsmNotice("DS", "Distribution authorized to DoD, IAW 10 U.S.C. §§130 & 455.", "U1", "USA");
        List<string> portions = [];

        byte[] file = Write(
            writer =>
            {
                writer.AddImage(
                    Grey,
                    new MemoryStream(new byte[4]),
                    At(0),
                    Marked("ee4ea7a9-27a1-522f-9e6d-182618b2609e", Level(1).With("nonICmarkings", "DS"))
                );
                writer.AddKlv(Packet, Marked("e03d1743-5664-586e-916f-9fa731d0315f", Level(3)));
                writer.AddKlvTrack(Key, 1, Marked("60f00d81-52c3-5c3c-9258-5f0e07a63076", Level(1))).Write(Packet, 0, At(0));
                GimiTrackWriter track = writer.AddImageTrack(
                    GimiTrackKind.Video,
                    Grey,
                    1,
                    Marked("8b40ebf8-c278-5d7a-88c6-95aa89b61deb", Level(1))
                );
                foreach (int level in new[] { 5, 7 })
                {
                    portions.Add(track.StartPortion(Level(level)));
                    track.Write(new byte[4], level, At(level));
                }
            },
            new GimiWriterOptions
            {
                Marking = Level(5).With(notice),
                Policy = policy,
                GuidePrefix = 999999,
                CreateDate = new DateOnly(2006, 5, 4),
            }
        );

        // Figure 26, made well formed and with the schema's spelling of noticeType.
        XElement printed = XElement.Parse(
            $"""
            <GIMISecurity xmlns="urn:us:mil:nga:stnd:0076:ism" xmlns:ism="urn:us:gov:ic:ism" xmlns:arh="urn:us:gov:ic:arh"
              ism:DESVersion="202405" ism:ISMCATCESVersion="202405" GIMISecVer="1">
              <File>
                <arh:Security ism:compliesWith="USGov" ism:resourceElement="true" ism:createDate="2006-05-04"
                  ism:classification="U7" ism:ownerProducer="USA">
                  <ism:NoticeList ism:classification="U1" ism:ownerProducer="USA">
                    <ism:Notice ism:classification="U1" ism:ownerProducer="USA" ism:noticeType="DS">
                      <ism:NoticeText ism:classification="U1" ism:ownerProducer="USA"
                        >Distribution authorized to DoD, IAW 10 U.S.C. §§130 &amp; 455.</ism:NoticeText>
                    </ism:Notice>
                  </ism:NoticeList>
                </arh:Security>
                <Content id="guide://999999/ee4ea7a9-27a1-522f-9e6d-182618b2609e" ism:classification="U1" ism:ownerProducer="USA"
                  ism:nonICmarkings="DS"/>
                <Content id="guide://999999/e03d1743-5664-586e-916f-9fa731d0315f" ism:classification="U3" ism:ownerProducer="USA"/>
                <Content id="guide://999999/60f00d81-52c3-5c3c-9258-5f0e07a63076" ism:classification="U1" ism:ownerProducer="USA"/>
                <Content id="guide://999999/8b40ebf8-c278-5d7a-88c6-95aa89b61deb" ism:classification="U7" ism:ownerProducer="USA"/>
                <Content id="{portions[0]}" ism:classification="U5" ism:ownerProducer="USA"/>
                <Content id="{portions[1]}" ism:classification="U7" ism:ownerProducer="USA"/>
              </File>
            </GIMISecurity>
            """
        );
        GimiItem document = Read(file).Items[^1];
        XElement written = XElement.Parse(document.ReadText());
        written.Descendants().Single(element => (string?)element.Attribute("id") == document.ContentId).Remove();
        Assert.Equal(printed.ToString(), written.ToString());
        Assert.Equal(Level(7).With(notice), Read(file).Security!.FileMarking);
        Assert.Empty(GimiChecker.Check(new MemoryStream(file), new GimiCheckOptions { Policy = policy }));
    }

    [Theory]
    [InlineData("U", "S", "S")]
    [InlineData("TS; SCIcontrols=SI-XXFAKE", "R; SCIcontrols=TK-XXTEST SI-XXFAKE", "TS; SCIcontrols=SI SI-XXFAKE TK TK-XXTEST")]
    [InlineData($"S; {Rel}USA CAN GBR", $"C; {Rel}USA AUS GBR", $"S; {Rel}USA GBR")]
    [InlineData($"S; {Rel}USA CAN", "U", $"S; {Rel}USA CAN")]
    [InlineData($"U; {Rel}USA CAN", $"U; {Rel}USA GBR", "U; disseminationControls=NF")]
    [InlineData($"S; {Rel}USA CAN", "C", "S")]
    [InlineData($"S; {Rel}USA CAN", "U; disseminationControls=NF", "S; disseminationControls=NF")]
    [InlineData(
        $"S; {Rel}USA CAN",
        "S; disseminationControls=DISPLAYONLY; displayOnlyTo=CAN",
        "S; disseminationControls=DISPLAYONLY; displayOnlyTo=CAN"
    )]
    [InlineData("S; disseminationControls=RELIDO", "C; disseminationControls=OC", "S; disseminationControls=OC")]
    [InlineData("S; declassDate=2040-01-01", "C; declassDate=2051-06-30", "S; declassDate=2051-06-30")]
    [InlineData("S; declassDate=2040-01-01", "C", "S")]
    public void The_default_takes_the_highest_level_unites_controls_and_intersects_release(string first, string second, string expected)
    {
        IsmMarking whole = MarkingPolicy.Default.Combine(Us(first), Us(second));

        Assert.Equal(Us(expected), whole);
        Assert.Equal(whole, MarkingPolicy.Default.Combine(Us(second), Us(first)));
        Assert.All([first, second], part => Assert.True(MarkingPolicy.Default.Covers(whole, Us(part))));
    }

    [Theory]
    [InlineData("C", "S")]
    [InlineData("TS", "S; SARIdentifier=XXFAKE")]
    [InlineData($"S; {Rel}USA CAN GBR", $"S; {Rel}USA CAN")]
    [InlineData($"S; {Rel}USA CAN", "C")]
    [InlineData("U", $"U; {Rel}USA CAN")]
    public void A_lower_or_wider_marking_does_not_cover(string whole, string part) =>
        Assert.False(MarkingPolicy.Default.Covers(Us(whole), Us(part)));

    [Theory]
    [InlineData("classification=U7; ownerProducer=USA", "'U7' cannot be ordered")]
    [InlineData("classification=S; ownerProducer=GBR", "different owners")]
    [InlineData("classification=S; ownerProducer=USA; declassEvent=Another", "declassEvent cannot be ordered")]
    [InlineData("classification=S; ownerProducer=USA; releasableTo=NATO", "no recipient in common")]
    public void The_default_refuses_what_it_cannot_order(string other, string reason) =>
        Assert.Contains(
            reason,
            Assert
                .Throws<MarkingException>(() =>
                    MarkingPolicy.Default.Combine(Us($"S; declassEvent=One; {Rel}USA"), IsmMarking.Parse(other))
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_policy_can_raise_the_whole_above_its_parts()
    {
        byte[] file = Write(writer => writer.AddKlv(Packet), new GimiWriterOptions { Marking = Open, Policy = new Aggregating() });

        Assert.Equal(
            ("C", "U"),
            (Read(file).Security!.FileMarking!.Classification, Read(file).GetMarking(Read(file).Items[0])!.Classification)
        );
    }

    [Fact]
    public void Text_is_read_as_people_type_it_and_a_slip_is_refused()
    {
        Assert.Equal(
            Us($"S; {Rel}USA CAN"),
            IsmMarking.Parse(" ism:Classification = \"s\";OWNERPRODUCER=usa\r\ndisseminationControls=rel; releasableTo=CAN, USA;")
        );
        Assert.All(
            [
                "SECRET",
                "classification=S",
                "classification=S; ownerProducer=USA; releaseableTo=USA",
                "classification=S; classification=U; ownerProducer=USA",
            ],
            text => Assert.Throws<FormatException>(() => IsmMarking.Parse(text))
        );
    }

    [Fact]
    public void Markup_in_a_marking_stays_text()
    {
        IsmMarking marking = Secret
            .With("derivedFrom", "\"/><Content id='x'/> & é")
            .With(new IsmNotice("<a>", "]]> &amp;", "U", "USA") { IsUnregistered = true });

        Assert.Equal(
            marking,
            Read(Write(writer => writer.AddKlv(Packet), new GimiWriterOptions { Marking = marking })).Security!.FileMarking
        );
        Assert.Throws<ArgumentException>(() => Open.With("derivedFrom", "\u0001"));
    }

    [Fact]
    public void One_call_gives_the_marking_of_an_item_track_or_sample()
    {
        GimiFile file = Read(Everything());
        GimiTrack video = file.Tracks[0];

        Assert.Equal([Open, Open, Secret, Secret], video.Samples.Select(file.GetMarking));
        Assert.Equal(
            [Secret, Secret, Secret],
            new List<IsmMarking?> { file.GetMarking(video), file.GetMarking(video.Items[0]), file.Security!.FileMarking }
        );
        Assert.Equal([Open, Open], new List<IsmMarking?> { file.GetMarking(file.Items[0]), file.GetMarking(file.Tracks[1].Samples[3]) });
    }

    [Fact]
    public void Samples_of_a_damaged_portion_list_have_no_marking()
    {
        BoxNode tree = BoxNode.Parse(Everything());
        tree.Track(Avc).Child("meta").SetData(2, [0, 0, 0, 9]);
        GimiFile file = Read(tree.ToBytes());

        Assert.All(file.Tracks[^1].Samples, sample => Assert.Null(file.GetMarking(sample)));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void The_xml_reads_as_an_editor_saves_it(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);

        Assert.Equal(
            Secret,
            WithXml(xml => [.. encoding.Preamble, .. encoding.GetBytes(xml.ReplaceLineEndings("\r\n") + "\0")]).Security!.FileMarking
        );
    }

    [Fact]
    public void An_entity_is_never_followed_and_the_markings_are_then_unknown()
    {
        using var folder = new TemporaryFolder();
        string entity = new Uri(folder.Write("level.txt", "U")).AbsoluteUri;

        GimiFile file = WithXml(xml =>
            BoxNode.Text(
                xml.Replace("?>", $"?><!DOCTYPE a [<!ENTITY e SYSTEM \"{entity}\">]>", StringComparison.Ordinal)
                    .Replace("</File>", "&e;</File>", StringComparison.Ordinal)
            )
        );

        Assert.True(file is { Security: null, ClaimsSecurity: true });
        Assert.Null(file.GetMarking(file.Items[0]));
        Assert.Contains("DTD", Assert.Single(file.Findings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Deep_xml_is_refused() =>
        Assert.Contains(
            "nest deeper",
            Assert.Single(WithXml(_ => BoxNode.Text(string.Concat(Enumerable.Repeat("<a>", 100_000)))).Findings).Message,
            StringComparison.Ordinal
        );

    private static IsmMarking Us(string rest) => IsmMarking.Parse($"ownerProducer=USA; classification={rest}");

    private static GimiFile WithXml(Func<string, byte[]> edit)
    {
        byte[] file = Everything();
        BoxNode tree = BoxNode.Parse(file);
        tree["meta"].SetData(Security, edit(Read(file).Items[^1].ReadText()));
        return Read(tree.ToBytes());
    }

    private sealed class Aggregating() : MarkingPolicy("U", "C")
    {
        public override IsmMarking Combine(params IReadOnlyList<IsmMarking> markings) =>
            markings.Count > 1 ? new IsmMarking("C", "USA") : markings[0];
    }
}
