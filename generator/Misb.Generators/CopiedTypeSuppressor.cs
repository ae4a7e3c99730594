using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Misb.Generators;

/// <summary>Leaves a copied definition with its one warning, where the compiler would add another at each use of its types.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class CopiedTypeSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor HiddenType = new("MISB1906", "CS0436", "MISB1903 reports the copied definition");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions => ImmutableArray.Create(HiddenType);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (TypeAt(diagnostic.Location, context) is { } type && IsGenerated(type) && HidesGeneratedType(type, context.Compilation))
            {
                context.ReportSuppression(Suppression.Create(HiddenType, diagnostic));
            }
        }
    }

    private static INamedTypeSymbol? TypeAt(Location location, SuppressionAnalysisContext context)
    {
        if (location.SourceTree is not { } tree)
        {
            return null;
        }

        SyntaxNode name = tree.GetRoot(context.CancellationToken)
            .FindNode(location.SourceSpan, findInsideTrivia: true, getInnermostNodeForTie: true);
        return context.GetSemanticModel(tree).GetSymbolInfo(name, context.CancellationToken).Symbol as INamedTypeSymbol;
    }

    private static bool HidesGeneratedType(INamedTypeSymbol type, Compilation compilation) =>
        compilation.GetTypesByMetadataName(type.ToDisplayString()).Any(other => IsReferenced(other, compilation) && IsGenerated(other));

    private static bool IsReferenced(INamedTypeSymbol type, Compilation compilation) =>
        !SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly);

    private static bool IsGenerated(INamedTypeSymbol type) =>
        type.GetAttributes()
            .Any(attribute =>
                attribute is { AttributeClass.Name: "GeneratedCodeAttribute", ConstructorArguments: [{ Value: "Misb.Generators" }, _] }
            );
}
