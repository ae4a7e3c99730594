using Microsoft.CodeAnalysis;

namespace Misb.Generators.Analyzers;

internal static class RoslynExtensions
{
    public static bool IsNamed(this ITypeSymbol? type, string inNamespace, string name) =>
        type?.Name == name && type.ContainingNamespace?.ToDisplayString() == inNamespace;

    public static bool IsNullable(this ITypeSymbol? type) => type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type.IsNullable() ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;

    /// <summary>Whether the type is a view of an array, and so has that array's length and elements.</summary>
    public static bool IsSequence(this ITypeSymbol? type) =>
        type.IsNamed("Misb.Klv", "KlvList")
        || (type?.Name is "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" && type.IsNamed("System", type.Name));

    public static IEnumerable<IOperation> AncestorsAndSelf(this IOperation operation)
    {
        for (IOperation? current = operation; current is not null; current = current.Parent)
        {
            yield return current;
        }
    }
}
