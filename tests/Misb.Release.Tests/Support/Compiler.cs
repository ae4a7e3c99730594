using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Misb.Release.Tests.Support;

/// <summary>Compiles C# in memory against the libraries that lie beside the tests.</summary>
internal static class Compiler
{
    private static readonly string[] Libraries =
    [
        "Misb.Klv",
        "Misb.Standards",
        "Misb.Carriage",
        "Misb.Definitions",
        "Misb.Mimd",
        "Misb.Parquet",
    ];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => IsOfFramework(path) || Libraries.Contains(Path.GetFileNameWithoutExtension(path)))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Create(string name, params IEnumerable<string> sources) =>
        CSharpCompilation.Create(
            name,
            sources.Select(source => CSharpSyntaxTree.ParseText(source)),
            References,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable)
        );

    public static IAssemblySymbol Library(string name) =>
        Create("User").SourceModule.ReferencedAssemblySymbols.Single(assembly => assembly.Name == name);

    public static ImmutableArray<byte> Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.Empty(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        return [.. image.ToArray()];
    }

    private static bool IsOfFramework(string path) =>
        Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location);
}
