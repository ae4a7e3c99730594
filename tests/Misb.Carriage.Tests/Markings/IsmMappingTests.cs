using Misb.Carriage.Gimi;
using Misb.Klv;
using static Misb.Carriage.Tests.Gimi.Samples;
using static Misb.Carriage.Tests.Markings.WrittenMarkings;

namespace Misb.Carriage.Tests.Markings;

/// <summary>All markings are fictitious. The expected forms are those that ISM's Schematron of 2022-DEC accepts.</summary>
public class IsmMappingTests
{
    private const string Authority = "classifiedBy=Nobody; classificationReason=None; declassDate=2050-01-31";
    private const string Rel = "disseminationControls=REL; releasableTo=";

    [Theory]
    [InlineData("S|USA||FOUO", "S")]
    [InlineData("S|USA||NOFORN|USA GBR", "S; disseminationControls=NF")]
    [InlineData("S|USA||SBU NOFORN", "S; disseminationControls=NF")]
    [InlineData("S|USA|||USA", "S")]
    [InlineData("U|USA|||USA", "U; disseminationControls=NF")]
    [InlineData("S|USA|||GBR", $"S; {Rel}USA GBR")]
    [InlineData("S|USA||REL TO USA, GBR, CAN|USA GBR AUS", $"S; {Rel}USA GBR")]
    [InlineData("S|USA||||Nobody|Nothing", "S; derivativelyClassifiedBy=Nobody; derivedFrom=Nothing")]
    [InlineData("TS|USA|SI-G//|ORCON", "TS; SCIcontrols=SI SI-G; disseminationControls=OC")]
    [InlineData("S|USA|SAR-DOD:XXTEST//", "S; SARIdentifier=SAR-DOD:XXTEST")]
    [InlineData("U|USA||CUI//SP-PRVCY/PROPIN//FEDCON", "U; cuiBasic=PROPIN; cuiSpecified=PRVCY; disseminationControls=FEDCON")]
    [InlineData("S|USA GBR", $"S; ownerProducer=GBR USA; joint=true; {Rel}USA GBR")]
    public void A_set_is_written_as_ism_wants_it(string set, string expected) => Assert.Equal(Attributes(expected), Stated(set).ToIsm());

    [Theory]
    [InlineData("S|USA", "00014")]
    [InlineData("S|USA", "00142")]
    [InlineData("R|USA", "00040")]
    [InlineData("U|USA||LIMDIS", "00134")]
    [InlineData("S|USA||ORCON", "00326")]
    [InlineData("S|USA|HCS-O//|ORCON-USGOV", "00363")]
    [InlineData("S|USA|SAR-XXTEST//", "00529")]
    [InlineData("U|USA||CUI//PRVCY", "00497")]
    [InlineData("S|USA||NOFORN|USA GBR", "NOFORN alone")]
    public void What_the_input_lacks_is_warned_of_and_not_invented(string set, string words)
    {
        List<string> warnings = [];
        IsmMarking marking = Stated(set).ToIsm(warnings: warnings);

        Assert.Contains(warnings, warning => warning.Contains(words, StringComparison.Ordinal));
        Assert.Empty(marking.Notices);
        Assert.DoesNotContain(marking.Attributes.Keys, name => name.Contains("By", StringComparison.Ordinal) || name == "declassDate");
    }

    [Fact]
    public void The_users_marking_supplies_what_the_input_lacks()
    {
        List<string> warnings = [];
        IsmMarking given = Attributes($"S; SARIdentifier=SAR-DOD:XXTEST; {Authority}");

        Assert.Equal(given, MarkingPolicy.Default.Combine(given, Stated("S|USA|SAR-XXTEST//").ToIsm(given, warnings)));
        Assert.Empty(warnings);
        Assert.Null(Stated("TS|USA").ToIsm(given)["declassDate"]);
    }

    [Fact]
    public void A_compartment_that_ism_no_longer_has_is_not_mapped() =>
        Assert.Equal("SciShi 'KDK' has no ISM code", Assert.Single(Stated("TS|USA|KDK//").Unmapped));

    [Theory]
    [InlineData("U; disseminationControls=FOUO", $"S; {Authority}", $"S; {Authority}")]
    [InlineData($"U; {Rel}USA GBR", $"U; {Rel}USA CAN", "U; disseminationControls=NF")]
    [InlineData($"S; {Authority}; {Rel}USA GBR", $"S; {Authority}; {Rel}USA CAN", $"S; {Authority}; disseminationControls=NF")]
    [InlineData($"S; {Authority}; {Rel}USA GBR", $"C; {Authority}", $"S; {Authority}; disseminationControls=NF")]
    public void The_roll_up_of_a_file_keeps_isms_rules(string first, string second, string expected)
    {
        byte[] file = Write(
            writer => writer.AddKlv(Packet, new GimiContentOptions { Marking = Attributes(second) }),
            new GimiWriterOptions { Marking = Attributes(first) }
        );
        byte[] swapped = Write(
            writer => writer.AddKlv(Packet, new GimiContentOptions { Marking = Attributes(first) }),
            new GimiWriterOptions { Marking = Attributes(second) }
        );

        Assert.All([file, swapped], bytes => Assert.Equal(Attributes(expected), Read(bytes).Security!.FileMarking));
        Assert.All([file, swapped], bytes => Assert.Empty(GimiChecker.Check(Read(bytes))));
    }

    [Fact]
    public void A_policy_takes_orcon_alone_as_stricter_than_orcon_usgov()
    {
        IsmMarking strict = Attributes("S; disseminationControls=OC");
        IsmMarking eased = Attributes("S; disseminationControls=OC OC-USGOV");

        Assert.Equal(strict, MarkingPolicy.Default.Combine(eased, strict));
        Assert.Equal((true, false), (MarkingPolicy.Default.Covers(strict, eased), MarkingPolicy.Default.Covers(eased, strict)));
    }

    [Theory]
    [InlineData("disseminationControls=FOUO", "00030")]
    [InlineData("disseminationControls=NF REL; releasableTo=USA GBR", "00033")]
    [InlineData($"{Rel}USA", "00319")]
    [InlineData("derivedFrom=Nothing", "00367")]
    [InlineData("SCIcontrols=KDK", "00267")]
    [InlineData("SCIcontrols=SI-EU", "00388")]
    public void The_checker_warns_once_of_a_broken_rule(string attributes, string id)
    {
        byte[] file = Write(
            writer => writer.AddKlv(Packet),
            new GimiWriterOptions { Marking = Attributes($"S; {Authority}; {attributes}") }
        );

        KlvFinding finding = Assert.Single(GimiChecker.Check(Read(file)));
        Assert.Equal(("MISB6085", KlvSeverity.Warning), (finding.Rule.Id, finding.Severity));
        Assert.Contains($"ISM-ID-{id}", finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("S; ownerProducer=GBR; SCIcontrols=TK", KlvSeverity.Error)]
    [InlineData("S; ownerProducer=CAN", KlvSeverity.Warning)]
    [InlineData("U; ownerProducer=GBR; secondBannerLine=ACPI", KlvSeverity.Warning)]
    public void The_checker_compares_whole_markings(string part, KlvSeverity severity)
    {
        var options = new GimiWriterOptions { Marking = Attributes("S; ownerProducer=GBR"), Policy = new KeepingTheFirst() };
        byte[] file = Write(writer => writer.AddKlv(Packet, new GimiContentOptions { Marking = Attributes(part) }), options);

        KlvFinding finding = Assert.Single(GimiChecker.Check(Read(file)));
        Assert.Equal(("MISB6091", severity), (finding.Rule.Id, finding.Severity));
    }

    private sealed class KeepingTheFirst() : MarkingPolicy("U", "S")
    {
        public override IsmMarking Combine(params IReadOnlyList<IsmMarking> markings) => markings[0];
    }
}
