using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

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

    /// <summary>The <c>new T</c> or <c>with</c> of an expression. Underlining its initializer would hide the diagnostics there.</summary>
    public static Location HeadLocation(this SyntaxNode expression)
    {
        TextSpan span = expression switch
        {
            ObjectCreationExpressionSyntax named => TextSpan.FromBounds(named.SpanStart, named.Type.Span.End),
            ImplicitObjectCreationExpressionSyntax typed => TextSpan.FromBounds(typed.SpanStart, typed.ArgumentList.Span.End),
            WithExpressionSyntax copy => copy.WithKeyword.Span,
            _ => expression.Span,
        };
        return Location.Create(expression.SyntaxTree, span);
    }

    /// <summary>The graph, and those of the local functions and lambdas in it.</summary>
    public static IEnumerable<ControlFlowGraph> AndAllFunctions(this ControlFlowGraph graph, CancellationToken cancellation)
    {
        IEnumerable<ControlFlowGraph> lambdas = graph
            .Blocks.SelectMany(block => block.Operations.Append(block.BranchValue))
            .SelectMany(operation => operation.DescendantsAndSelf())
            .OfType<IFlowAnonymousFunctionOperation>()
            .Select(lambda => graph.GetAnonymousFunctionControlFlowGraph(lambda, cancellation));
        return graph
            .LocalFunctions.Select(function => graph.GetLocalFunctionControlFlowGraph(function, cancellation))
            .Concat(lambdas)
            .SelectMany(function => function.AndAllFunctions(cancellation))
            .Prepend(graph);
    }

    public static IEnumerable<IOperation> AncestorsAndSelf(this IOperation operation)
    {
        for (IOperation? current = operation; current is not null; current = current.Parent)
        {
            yield return current;
        }
    }
}
