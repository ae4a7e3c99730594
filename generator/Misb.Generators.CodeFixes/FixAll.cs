using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Misb.Generators.CodeFixes;

internal static class FixAll
{
    /// <summary>Fixes each document in one rewrite, since encoders lie inside each other and separate edits would conflict.</summary>
    public static FixAllProvider With(Func<Document, IEnumerable<Diagnostic>, CancellationToken, Task<Document>> fix) =>
        FixAllProvider.Create(
            async (context, document, diagnostics) => await fix(document, diagnostics, context.CancellationToken).ConfigureAwait(false)
        );
}
