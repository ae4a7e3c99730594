using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

public class FlowTests
{
    private const string Start = "var e = new SecurityEncoder { " + Rest + " }; ";
    private const string Flagged = "var e = «E2001:new SecurityEncoder» { " + Rest + " }; ";
    private const string Complete = "var e = new SecurityEncoder { " + Whole + " }; ";
    private const string Classify = " e.Classification = Classification.Secret; ";
    private const string ClassifyInVain = " «W2022:e.Classification» = Classification.Secret; ";
    private const string Ask = " Take(e.TryEncode(Bytes, out _, out _));";
    private const string Encode = " _ = e.TryEncode(Bytes, out _, out _);";

    [Theory]
    [InlineData("const string C = \"USA\";", "ClassifyingCountry = «E2004:C»")]
    [InlineData("const string C = \"US\";", "ClassifyingCountry = «E2005:$\"//{C}\"»")]
    [InlineData("var c = \"USA\";", "ClassifyingCountry = «E2004:c»")]
    [InlineData("var c = \"USA\";", "ReleasingInstructions = «E2003:$\"{c},CAN\"», ObjectCountryCodes = «E2003:c + \" CAN\"»")]
    [InlineData(
        "var method = CountryCodingMethod.Iso3166TwoLetter;",
        "CountryCodingMethod = method, ClassifyingCountry = «E2005:\"//USA\"»"
    )]
    [InlineData("ushort version = 12;", "Version = version, DeclassificationDate = «E2011:\"MR\"»")]
    [InlineData("var c = Flag ? \"//USA\" : «E2004:\"CAN\"»;", "ClassifyingCountry = c")]
    [InlineData("string c; if (Flag) c = \"//USA\"; else c = «E2004:\"CAN\"»;", "ClassifyingCountry = c")]
    [InlineData("", "ClassifyingCountry = Flag ? «E2004:\"USA\"» : Text")]
    [InlineData("", "ClassifyingCountry = MaybeText ?? «E2004:\"USA\"»")]
    [InlineData("", "ClassifyingCountry = Number switch { 1 => \"//USA\", 2 => «E2005:\"//CA\"», _ => throw new Exception() }")]
    [InlineData("", "UmidVideo = [Flag ? new byte[32] : «E2009:new byte[3]»]")]
    [InlineData("var c = \"USA\"; c = \"//\" + c;", "ClassifyingCountry = c")]
    [InlineData("var c = \"\"; if (Flag) c = Text;", "ClassifyingCountry = c")]
    [InlineData("var c = \"USA\"; Action mend = () => c = \"//USA\"; mend();", "ClassifyingCountry = c")]
    [InlineData("var c = \"USA\"; (c, _) = (Text, 1);", "ClassifyingCountry = c")]
    [InlineData("var c = \"USA\"; ref string alias = ref c; alias = Text;", "ClassifyingCountry = c")]
    [InlineData("var c = Flag ? \"\" : \"//USA\"; if (c.Length > 0)", "ClassifyingCountry = c")]
    [InlineData("", "ClassifyingCountry = (Flag ? Text : null) ?? \"//USA\"")]
    [InlineData("var c = Flag ? null : \"//CAN\";", "ClassifyingCountry = c ?? \"//USA\"")]
    [InlineData(
        "",
        "CountryCodingMethod = Flag ? CountryCodingMethod.Iso3166TwoLetter : CountryCodingMethod.Iso3166ThreeLetter, "
            + "ClassifyingCountry = Flag ? \"//US\" : \"//USA\""
    )]
    public Task Values_are_followed_as_far_as_they_are_certain(string before, string assignments) =>
        ExpectAsync(before + Marking(assignments));

    [Theory]
    [InlineData(Flagged + Encode)]
    [InlineData(Flagged + Encode + Encode)]
    [InlineData(Flagged)]
    [InlineData(Flagged + "Take(e.Caveats); Take(e.GetEncodedSize());")]
    [InlineData(Flagged + "throw new NotImplementedException();")]
    [InlineData(Flagged + "if (Flag)" + Classify + Encode)]
    [InlineData(Flagged + "foreach (byte b in Bytes)" + Classify + Encode)]
    [InlineData(Flagged + Encode + ClassifyInVain)]
    [InlineData(Flagged + Classify + "e.Version = null;" + Encode)]
    [InlineData(Flagged + "e.Classification = Flag ? Classification.Secret : null;" + Encode)]
    [InlineData(Flagged + "var copy = e; «W2022:copy.Classification» = Classification.Secret;" + Encode)]
    [InlineData("while (true) {" + Flagged + Encode + "}")]
    [InlineData(Flagged + "await System.Threading.Tasks.Task.Yield();" + Encode)]
    [InlineData("Action run = () => {" + Flagged + Encode + "};")]
    [InlineData("Run(); static void Run() {" + Flagged + Encode + "}")]
    [InlineData("SecurityEncoder e = «E2001:new()» { " + Rest + " };" + Encode)]
    [InlineData("_ = «E2001:new SecurityEncoder»();")]
    [InlineData("var e = Flag ? new SecurityEncoder { " + Whole + " } : «E2001:new SecurityEncoder»();" + Encode)]
    [InlineData(Start + "_ = (e «E2001:with» { Caveats = \"FICTITIOUS\" }).ToArray();")]
    public Task An_item_that_is_missing_on_some_path_is_flagged(string code) => ExpectAsync(code);

    [Theory]
    [InlineData(Start + Classify + Encode)]
    [InlineData(Start + ClassifyInVain)]
    [InlineData(Start + "e.Classification = Flag ? Classification.Secret : Classification.Confidential;" + Encode)]
    [InlineData(Start + "if (Flag)" + Classify + "else" + Classify + Encode)]
    [InlineData(Start + "if (Flag)" + Classify + "else return;" + Encode)]
    [InlineData(Start + "if (Flag)" + Classify + "if (e.Classification is null)" + Classify + Encode)]
    [InlineData(Start + "if (e is { Classification: null })" + Classify + Encode)]
    [InlineData(Start + "e.Classification ??= Classification.Secret;" + Encode)]
    [InlineData(Start + "(e.Classification, e.Caveats) = (Classification.Secret, Text);" + Encode)]
    [InlineData(Start + "while (true) { if (Flag) continue;" + Classify + "break; }" + Encode)]
    [InlineData(Start + "try {" + Classify + "} catch {" + Classify + "}" + Encode)]
    [InlineData(Start + "try { Take(1); } finally {" + Classify + "}" + Encode)]
    [InlineData(Start + "Fill(ref e);" + Encode)]
    [InlineData(Start + "Finish();" + Encode + "void Finish() {" + Classify + "}")]
    [InlineData(Start + "Take(e);")]
    [InlineData(Start + "Stored = e;")]
    [InlineData(Start + "var all = new[] { e };")]
    [InlineData(Start + "Take(() => e);")]
    [InlineData(Start + "var copy = e; copy.Classification = Classification.Secret; _ = copy.ToArray();")]
    [InlineData(Start + "_ = (e with { Classification = Classification.Secret }).ToArray();")]
    [InlineData(Start + "_ = e.TryUpdate(default, Bytes, out _, out _);")]
    [InlineData("Take(Make()); static SecurityEncoder Make() => new() { Version = 6 };")]
    [InlineData("Make(out _); static void Make(out SecurityEncoder e) { e = new(); e.Version = 6; }")]
    [InlineData("_ = (Stored with { Caveats = \"FICTITIOUS\" }).ToArray();")]
    [InlineData("static byte[] Again(SecurityRecord r) { var e = r.ToEncoder(); e.Caveats = Text; return e.ToArray(); }")]
    [InlineData(
        "Take(1); class Holder { public SecurityEncoder Field = new() { Version = 6 }; public SecurityEncoder Property { get; } = new(); }"
    )]
    public Task An_encoder_that_is_completed_or_handed_on_lacks_nothing(string code) => ExpectAsync(code);

    [Theory]
    [InlineData(Start + "Take(e.Validate());")]
    [InlineData(Start + "Take(e.Validate(new KlvFinding[4]));")]
    [InlineData(Start + "if (Flag)" + Classify + Ask)]
    [InlineData(Start + "foreach (byte b in Bytes)" + Classify + "if (!e.TryEncodeValue(Bytes, out _, out _)) return;")]
    [InlineData(Start + "if (Flag) e = e with { Classification = Classification.Secret };" + Ask)]
    [InlineData(Start + "if (Flag)" + Classify + "if (e.Validate().Count == 0) _ = e.ToArray();")]
    [InlineData(Start + "if (Flag)" + Classify + "Take(e.Validate()); Take(new UasDatalinkEncoder { Security = e });")]
    [InlineData(
        Start
            + "if (Flag)"
            + Classify
            + "Take(new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(1), Version = 19, Security = e }"
            + ".TryEncode(Bytes, out _, out _));"
    )]
    [InlineData("Take(new UasDatalinkEncoder { Security = new() { SciShi = «W2004:\"AAA\"» } }.Validate());")]
    public Task Code_that_asks_the_run_time_gets_no_error(string code) => ExpectAsync(code);

    [Theory]
    [InlineData(Flagged + Ask)]
    [InlineData(Flagged + "if (Flag) e.Caveats = Text;" + Ask)]
    [InlineData(Flagged + "if (e.Validate().Count == 0) _ = e.ToArray();")]
    [InlineData(Complete + "if (Flag) e.SciShi = «E2004:\"AAA\"»; Take(e.Validate());" + Ask)]
    public Task Encoding_what_can_never_be_right_is_an_error_all_the_same(string code) => ExpectAsync(code);

    [Theory]
    [InlineData(Complete + "e.ReleasingInstructions = «E2003:\"USA,CAN\"»;" + Encode)]
    [InlineData(Complete + "e.ClassifyingCountry = Flag ? «E2004:\"USA\"» : \"//CAN\";" + Encode)]
    [InlineData(Complete + "e.ClassifyingCountry = \"//US\"; e.CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter;" + Encode)]
    [InlineData(Complete + "_ = (e with { ClassifyingCountry = «E2005:\"//US\"» }).ToArray();" + Encode)]
    [InlineData(
        Complete
            + "Take(e with { Version = 12, CountryCodingMethodVersionDate = \"2016-07-08\" }); e.DeclassificationDate = \"MR\";"
            + Encode
    )]
    [InlineData("Take(new SecurityEncoder { ClassifyingCountry = «E2004:\"USA\"» });")]
    [InlineData(
        "Take(new SecurityEncoder { DeclassificationDate = \"MR\", CountryCodingMethod = CountryCodingMethod.GencTwoLetter, "
            + "Caveats = \"FOUO\" });"
    )]
    [InlineData("Stored.ClassifyingCountry = «E2004:\"USA\"»;")]
    [InlineData("Stored.SciShi = Flag ? «E2004:\"AAA\"» : null;")]
    [InlineData("Take(1); class Holder { public SecurityEncoder Field = new() { ClassifyingCountry = «E2004:\"USA\"» }; }")]
    [InlineData("var c = \"USA\"; Take(() => new SecurityEncoder { ClassifyingCountry = «E2004:c» });")]
    [InlineData("Set(ref Stored); static void Set(ref SecurityEncoder e) { e.Version = 12; e.DeclassificationDate = «E2011:\"MR\"»; }")]
    [InlineData(
        "var e = Flag ? new SecurityEncoder { Version = 6 } : new SecurityEncoder { Version = 12 }; "
            + "e.DeclassificationDate = Flag ? \"MR\" : null; Take(e);"
    )]
    public Task Values_are_judged_with_what_the_encoder_holds_when_it_is_used(string code) => ExpectAsync(code);

    [Theory]
    [InlineData(
        "_ = new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(1), Version = 19, Security = «E2001:new SecurityEncoder» { "
            + Rest
            + " } }.ToArray();"
    )]
    [InlineData("Take(new UasDatalinkEncoder { Security = «E2001:new()» { " + Rest + " } });")]
    [InlineData(Flagged + "var uas = new UasDatalinkEncoder { Security = e };")]
    [InlineData(Start + Classify + "var uas = new UasDatalinkEncoder { Security = e };")]
    [InlineData("_ = «E2001:new UasDatalinkEncoder» { Version = 19 }.ToArray();")]
    [InlineData("var unknownPlace = new UasDatalinkEncoder { Version = 19 };")]
    [InlineData(
        "_ = new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(1), Version = 19, "
            + "MetadataSubstreamIdPack = «E2015:new MetadataSubstreamIdEncoder { LocalId = 1 }» }.ToArray();"
    )]
    [InlineData("Take(new UasDatalinkEncoder { Segment = [«E2001:new UasDatalinkEncoder» { SensorLatitude = «E2012:91» }] });")]
    [InlineData(
        "Take(new UasDatalinkEncoder { Segment = [new() { MetadataSubstreamIdPack = new() { LocalId = 1 }, "
            + "Security = new() { ObjectCountryCodes = \"USA\" } }] });"
    )]
    [InlineData(
        "Take(new UasDatalinkEncoder { MetadataSubstreamIdPack = new() { LocalId = 1 }, "
            + "Security = new() { ObjectCountryCodes = \"USA\" } });"
    )]
    [InlineData(
        "var uas = new UasDatalinkEncoder { MetadataSubstreamIdPack = new() { LocalId = 1 } }; while (Flag) uas.Segment = [uas]; Take(uas);"
    )]
    public Task Nested_sets_are_judged_where_they_lie(string code) => ExpectAsync(code);

    [Fact]
    public async Task Code_that_is_still_being_typed_is_analysed_without_a_crash()
    {
        const string code =
            Complete
            + "e.SciShi = Flag ? \"AAA\" : null; var u = new UasDatalinkEncoder { Segment = [new() { Security = e with { "
            + "Version = 12 } }] }; _ = u.TryEncode(stackalloc byte[9], out _, out _);";
        for (int length = 30; length < code.Length; length += 7)
        {
            _ = await AnalyzeAsync(Compile(code[..length]), mustCompile: false);
        }

        Assert.Contains(await AnalyzeAsync(Compile(code + " Nonsense("), mustCompile: false), diagnostic => diagnostic.Id == "MISB2004");
    }
}
