using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.Tests;

/// <summary>What the generator makes of the project around the definitions, as an editor shows it.</summary>
public class ProjectTests
{
    private const string Gauge = "set: Gauge\nnamespace: Acme\nitems:\n  - { tag: 1, name: Level, type: u8 }\n";
    private const string Panel = "set: Panel\nnamespace: Acme\nitems:\n  - { tag: 1, name: Gauge, type: Gauge }\n";
    private const string Security = "set: Security\nnamespace: Misb.St0102\nitems:\n  - { tag: 1, name: Level, type: u8 }\n";

    [Fact]
    public void A_yml_file_is_a_definition_like_any_other()
    {
        GeneratorRunResult result = Run(
            With("namespace Acme; partial struct GaugeEncoder;"),
            ("a.MISB.YML", Gauge),
            ("b.misb.yaml", Panel)
        );

        Assert.Empty(result.Diagnostics);
        Assert.Equal(["Acme.Gauge", "Acme.Panel"], Generated(result));
    }

    [Theory]
    [InlineData(Gauge, "because a.misb.yaml already defines Acme.Gauge")]
    [InlineData(Security, "because Misb.Standards already defines Misb.St0102.Security")]
    [InlineData(Panel, "because the project's C# already defines Acme.Panel")]
    [InlineData("set: X\nnamespace: Acme.GaugeEncoder\nitems: [{ tag: 1, name: A, type: u8 }]", "files break Acme.Gauge")]
    [InlineData("set: X\nnamespace: N\nitems: [{ tag: 1, name: A, type: u9 }]", "This definition is not used. Unknown type 'u9'")]
    [InlineData("", "This definition is not used. The file is empty")]
    public void A_yml_file_that_cannot_be_used_is_a_warning_and_costs_nothing_else(string text, string cause)
    {
        GeneratorRunResult result = Run(With("namespace Acme; class PanelDecoder;"), ("0.misb.yml", text), ("a.misb.yaml", Gauge));

        AssertOnly(result, "MISB1904", DiagnosticSeverity.Warning, cause);
        Assert.Equal("0.misb.yml", result.Diagnostics[0].Location.GetLineSpan().Path);
        Assert.Equal(["Acme.Gauge"], Generated(result));
    }

    [Fact]
    public void A_file_of_copies_is_one_warning_and_is_still_generated()
    {
        GeneratorRunResult result = Run(Project.Empty, ("a.misb.yaml", $"{Security}---\n{Security.Replace("Security", "Own")}"));

        AssertOnly(result, "MISB1903", DiagnosticSeverity.Warning, "Misb.Standards already defines Misb.St0102.Security");
        Assert.Equal(["Misb.St0102.Own", "Misb.St0102.Security"], Generated(result));
    }

    [Theory]
    [InlineData("yaml", "MISB1901", DiagnosticSeverity.Error)]
    [InlineData("yml", "MISB1904", DiagnosticSeverity.Warning)]
    public void An_old_language_gets_one_diagnostic_and_no_code(string extension, string id, DiagnosticSeverity severity)
    {
        GeneratorRunResult result = Run(With("", LanguageVersion.CSharp11), ($"a.misb.{extension}", Gauge), ($"b.misb.{extension}", Panel));

        AssertOnly(result, id, severity, "need C# 12 or later, but this project uses C# 11.0");
        Assert.Empty(result.GeneratedSources);
    }

    [Fact]
    public void A_code_table_needs_no_new_language()
    {
        string codes = File.ReadAllText(Repository.PathOf("definitions/country-codes.misb.yaml"))
            .Replace("namespace: Misb", "namespace: Own");
        GeneratorRunResult result = Run(With("", LanguageVersion.CSharp11), ("a.misb.yaml", codes));

        Assert.Empty(result.Diagnostics);
        Assert.NotEmpty(result.GeneratedSources);
    }

    [Theory]
    [InlineData("yaml", "MISB1902", DiagnosticSeverity.Error)]
    [InlineData("yml", "MISB1904", DiagnosticSeverity.Warning)]
    public void A_project_without_the_runtime_gets_one_diagnostic_and_no_code(string extension, string id, DiagnosticSeverity severity)
    {
        Compilation bare = With("", LanguageVersion.CSharp7_3).RemoveAllReferences();
        GeneratorRunResult result = Run(bare, ($"a.misb.{extension}", Gauge), ($"b.misb.{extension}", Panel));

        AssertOnly(result, id, severity, "Target net8.0 or later");
        Assert.Empty(result.GeneratedSources);
        Assert.Empty(Run(bare).Diagnostics);
    }

    private static CSharpCompilation With(string code, LanguageVersion language = LanguageVersion.CSharp12) =>
        Project.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, Project.Language.WithLanguageVersion(language)));

    private static GeneratorRunResult Run(Compilation compilation, params (string Path, string Text)[] files) =>
        Project
            .Driver([.. files.Select(file => new Definition(file.Path, SourceText.From(file.Text)))])
            .RunGenerators(compilation)
            .GetRunResult()
            .Results[0];

    private static IEnumerable<string> Generated(GeneratorRunResult result) =>
        result
            .GeneratedSources.Select(source => source.HintName.Split("-Encoder"))
            .Where(parts => parts.Length > 1)
            .Select(parts => parts[0])
            .Order();

    private static void AssertOnly(GeneratorRunResult result, string id, DiagnosticSeverity severity, string words)
    {
        Diagnostic diagnostic = Assert.Single(result.Diagnostics);
        Assert.Equal((id, severity), (diagnostic.Id, diagnostic.Severity));
        Assert.Contains(words, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }
}
