using System.Text.RegularExpressions;
using System.Xml.Linq;
using static Misb.Tool.Tests.Markings.MarkingCaseTests;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>The rows on Security XML in the table of cases. ODNI's Schematron is not run here. All markings are fictitious.</summary>
public sealed class IsmCaseTests : IDisposable
{
    private const string Authority = """ "7":"Nobody","9":"None","10":"20500131" """;

    private static readonly XNamespace Ism = "urn:us:gov:ic:ism";

    private readonly TemporaryFolder _folder = new();

    private string Output => _folder.PathOf("out.mp4");

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("fouo-then-secret.ts", "disseminationControls", "OC NF")]
    [InlineData("narrowing-release.ts", "releasableTo", null)]
    [InlineData("narrowing-release.ts", "disseminationControls", "NF")]
    [InlineData("noforn-and-release.ts", "releasableTo", null)]
    [InlineData("noforn-and-release.ts", "disseminationControls", "NF")]
    [InlineData("derived.ts", "classifiedBy", null)]
    public void The_files_marking_has_nothing_that_ISM_forbids(string name, string attribute, string? expected)
    {
        Convert(Case(name)).Ends(0);

        Assert.Equal(expected, Written(attribute));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void Who_classifies_from_a_source_does_so_derivatively()
    {
        Convert(Case("derived.ts")).Ends(0);

        Assert.NotNull(Written("derivativelyClassifiedBy"));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_compartment_that_the_vocabulary_lacks_is_refused_by_name()
    {
        Convert(Case("kdk.ts")).Ends(1, "'KDK' has no ISM code");

        Assert.False(File.Exists(Output));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_programme_without_its_authority_is_warned_of() => Convert(Case("sar.ts")).Ends(0, "ISM-ID-00529");

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData($""" "1":"Restricted",{Authority} """, "classification", "R", "00040")]
    [InlineData($""" "1":"TopSecret","4":"SI-G//","5":"ORCON",{Authority} """, "SCIcontrols", "SI SI-G", "00326")]
    [InlineData($""" "1":"Secret","5":"ORCON",{Authority} """, "disseminationControls", "OC", "00326")]
    [InlineData(""" "1":"Unclassified","5":"LIMDIS" """, "nonICmarkings", "DS", "00134")]
    [InlineData(""" "1":"Secret" """, "classifiedBy", null, "00014", "00142")]
    [InlineData(""" "1":"Secret","7":"Nobody","9":"None" """, "declassDate", null, "00014")]
    [InlineData($""" "1":"Secret",{Authority} """, "declassDate", "2050-01-31")]
    public void What_ISM_demands_is_written_or_warned_of_and_never_invented(
        string items,
        string attribute,
        string? expected,
        params string[] rules
    )
    {
        ToolRun run = Convert(VideoMarked(items)).Ends(0);

        Assert.Equal(expected, Written(attribute));
        Assert.Equal(rules, Regex.Matches(run.Messages, @"ISM-ID-(\d+)").Select(match => match.Groups[1].Value).Distinct().Order());
        Assert.DoesNotContain(Xml().Descendants(), element => element.Name.LocalName is "Notice" or "Access");
    }

    private string VideoMarked(string items)
    {
        string path = _folder.PathOf("marked.ts");
        string row = $$"""{"2":1700000000000000,"48":{ {{items}},"2":2,"3":"//USA","12":2,"13":"ATA","22":12} }""";
        Piping(row, "inject", Case("video.ts"), "-", "--start", "1700000000000000", "-o", path).Ends(0);
        return path;
    }

    private ToolRun Convert(string input) => Of("convert", input, "--to", "gimi", "-o", Output);

    private XElement Xml() => GimiReader.SecurityOf(File.ReadAllBytes(Output))!;

    private string? Written(string attribute) =>
        (string?)Xml().Descendants().Single(element => element.Name.LocalName == "Security").Attribute(Ism + attribute);
}
