using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Misb.Analyzers.Tests.Support;

/// <summary>Applies code fixes as an editor does.</summary>
internal static class Fixing
{
    /// <summary>The code after the first fix that is offered, or null when none is.</summary>
    public static async Task<string?> FixAsync(CodeFixProvider fix, string code, bool all = false)
    {
        using var workspace = new AdhocWorkspace();
        Document document = workspace
            .AddProject("Snippet", LanguageNames.CSharp)
            .WithCompilationOptions(Snippet.Options)
            .WithMetadataReferences(Snippet.References)
            .AddDocument("Prelude.cs", Snippet.Prelude)
            .Project.AddDocument("Program.cs", code);
        List<Diagnostic> found = await Snippet.AnalyzeAsync((await document.Project.GetCompilationAsync())!);
        found.RemoveAll(diagnostic => !fix.FixableDiagnosticIds.Contains(diagnostic.Id));
        Assert.NotEmpty(found);

        List<CodeAction> offered = [];
        foreach (Diagnostic diagnostic in found)
        {
            await fix.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => offered.Add(action), default));
        }

        if (offered is not [var chosen, ..])
        {
            return null;
        }

        if (all)
        {
            var context = new FixAllContext(
                document,
                fix,
                FixAllScope.Document,
                chosen.EquivalenceKey,
                fix.FixableDiagnosticIds,
                new Found(found),
                default
            );
            chosen = (await fix.GetFixAllProvider()!.GetFixAsync(context))!;
        }

        Solution changed = (await chosen.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
        return (await changed.GetDocument(document.Id)!.GetTextAsync()).ToString();
    }

    private sealed class Found(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
