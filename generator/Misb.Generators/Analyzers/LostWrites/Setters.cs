using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.LostWrites;

/// <summary>Knows the methods that do nothing but assign items of an encoder that they get by <c>ref</c>.</summary>
internal static class Setters
{
    /// <summary>The names of the items; null if the method may do anything else, or its body is not in this project.</summary>
    public static List<string>? ItemsSetThrough(IArgumentOperation argument, EncoderTypes types)
    {
        if (
            argument is not { Parameter: { RefKind: RefKind.Ref } parameter, Parent: IInvocationOperation { TargetMethod: var method } }
            || types.Find(parameter.Type) is null
            || method is not { ReturnsVoid: true, IsVirtual: false, IsOverride: false, DeclaringSyntaxReferences: [var declaration] }
            || argument.SemanticModel?.Compilation.ContainsSyntaxTree(declaration.SyntaxTree) != true
        )
        {
            return null;
        }

        bool IsItem(string name) => parameter.Type.GetMembers(name) is [IPropertySymbol property] && types.FindOwner(property) is not null;

        List<string> items = [];
        foreach (ExpressionSyntax? statement in StatementsOf(declaration.GetSyntax()))
        {
            if (MemberSetBy(statement, parameter.Name) is not { } name || !IsItem(name))
            {
                return null;
            }

            items.Add(name);
        }

        return items.Count > 0 ? items : null;
    }

    /// <summary>A statement that is no expression is given as null.</summary>
    private static IEnumerable<ExpressionSyntax?> StatementsOf(SyntaxNode method) =>
        method.ChildNodes().LastOrDefault() switch
        {
            BlockSyntax body => body.Statements.Select(statement => (statement as ExpressionStatementSyntax)?.Expression),
            ArrowExpressionClauseSyntax body => [body.Expression],
            _ => [],
        };

    private static string? MemberSetBy(ExpressionSyntax? statement, string parameter) =>
        statement
            is AssignmentExpressionSyntax
            {
                Left: MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax owner } member
            } assignment
        && assignment.Kind() is SyntaxKind.SimpleAssignmentExpression or SyntaxKind.CoalesceAssignmentExpression
        && owner.Identifier.ValueText == parameter
        && !assignment.Right.DescendantTokens().Any(token => token.ValueText == parameter)
            ? member.Name.Identifier.ValueText
            : null;
}
