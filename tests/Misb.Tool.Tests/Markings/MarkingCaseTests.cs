using System.Text;
using System.Text.Json;
using Acme.Klv;
using Misb.Carriage;
using Misb.Carriage.Checking;
using Misb.Carriage.Gimi;
using Misb.Klv;
using Misb.Standards;
using static Misb.Tool.Tests.ToolRun;

namespace Misb.Tool.Tests.Markings;

/// <summary>The rows under <c>markings/</c> in the table of cases, each on its own file.</summary>
public sealed class MarkingCaseTests : IDisposable
{
    private static readonly KlvCatalog Extended = StandardSets.Catalog.With(AcmeSecurityDecoder.Descriptor, AcmeUasDecoder.Descriptor);

    private readonly TemporaryFolder _folder = new();

    private string Output => _folder.PathOf("out");

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("raised-before-video.klv")]
    [InlineData("alone-before-video.klv")]
    public void A_marking_sent_before_the_video_is_in_force_at_its_start_after_trimming(string name)
    {
        Write("inject", Case("video.ts"), Case(name), "--start", "1700000000000000", "--trim").Ends(0);

        List<Unit> units = TransportReader.Read(File.ReadAllBytes(Output));
        Assert.Equal(
            Label.Of(Level.Secret, Controls.Noforn),
            units.TakeWhile(unit => unit.Packet is not null).Last(unit => unit.Packet!.Set is not null).Packet!.Set!.Label
        );
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("damaged-secret.ts")]
    [InlineData("only-text-marked.ts")]
    public void Video_without_a_marking_that_can_be_read_is_not_converted(string name)
    {
        Write("convert", Case(name), "--to", "gimi").Ends(1, "marking");

        Assert.False(File.Exists(Output));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_cut_packet_makes_the_banner_unreadable() =>
        Assert.StartsWith("MARKING UNREADABLE", Shown.ByReport(Case("cut-top-secret.klv")));

    [FactNeeding(SharedFiles.Folder)]
    public void GeoJson_says_that_a_marking_is_unreadable() =>
        Assert.Matches(
            "(?i)unreadable",
            Shown.Json("dump", Case("bad-checksum.klv"), "--format", "geojson").GetProperty("markings").GetRawText()
        );

    [FactNeeding(SharedFiles.Folder)]
    public void An_unknown_set_is_named_as_a_place_where_a_marking_may_hide() =>
        Assert.Matches("(?i)warning.*unknown.*marking", Write("convert", Case("vendor-secret.ts"), "--to", "gimi").Ends(0).Messages);

    [FactNeeding(SharedFiles.Folder)]
    public void A_vendors_marking_counts_once_its_set_is_in_the_catalogue()
    {
        using FileStream input = File.OpenRead(Case("vendor-secret.ts"));
        var options = new GimiConversionOptions { Catalog = StandardSets.Catalog.With(GimbalStatusDecoder.Descriptor) };

        Assert.Equal("S", GimiConverter.FromTransportStream(input, new MemoryStream(), options).Marking!.Classification);
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("alone-before-video.klv")]
    [InlineData("secret.ts")]
    public void Sets_that_extend_the_standard_ones_mark_as_those_do(string name)
    {
        using FileStream input = File.OpenRead(Case(name));

        Assert.Same(AcmeSecurityDecoder.Descriptor, Extended.Find(Convert.FromHexString(Keys.Security + "00")));
        Assert.Equal(St0102.Classification.Secret, MediaMarkings.Read(input, Extended).Highest.Classification);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_set_that_extends_ST_0601_is_held_to_the_same_minimum()
    {
        Assert.Contains("MISB7201", RulesBroken(Extended));
        Assert.Equal(RulesBroken(StandardSets.Catalog), RulesBroken(Extended));

        static string[] RulesBroken(KlvCatalog catalog)
        {
            using FileStream input = File.OpenRead(Case("secret.ts"));
            var options = new CheckOptions { Profile = CheckProfile.Stanag4609, Catalog = catalog };
            IReadOnlyList<CheckFinding> findings = MediaChecker.Check(input, options).Findings;
            Assert.DoesNotContain(findings, finding => finding.Message.Contains("no readable ST 0601", StringComparison.Ordinal));
            return [.. findings.Select(finding => finding.Rule.Id)];
        }
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("extract")]
    [InlineData("dump", "--format", "table")]
    [InlineData("dump", "--format", "jsonl")]
    [InlineData("dump", "--format", "csv")]
    [InlineData("dump", "--format", "geojson")]
    [InlineData("inject")]
    public void The_marking_of_the_XML_is_carried_or_warned_of(string command, params string[] options)
    {
        string[] video = command == "inject" ? [Case("video.ts")] : [];

        ToolRun run = Write([command, .. video, Case("xml-above-klv.mp4"), .. options]).Ends(0);

        Assert.Matches(@"(?is)marking.*SECRET//NOFORN", run.Messages + File.ReadAllText(Output));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_dump_that_is_put_back_gives_each_set_its_own_PID_and_place()
    {
        byte[] dump = Of("dump", Case("two-pids.ts"), "--format", "jsonl").Ends(0).Bytes;

        ToolRun run = Piping(dump, "inject", Case("two-pids.ts"), "-", "--replace", "--align", "pts", "-o", Output).Ends(0);

        Assert.DoesNotContain("MISB7401", run.Messages);
        Assert.Equal(2, new Recording(Format.Transport, File.ReadAllBytes(Output)).KlvStreams.Length);
        Assert.Equal(UnitsOf(Case("two-pids.ts")), UnitsOf(Output));

        static IEnumerable<(int Pid, int? PesId, SecuritySet? Set)> UnitsOf(string path) =>
            TransportReader.Read(File.ReadAllBytes(path)).Select(unit => (unit.Stream, unit.PesId, unit.Packet?.Set));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_marking_that_goes_with_a_stream_is_warned_of()
    {
        Write("inject", Case("two-pids.ts"), "--remove", "--pid", "257").Ends(0, "marking [SECRET]");
        Write("extract", Case("marking-on-other-pid.ts"), "--pid", "257").Ends(0, "marking [TOP SECRET//SI");
    }

    [FactNeeding(SharedFiles.Folder)]
    public void XML_below_its_KLV_is_an_error() =>
        Assert.Matches(
            "error MISB.*TOP SECRET//SI//NOFORN",
            Of("check", Case("xml-below-klv.mp4"), "--profile", "gimi-nsg", "--strict").Ends(1).Text
        );

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("media-lower.sdp", "secret.ts")]
    [InlineData("released.sdp", "noforn.ts")]
    public void A_description_below_its_stream_is_an_error(string description, string stream) =>
        Assert.Contains("error MISB7007", Of("check", Case(description), Case(stream)).Ends(1).Text);

    [FactNeeding(SharedFiles.Folder)]
    public void An_invalid_set_is_not_published()
    {
        Write("sdp", Case("released.sdp"), "--add", Case("undefined-classification.klv")).Ends(1, "RP 1302-04");

        Assert.False(File.Exists(Output));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_default_does_not_blend_into_a_rows_own_marking()
    {
        const string Default = """Security={"1":1,"2":2,"3":"//USA","6":"USA GBR","12":2,"13":"ATA","22":12}""";
        Label released = Label.Of(Level.Unclassified, list: Audience.Gbr);

        Write("encode", Case("one-secret-row.csv"), "--item", Default).Ends(0);

        Assert.Equal(
            [released, Label.Of(Level.Secret), released],
            Klv.Packets(File.ReadAllBytes(Output)).Select(packet => packet.Set!.Label)
        );
    }

    [FactNeeding(SharedFiles.Folder)]
    public void Misspelt_columns_of_a_marking_are_not_skipped()
    {
        string[] command = ["encode", Case("misspelt-columns.csv"), "--skip-unmapped"];

        Write(command).Ends(1, "column \"Classification\"");
        Write([.. command, "--map", "Classification=Security.Classification"]).Ends(1, "column \"Security.Caveat\"");

        Assert.False(File.Exists(Output));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void An_item_that_no_row_took_is_warned_of()
    {
        Write("encode", Case("marked.jsonl"), "--item", "Security.Classification=Secret").Ends(0, "No row took");
        Write("encode", Case("eg0104.jsonl"), "--item", $"Security={File.ReadAllText(Case("marking.json"))}").Ends(0, "No row took");
    }

    [FactNeeding(SharedFiles.Folder)]
    public void The_map_removes_items_from_JSON_Lines()
    {
        Write("encode", Case("marked.jsonl"), "--map", "Security.ReleasingInstructions=", "--map", "14=").Ends(0);

        JsonElement items = JsonElement.Parse(Of("dump", Output, "--format", "jsonl").Text).GetProperty("items");
        Assert.True(items.TryGetProperty("SensorLatitude", out _));
        Assert.False(items.TryGetProperty("SensorLongitude", out _));
        Assert.False(items.GetProperty("Security").TryGetProperty("ReleasingInstructions", out _));
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_link_of_zeros_is_no_link()
    {
        Write("encode", Case("zero-link.jsonl")).Ends(0);

        Assert.Contains("UNCLASSIFIED", Shown.ByReport(Output));
        Assert.Equal(Shown.ByReport(Output), Shown.ByInfo(Output));
        Assert.Matches("(?i)MISB.*zero", Of("check", Output).Text);
    }

    [FactNeeding(SharedFiles.Folder)]
    public void A_file_that_we_wrote_converts_back() => Write("convert", Case("h265-portions.mp4"), "--to", "ts").Ends(0);

    [FactNeeding(SharedFiles.Folder)]
    public void CSV_is_escaped_on_a_terminal_and_whole_in_a_file()
    {
        string[] command = ["dump", Case("control-characters.ts"), "--format", "csv"];
        var screen = new MemoryStream();
        using (var terminal = new Session(() => Stream.Null, screen, TextWriter.Null) { IsOutputTerminal = true })
        {
            MisbCommand.Run(command, terminal);
        }

        Write(command).Ends(0);

        Assert.Contains("[31mR", Encoding.UTF8.GetString(screen.ToArray()));
        Assert.DoesNotContain((byte)'\e', screen.ToArray());
        Assert.Contains("=1\r\nline", File.ReadAllText(Output));
    }

    [TheoryNeeding(SharedFiles.Folder)]
    [InlineData("file-below-tracks.mp4", "^SECRET")]
    [InlineData("cui.mp4", "^CUI//SP-PRVCY/PROPIN$")]
    [InlineData("fgi.mp4", "^SECRET//FGI$")]
    [InlineData("gbr.ts", "^//GBR RESTRICTED$")]
    [InlineData("nato.ts", "^//NATO SECRET")]
    [InlineData("controls.mp4", "^SECRET//SI/TK//ORCON/NOFORN$")]
    public void A_banner_has_the_conventional_form(string name, string banner) => Assert.Matches(banner, Shown.ByReport(Case(name)));

    internal static string Case(string name) => SharedFiles.PathOf($"cases/markings/{name}");

    private ToolRun Write(params string[] arguments) => Of([.. arguments, "-o", Output]);
}
