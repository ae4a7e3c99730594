using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Misb.Analyzers.Tests.Support.Snippet;

namespace Misb.Analyzers.Tests;

/// <summary>Programs as new users wrote them.</summary>
public class CaseTests
{
    private const string Folder = "cases/code";

    [FactNeeding(SharedFiles.Folder)]
    public async Task No_fix_adds_a_country()
    {
        List<Diagnostic> found = await AnalyzeCaseAsync("FixAddsCountry.cs");

        Assert.Equal(["\"USA and GBR\"", "\"USA, not CAN\""], found.Select(TextOf).Distinct());
        Assert.All(found, diagnostic => Assert.Empty(diagnostic.Properties));
    }

    [FactNeeding(SharedFiles.Folder)]
    public async Task Each_lost_marking_is_flagged() =>
        Assert.Equal(
            ["MISB2022 e.Security", "MISB2022 s.Classification", "MISB2022 t.Classification", "MISB2022 e.Security"],
            (await AnalyzeCaseAsync("LostWrites.cs")).Select(diagnostic => $"{diagnostic.Id} {TextOf(diagnostic)}")
        );

    [FactNeeding(SharedFiles.Folder)]
    public async Task Bases_fields_and_defaults_get_warnings()
    {
        List<Diagnostic> found = await AnalyzeCaseAsync("Misses.cs");

        Assert.Equal(["MISB2003", "MISB2005", "MISB2005", "MISB2003", "MISB2001"], found.Select(diagnostic => diagnostic.Id));
        Assert.All(found, diagnostic => Assert.Equal(DiagnosticSeverity.Warning, diagnostic.Severity));
    }

    [FactNeeding(SharedFiles.Folder)]
    public async Task Code_that_asks_the_run_time_gets_nothing() => Assert.Empty(await AnalyzeCaseAsync("FalseAlarms.cs"));

    private static Task<List<Diagnostic>> AnalyzeCaseAsync(string name)
    {
        Compilation compilation = Compile(File.ReadAllText(SharedFiles.PathOf($"{Folder}/{name}")));
        const string program = "global using System.Collections.Generic; class Start { static void Main() { } }";
        return AnalyzeAsync(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(program)));
    }
}
