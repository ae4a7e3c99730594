using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Generators.CodeFixes;
using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

/// <summary>What shows only through fields, properties and <c>default</c>. Such code compiles with 0.1.0, so it gets warnings.</summary>
public class FollowingTests
{
    private const string Right = "new() { " + Whole + " }";
    private const string Base = "static readonly SecurityEncoder Base = " + Right + "; ";
    private const string Template = "static readonly SecurityEncoder Base = new() { " + Rest + " }; ";
    private const string Flagged = " object M() => Base with { ClassifyingCountry = «W2005:\"//US\"» };";
    private const string Unjudged = " object M() => Base with { ClassifyingCountry = \"//US\" };";
    private const string TwoLetters = "CountryCodingMethod = CountryCodingMethod.Iso3166TwoLetter";
    private const string Two = Base + "static readonly SecurityEncoder Two = Base with { " + TwoLetters + " }; ";
    private const string Mended = " byte[] M() => (Two with { ClassifyingCountry = \"//US\" }).ToArray();";
    private const string Uas = "new UasDatalinkEncoder { PrecisionTimeStamp = new MispTime(1), Version = 19, ";

    [Theory]
    [InlineData(Base + Flagged)]
    [InlineData("readonly SecurityEncoder Base = " + Right + ";" + Flagged)]
    [InlineData("static SecurityEncoder Base { get; } = " + Right + ";" + Flagged)]
    [InlineData("SecurityEncoder Base { get; } = " + Right + ";" + Flagged)]
    [InlineData("static SecurityEncoder Base => " + Right + ";" + Flagged)]
    [InlineData("static readonly SecurityEncoder First = " + Right + ", Base = First with { Caveats = Text };" + Flagged)]
    [InlineData(Base + "C() => Take(Base);" + Flagged)]
    [InlineData(Base + "void M() { var e = Base; e.ReleasingInstructions = «W2003:\"USA,CAN\"»; Take(e); }")]
    [InlineData(Base + "object M() => «W2005:Base» with { " + TwoLetters + " };")]
    [InlineData(Base + "object M() => Base with { ClassifyingCountry = «E2004:\"USA\"», ReleasingInstructions = «W2003:\"USA,CAN\"» };")]
    [InlineData(Template + "byte[] M() => «W2001:Base».ToArray();")]
    [InlineData(Template + "byte[] M() => (Base «W2001:with» { Caveats = Text }).ToArray();")]
    [InlineData(Template + "object M() => " + Uas + "Security = «W2001:Base» };")]
    [InlineData("static readonly string Country = \"USA\"; object M() => new SecurityEncoder { ClassifyingCountry = «W2004:Country» };")]
    [InlineData("static readonly SecurityEncoder Base = new() { SciShi = «E2004:\"AAA\"» }; object M() => Base with { Caveats = Text };")]
    public Task A_member_that_never_changes_is_followed(string members) => ExpectAsync(InClass(members));

    [Theory]
    [InlineData("static SecurityEncoder Base = " + Right + ";" + Unjudged)]
    [InlineData("static SecurityEncoder Base { get; set; } = " + Right + ";" + Unjudged)]
    [InlineData("SecurityEncoder Base { get; init; } = " + Right + ";" + Unjudged)]
    [InlineData("public virtual SecurityEncoder Base { get; } = " + Right + ";" + Unjudged)]
    [InlineData(Base + "static C() => Base." + TwoLetters + ";" + Unjudged)]
    [InlineData("SecurityEncoder Base { get; } = " + Right + "; C() => Base = Stored;" + Unjudged)]
    [InlineData("static readonly SecurityEncoder Base = Make(); static SecurityEncoder Make() => " + Right + ";" + Unjudged)]
    [InlineData("static readonly SecurityEncoder Base = Other with { Version = 6 }, Other = Base with { Version = 6 };" + Unjudged)]
    [InlineData(Template + "byte[] M() => (Base with { Classification = Classification.Secret }).ToArray();")]
    [InlineData(Template + "void M() { var e = Base; Take(e.Caveats); Take(Base.GetEncodedSize()); }")]
    public Task One_that_can_change_or_is_a_template_raises_no_alarm(string members) => ExpectAsync(InClass(members));

    [Theory]
    [InlineData(Two + Mended)]
    [InlineData(Base + "static SecurityEncoder Two { get; } = Base with { " + TwoLetters + " };" + Mended)]
    [InlineData(Base + "static SecurityEncoder Two => Base with { " + TwoLetters + " };" + Mended)]
    [InlineData(Two + "byte[] M() => «W2005:Two».ToArray();")]
    [InlineData(Two + "static readonly SecurityEncoder Three = Two with { Caveats = Text }; byte[] M() => «W2005:Three».ToArray();")]
    [InlineData(Base + "static SecurityEncoder Two = «W2005:Base» with { " + TwoLetters + " };")]
    [InlineData(
        Base + "static readonly SecurityEncoder Two = Base with { ClassifyingCountry = «W2005:\"//US\"» }; object M() => Two.ToArray();"
    )]
    public Task What_a_base_inherits_is_judged_where_it_is_used(string members) => ExpectAsync(InClass(members));

    [Fact]
    public async Task A_base_in_another_file_is_followed_and_one_in_another_project_is_not()
    {
        SyntaxTree shared = CSharpSyntaxTree.ParseText($"using Misb.St0102; public static class Shared {{ public {Base} }}");
        Compilation user = Compile("Take(Shared.Base with { ReleasingInstructions = \"USA,CAN\" });");
        Compilation library = CSharpCompilation.Create("Library", [shared], References, new(OutputKind.DynamicallyLinkedLibrary));

        Diagnostic found = Assert.Single(await AnalyzeAsync(user.AddSyntaxTrees(shared)));

        Assert.Equal(("MISB2003", DiagnosticSeverity.Warning, "\"USA,CAN\""), (found.Id, found.Severity, TextOf(found)));
        Assert.Empty(await AnalyzeAsync(user.AddReferences(library.ToMetadataReference())));
    }

    [Fact]
    public async Task No_fix_rewrites_a_base_or_a_default()
    {
        Assert.Null(await Fixing.FixAsync(new TextFix(), InClass(Base + "object M() => Base with { " + TwoLetters + " };")));
        Assert.Null(await Fixing.FixAsync(new MissingItemsFix(), InClass(Template + "byte[] M() => Base.ToArray();")));
        Assert.Null(await Fixing.FixAsync(new MissingItemsFix(), "_ = default(SecurityEncoder).ToArray();"));
    }

    [Theory]
    [InlineData("_s." + TwoLetters + "; _s.ClassifyingCountry = «W2005:\"//USA\"»; this._s.ReleasingInstructions = «W2003:\"US,CA\"»;")]
    [InlineData("Stored.ClassifyingCountry = «W2005:\"//USA\"»; if (Flag) Stored.Version = 6; Stored." + TwoLetters + "; Take(1);")]
    [InlineData("other._s." + TwoLetters + "; other._s.ClassifyingCountry = Flag ? «W2005:\"//USA\"» : null;")]
    [InlineData("_s = «W2001:new()» { Version = 6 }; _s.Caveats = Text; _ = _s.ToArray();")]
    [InlineData("_s = new() { Version = 6 }; Take(1); _ = _s.ToArray();")]
    [InlineData("_s = new() { Version = 6 };")]
    [InlineData("_s." + TwoLetters + "; Take(1); _s.ClassifyingCountry = \"//USA\";")]
    [InlineData("_s." + TwoLetters + "; other._s.ClassifyingCountry = \"//USA\";")]
    [InlineData("other._s." + TwoLetters + "; other = this; other._s.ClassifyingCountry = \"//USA\";")]
    [InlineData("_s." + TwoLetters + "; _s = Stored; _s.ClassifyingCountry = \"//USA\";")]
    [InlineData("_s." + TwoLetters + "; try { Number = 1; } finally { Take(1); } _s.ClassifyingCountry = \"//USA\";")]
    [InlineData(
        "_s." + TwoLetters + "; _s.ClassifyingCountry = \"//USA\"; _s.CountryCodingMethod = CountryCodingMethod.Iso3166ThreeLetter;"
    )]
    public Task A_field_is_followed_until_other_code_may_run(string statements) =>
        ExpectAsync(InClass($"SecurityEncoder _s; void M(C other) {{ {statements} }}"));

    [Theory]
    [InlineData("_ = " + Uas + "Security = «W2001:default(SecurityEncoder)» }.ToArray();")]
    [InlineData("_ = " + Uas + "Security = Flag ? Stored : «W2001:default» }.ToArray();")]
    [InlineData("SecurityEncoder e = «W2001:default»; e.Version = 6; _ = e.ToArray();")]
    [InlineData("_ = " + Uas + "Security = default }.ToArray();")]
    [InlineData("SecurityEncoder e = default; if (Flag) e = Stored; if (Flag) { e.Version = 6; _ = e.ToArray(); }")]
    [InlineData("SecurityEncoder e = default; Fill(ref e); _ = e.ToArray();")]
    public Task A_default_encoder_has_no_items(string code) => ExpectAsync(code);

    private static string InClass(string members) => $"Take(1); class C {{ {members} }}";
}
