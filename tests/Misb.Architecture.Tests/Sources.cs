using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Misb.Architecture.Tests;

/// <summary>A mention of a type or member, with the files that declare it: several, for a partial type.</summary>
internal sealed record Use(Place User, ISymbol Symbol, Place[] Homes)
{
    public override string ToString() =>
        $"{User.Path} uses {Symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)} of {Homes[0].Path}";
}

/// <summary>Compiles C# files, and tells which of them uses what.</summary>
internal static class Sources
{
    /// <summary>Expected, because source generators such as that of regular expressions do not run here.</summary>
    private const string PartialMethodWithoutBody = "CS8795";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The files of Misb.Carriage, and of Misb.Parquet and the command, which see that library's internals.</summary>
    public static IEnumerable<SyntaxTree> OfProduct()
    {
        string carriage = Repository.PathOf("runtime/Misb.Carriage");

        // Misb.Parquet is a part of the export job that has a package of its own.
        IEnumerable<SyntaxTree> parquet = InFolder(Repository.PathOf("runtime/Misb.Parquet"), prefix: "Jobs/Export/Misb.Parquet/");
        return [.. InFolder(carriage, prefix: ""), .. parquet, .. InFolder(Repository.PathOf("tool"), prefix: "tool/")];
    }

    public static SyntaxTree Parse(string path, string code) => CSharpSyntaxTree.ParseText(code, path: path);

    public static List<Use> FindUses(IEnumerable<SyntaxTree> files)
    {
        // Under this name it sees the internals of Misb.Klv.
        var compilation = CSharpCompilation.Create(
            "Misb.Carriage",
            [.. files, Parse("Common/ImplicitUsings.cs", ImplicitUsings)],
            References(),
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true)
        );

        // A name that does not bind would hide a use.
        IEnumerable<Diagnostic> errors = compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.All(errors, error => Assert.True(error.Id == PartialMethodWithoutBody, error.ToString()));
        return [.. compilation.SyntaxTrees.SelectMany(file => UsesIn(compilation.GetSemanticModel(file)))];
    }

    private static IEnumerable<Use> UsesIn(SemanticModel model)
    {
        var user = new Place(model.SyntaxTree.FilePath);
        IEnumerable<ISymbol> symbols = model
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax)
            .Select(node => model.GetSymbolInfo(node).Symbol?.OriginalDefinition)
            .OfType<ISymbol>()
            .Where(symbol => symbol is INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol)
            .Where(symbol => symbol.ContainingType is not ({ IsTupleType: true } or { IsAnonymousType: true }))
            .Distinct(SymbolEqualityComparer.Default);
        foreach (ISymbol symbol in symbols)
        {
            Place[] homes =
            [
                .. symbol.Locations.Where(location => location.IsInSource).Select(home => new Place(home.SourceTree!.FilePath)),
            ];
            if (homes.Length > 0)
            {
                yield return new Use(user, symbol, homes);
            }
        }
    }

    private static IEnumerable<SyntaxTree> InFolder(string folder, string prefix) =>
        from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(folder, file).Replace('\\', '/')
        where path.Split('/')[0] is not ("bin" or "obj")
        select Parse(prefix + path, File.ReadAllText(file));

    private static IEnumerable<MetadataReference> References() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) is not ("Misb.Carriage" or "Misb.Parquet" or "misb"))
            .Select(path => MetadataReference.CreateFromFile(path));
}
