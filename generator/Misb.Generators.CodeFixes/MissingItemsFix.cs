using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Misb.Generators.Analyzers;

namespace Misb.Generators.CodeFixes;

/// <summary>Adds the missing items to an initializer without values, so the diagnostic stays until the user has chosen them.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MissingItemsFix))]
[Shared]
public sealed class MissingItemsFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("MISB2001");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => FixAll.With(AddAsync);

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode root = (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (Blanks(CreationOf(diagnostic, root), [diagnostic]).Count == 0)
            {
                continue;
            }

            context.RegisterCodeFix(
                CodeAction.Create(
                    "Add the missing items, to be filled in",
                    cancellation => AddAsync(context.Document, [diagnostic], cancellation),
                    nameof(MissingItemsFix)
                ),
                diagnostic
            );
        }
    }

    private static async Task<Document> AddAsync(Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        SyntaxNode root = (await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        IEnumerable<TextChange> changes = diagnostics
            .GroupBy(diagnostic => CreationOf(diagnostic, root))
            .SelectMany(creation => Blanks(creation.Key, creation) is { Count: > 0 } blanks ? Insert(creation.Key, blanks, text) : []);
        return document.WithText(text.WithChanges(changes.OrderBy(change => change.Span.Start)));
    }

    private static SyntaxNode CreationOf(Diagnostic diagnostic, SyntaxNode root) =>
        root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);

    private static InitializerExpressionSyntax? InitializerOf(SyntaxNode creation) =>
        (creation as BaseObjectCreationExpressionSyntax)?.Initializer ?? (creation as WithExpressionSyntax)?.Initializer;

    /// <summary>An assignment such as <c>Version = null</c> for each missing item that the initializer does not name already.</summary>
    private static List<string> Blanks(SyntaxNode creation, IEnumerable<Diagnostic> diagnostics)
    {
        IEnumerable<AssignmentExpressionSyntax> assignments = InitializerOf(creation)?.Expressions.OfType<AssignmentExpressionSyntax>()
            ?? [];
        HashSet<string> named = [.. assignments.Select(assignment => assignment.Left.ToString())];
        return [.. diagnostics.SelectMany(BlanksOf).Where(blank => !named.Contains(ItemOf(blank))).Distinct()];
    }

    private static string[] BlanksOf(Diagnostic diagnostic) =>
        diagnostic.Properties.GetValueOrDefault(FixProperties.Blanks)?.Split(['\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static string ItemOf(string blank) => blank.Split(' ')[0];

    // Edits of the text, so that the initializer's own layout and comments stay as they are.
    private static IEnumerable<TextChange> Insert(SyntaxNode creation, List<string> blanks, SourceText text)
    {
        string inOneLine = string.Join(", ", blanks);
        if (InitializerOf(creation) is not { } initializer)
        {
            return [At(creation.Span.End, $" {{ {inOneLine} }}")];
        }

        if (initializer.Expressions.Count == 0)
        {
            SyntaxToken open = initializer.OpenBraceToken;
            return [At(open.Span.End, $" {inOneLine}{(open.HasTrailingTrivia ? "" : " ")}")];
        }

        ExpressionSyntax last = initializer.Expressions.Last();
        bool endsInComma = initializer.Expressions.SeparatorCount == initializer.Expressions.Count;
        SyntaxToken end = initializer.CloseBraceToken.GetPreviousToken();
        SyntaxTrivia lineBreak = end.HasTrailingTrivia ? end.TrailingTrivia.Last() : default;
        if (!lineBreak.IsKind(SyntaxKind.EndOfLineTrivia))
        {
            return [At(last.Span.End, $", {inOneLine}")];
        }

        string indent = string.Concat(text.Lines.GetLineFromPosition(last.SpanStart).ToString().TakeWhile(char.IsWhiteSpace));
        TextChange lines = At(end.FullSpan.End, string.Concat(blanks.Select(blank => $"{indent}{blank},{lineBreak}")));
        return endsInComma ? [lines] : [At(last.Span.End, ","), lines];
    }

    private static TextChange At(int position, string inserted) => new(new TextSpan(position, 0), inserted);
}
