using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers;

/// <summary>What a field or property holds all its life.</summary>
/// <param name="Value">An encoder or a constant.</param>
/// <param name="Faults">The messages of what is wrong with it wherever it is used, which its declaration or that of a base gets.</param>
internal sealed record SharedValue(Possible Value, IReadOnlyCollection<string> Faults);

/// <summary>Works out the read-only fields and get-only properties of a compilation, each when it is first asked for.</summary>
internal sealed class SharedValues(Compilation compilation, EncoderTypes types)
{
    /// <summary>How many members may be built one from another. It also ends a circle of them.</summary>
    private const int MaxDepth = 8;

    // One cache for each depth, so that an answer does not depend on who asked first.
    private readonly ConcurrentDictionary<ISymbol, SharedValue?>[] _known =
    [
        .. Enumerable.Range(0, MaxDepth).Select(_ => new ConcurrentDictionary<ISymbol, SharedValue?>(SymbolEqualityComparer.Default)),
    ];

    /// <summary>Null if the member can change, or nothing is known of its value.</summary>
    public SharedValue? Find(IMemberReferenceOperation reference, int depth, CancellationToken cancellation) =>
        Find(reference.Member, reference.Type, depth, cancellation);

    /// <summary>Whether the code of this symbol gives the value of a shared encoder, which is then followed into its uses.</summary>
    public bool IsBase(ISymbol owner, CancellationToken cancellation)
    {
        ISymbol member = (owner as IMethodSymbol)?.AssociatedSymbol ?? (owner as IFieldSymbol)?.AssociatedSymbol ?? owner;
        ITypeSymbol? type = (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type;
        return Find(member, type, depth: 0, cancellation) is { Value.Height: > 0 };
    }

    private SharedValue? Find(ISymbol member, ITypeSymbol? type, int depth, CancellationToken cancellation)
    {
        bool isReadOnly =
            member
            is IFieldSymbol { IsReadOnly: true }
                or IPropertySymbol { IsReadOnly: true, IsVirtual: false, IsOverride: false, IsIndexer: false };
        return isReadOnly && depth < MaxDepth && IsWorthFollowing(type.WithoutNullable())
            ? _known[depth].GetOrAdd(member.OriginalDefinition, definition => Evaluate(definition, depth, cancellation))
            : null;
    }

    private bool IsWorthFollowing(ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Enum } or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String }
        || types.Find(type) is not null;

    private SharedValue? Evaluate(ISymbol member, int depth, CancellationToken cancellation)
    {
        if (SourceOf(member, cancellation) is not { } source || IsNamedInConstructor(member, cancellation))
        {
            return null;
        }

        // The member may lie in another file than its use. Each is bound once, and only for code that uses an encoder.
#pragma warning disable RS1030
        SemanticModel model = compilation.GetSemanticModel(source.SyntaxTree);
#pragma warning restore RS1030
        if (GraphOf(model.GetOperation(source, cancellation), cancellation) is not { } graph)
        {
            return null;
        }

        var following = new Following(this, depth + 1, cancellation);
        var walker = new GraphWalker(new Variables(graph.OriginalOperation, types), types, model, following, cancellation);
        if (walker.FindResult(graph) is not { } value || (value.Height == 0 && value.Constant is null))
        {
            return null;
        }

        var uses = new UseList();
        uses.Add(value, Fate.Escapes);
        IEnumerable<Complaint> declared = Complaints.About(uses.Finish()).Where(complaint => !following.IsNewInInherited(complaint));
        return new SharedValue(value, [.. declared.Select(complaint => complaint.Finding.Message)]);
    }

    /// <summary>The initializer or expression body. An editor also has the syntax of other projects, which a build does not.</summary>
    private SyntaxNode? SourceOf(ISymbol member, CancellationToken cancellation)
    {
        if (member.DeclaringSyntaxReferences is not [var declaration] || !compilation.ContainsSyntaxTree(declaration.SyntaxTree))
        {
            return null;
        }

        return declaration.GetSyntax(cancellation) switch
        {
            VariableDeclaratorSyntax field => field.Initializer,
            PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null }] } property => property.Initializer,
            PropertyDeclarationSyntax property => property.ExpressionBody,
            _ => null,
        };
    }

    /// <summary>A constructor or <c>init</c> accessor can replace what the initializer gave.</summary>
    private static bool IsNamedInConstructor(ISymbol member, CancellationToken cancellation)
    {
        IEnumerable<SyntaxNode> bodies =
            from method in member.ContainingType.GetMembers().OfType<IMethodSymbol>()
            where method.IsStatic == member.IsStatic
            from declaration in method.DeclaringSyntaxReferences
            select declaration.GetSyntax(cancellation);
        return bodies
            .Where(body => body.Kind() is SyntaxKind.ConstructorDeclaration or SyntaxKind.InitAccessorDeclaration)
            .SelectMany(body => body.DescendantTokens())
            .Any(token => token.ValueText == member.Name);
    }

    private static ControlFlowGraph? GraphOf(IOperation? source, CancellationToken cancellation) =>
        source switch
        {
            IFieldInitializerOperation field => ControlFlowGraph.Create(field, cancellation),
            IPropertyInitializerOperation property => ControlFlowGraph.Create(property, cancellation),
            IBlockOperation { Parent: null } getter => ControlFlowGraph.Create(getter, cancellation),
            _ => null,
        };
}
