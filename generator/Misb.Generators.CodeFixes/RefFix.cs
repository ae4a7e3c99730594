using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.CodeFixes;

/// <summary>Makes a parameter or local refer to the encoder that it was a copy of, where the result compiles.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RefFix))]
[Shared]
public sealed class RefFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("MISB2022");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Document document = context.Document;
        CancellationToken cancellation = context.CancellationToken;
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);

        // The analyzer names the declaration only of a variable that is not a copy on purpose.
        foreach (Diagnostic diagnostic in context.Diagnostics.Where(diagnostic => diagnostic.AdditionalLocations.Count == 1))
        {
            SyntaxToken name = root.FindToken(diagnostic.AdditionalLocations[0].SourceSpan.Start);
            List<Place>? places = name.Parent switch
            {
                ParameterSyntax parameter => await PlacesForAsync(parameter, document, model, cancellation).ConfigureAwait(false),
                VariableDeclaratorSyntax local => PlacesFor(local, document, model, cancellation),
                _ => null,
            };
            if (places is not null && await InsertAsync(places, cancellation).ConfigureAwait(false) is { } changed)
            {
                string title = $"Make '{name.ValueText}' a 'ref' to the original";
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(changed), nameof(RefFix)), diagnostic);
            }
        }
    }

    /// <summary>A copy of another local is left alone: that one is at hand, so the copy was wanted.</summary>
    private static List<Place>? PlacesFor(VariableDeclaratorSyntax local, Document document, SemanticModel model, CancellationToken token)
    {
        if (local is not { Parent: VariableDeclarationSyntax { Variables.Count: 1 } declaration, Initializer.Value: var original })
        {
            return null;
        }

        return model.GetOperation(original, token) is IMemberReferenceOperation or IArrayElementReferenceOperation or IInvocationOperation
            ? [new Place(document, declaration.Type.SpanStart), new Place(document, original.SpanStart)]
            : null;
    }

    /// <summary>The parameter and its argument in each call; null if something else depends on the method's signature.</summary>
    private static async Task<List<Place>?> PlacesForAsync(
        ParameterSyntax declaration,
        Document document,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        if (
            declaration is not { Type: { } type, Parent.Parent: MethodDeclarationSyntax or LocalFunctionStatementSyntax }
            || model.GetDeclaredSymbol(declaration, cancellation) is not IParameterSymbol parameter
        )
        {
            return null;
        }

        List<Place> places = [new Place(document, type.SpanStart)];
        ISymbol method = parameter.ContainingSymbol;
        Solution solution = document.Project.Solution;
        foreach (ReferencedSymbol found in await SymbolFinder.FindReferencesAsync(method, solution, cancellation).ConfigureAwait(false))
        {
            // The search also finds what the method overrides or implements, and what overrides it.
            if (found.Definition.ContainingType?.Name != method.ContainingType.Name)
            {
                return null;
            }

            foreach (ReferenceLocation use in found.Locations)
            {
                if (await ArgumentAsync(use, parameter.Ordinal, cancellation).ConfigureAwait(false) is not { } argument)
                {
                    return null;
                }

                places.Add(argument);
            }
        }

        return places;
    }

    /// <summary>Null where the method is used without being called, as for a delegate.</summary>
    private static async Task<Place?> ArgumentAsync(ReferenceLocation use, int ordinal, CancellationToken cancellation)
    {
        SemanticModel model = (await use.Document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        SyntaxNode name = root.FindNode(use.Location.SourceSpan, getInnermostNodeForTie: true);
        InvocationExpressionSyntax? call = name.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        if (call?.Expression.Span.End != name.Span.End || model.GetOperation(call, cancellation) is not IInvocationOperation invocation)
        {
            return null;
        }

        // The receiver of an extension method needs no 'ref', but it must be able to take one.
        IArgumentOperation argument = invocation.Arguments.First(argument => argument.Parameter?.Ordinal == ordinal);
        return new Place(use.Document, (argument.Syntax as ArgumentSyntax)?.Expression.SpanStart);
    }

    /// <summary>Null if the compiler refuses the result, as for a property, a read-only field or an async method.</summary>
    private static async Task<Solution?> InsertAsync(List<Place> places, CancellationToken cancellation)
    {
        Solution before = places[0].Document.Project.Solution;
        Solution after = before;
        ILookup<DocumentId, int?> positions = places.ToLookup(place => place.Document.Id, place => place.Position);
        foreach (IGrouping<DocumentId, int?> file in positions)
        {
            // Generated code cannot be edited.
            if (before.GetDocument(file.Key) is not { } document)
            {
                return null;
            }

            SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            IEnumerable<int> starts = file.OfType<int>().Distinct().OrderBy(start => start);
            after = after.WithDocumentText(file.Key, text.WithChanges(starts.Select(start => new TextChange(new(start, 0), "ref "))));
        }

        foreach (DocumentId file in positions.Select(file => file.Key))
        {
            int errorsBefore = await CountErrorsAsync(before.GetDocument(file)!, cancellation).ConfigureAwait(false);
            if (await CountErrorsAsync(after.GetDocument(file)!, cancellation).ConfigureAwait(false) > errorsBefore)
            {
                return null;
            }
        }

        return after;
    }

    private static async Task<int> CountErrorsAsync(Document document, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        return model.GetDiagnostics(cancellationToken: cancellation).Count(found => found.DefaultSeverity == DiagnosticSeverity.Error);
    }

    /// <summary>A document that the change concerns, and where it needs a <c>ref</c>, if it does.</summary>
    private readonly struct Place(Document document, int? position)
    {
        public Document Document { get; } = document;

        public int? Position { get; } = position;
    }
}
