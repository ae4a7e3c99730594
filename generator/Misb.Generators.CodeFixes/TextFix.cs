using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Misb.Generators.Analyzers;

namespace Misb.Generators.CodeFixes;

/// <summary>Puts the text that the analyzer worked out in place of a wrong one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(TextFix))]
[Shared]
public sealed class TextFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create("MISB2002", "MISB2003", "MISB2004", "MISB2005", "MISB2006", "MISB2007", "MISB2008", "MISB2011");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => FixAll.With(ReplaceAsync);

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (IGrouping<string?, Diagnostic> same in context.Diagnostics.GroupBy(ReplacementOf).Where(same => same.Key is not null))
        {
            string title = $"Change to {SymbolDisplay.FormatLiteral(same.Key!, quote: true)}";
            context.RegisterCodeFix(
                CodeAction.Create(title, cancellation => ReplaceAsync(context.Document, same, cancellation), nameof(TextFix)),
                same
            );
        }

        return Task.CompletedTask;
    }

    private static string? ReplacementOf(Diagnostic diagnostic) => diagnostic.Properties.GetValueOrDefault(FixProperties.Replacement);

    private static async Task<Document> ReplaceAsync(Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        var uses = diagnostics
            .Where(diagnostic => ReplacementOf(diagnostic) is not null)
            .GroupBy(
                diagnostic => root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true),
                diagnostic => ReplacementOf(diagnostic)!
            )
            // A text that goes into two items may need a different repair for each.
            .Where(use => use.Key is ExpressionSyntax && use.Distinct().Count() == 1)
            .ToDictionary(use => use.Key, use => use.First());

        Dictionary<SyntaxNode, string> replacements = [];
        foreach (KeyValuePair<SyntaxNode, string> use in uses)
        {
            replacements[DeclaredText(use.Key, uses, model, cancellation) ?? use.Key] = use.Value;
        }

        return document.WithSyntaxRoot(root.ReplaceNodes(replacements.Keys, (old, _) => Literal(replacements[old]).WithTriviaFrom(old)));
    }

    private static LiteralExpressionSyntax Literal(string text) =>
        SyntaxFactory.LiteralExpression(SyntaxKind.StringLiteralExpression, SyntaxFactory.Literal(text));

    /// <summary>The literal of the local or private constant that is used, provided that every use of it wants the same repair.</summary>
    private static LiteralExpressionSyntax? DeclaredText(
        SyntaxNode use,
        Dictionary<SyntaxNode, string> uses,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        ISymbol? symbol = model.GetSymbolInfo(use, cancellation).Symbol;
        if (symbol is null || !IsVisibleOnlyInItsFile(symbol))
        {
            return null;
        }

        SyntaxNode? declaration = symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation);
        if (declaration is not VariableDeclaratorSyntax { Initializer.Value: LiteralExpressionSyntax literal })
        {
            return null;
        }

        // A use is the name alone, or a member access that ends in it.
        string? RepairOf(SyntaxNode name) =>
            uses.TryGetValue(name, out string? text) || uses.TryGetValue(name.Parent!, out text) ? text : null;

        return Mentions(symbol, model, cancellation).All(name => RepairOf(name) == uses[use]) ? literal : null;
    }

    private static bool IsVisibleOnlyInItsFile(ISymbol symbol)
    {
        bool isPrivateField = symbol is IFieldSymbol { DeclaredAccessibility: Accessibility.Private };
        return symbol is ILocalSymbol || (isPrivateField && symbol.ContainingType.DeclaringSyntaxReferences.Length == 1);
    }

    private static IEnumerable<IdentifierNameSyntax> Mentions(ISymbol symbol, SemanticModel model, CancellationToken cancellation) =>
        from name in model.SyntaxTree.GetRoot(cancellation).DescendantNodes().OfType<IdentifierNameSyntax>()
        where name.Identifier.ValueText == symbol.Name
        where SymbolEqualityComparer.Default.Equals(model.GetSymbolInfo(name, cancellation).Symbol, symbol)
        select name;
}
