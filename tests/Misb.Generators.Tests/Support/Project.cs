extern alias generator;

using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using generator::Misb.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.Tests;

/// <summary>A user's project in memory: C# 12, with the runtime and the shipped sets referenced.</summary>
internal static class Project
{
    public static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    public static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        references: ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path) is "Misb.Klv.dll" or "Misb.Standards.dll"
                || Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location)
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            checkOverflow: true,
            warningLevel: 9999,
            nullableContextOptions: NullableContextOptions.Enable
        )
    );

    public static Type Generator => typeof(KlvGenerator);

    public static GeneratorDriver Driver(params AdditionalText[] files) =>
        CSharpGeneratorDriver.Create(
            [new KlvGenerator().AsSourceGenerator()],
            files,
            Language,
            driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
        );

    public static GeneratorRunResult Run(params string[] definitions) =>
        Driver(Files(definitions)).RunGenerators(Empty).GetRunResult().Results[0];

    /// <summary>The generator's diagnostics, once its output is known to compile without a warning.</summary>
    public static ImmutableArray<Diagnostic> Build(string[] definitions, out Compilation output, Compilation? input = null)
    {
        GeneratorDriver driver = Driver(Files(definitions))
            .RunGeneratorsAndUpdateCompilation(input ?? Empty, out output, out ImmutableArray<Diagnostic> diagnostics);
        Assert.Null(driver.GetRunResult().Results[0].Exception);
        Assert.Empty(
            output
                .GetDiagnostics()
                .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1701")
                .Select(diagnostic => $"{diagnostic}\n{string.Join("---\n", definitions)}")
        );
        return diagnostics;
    }

    /// <summary>Loads a compiled project, so that a test can run it. Its name must be one that no other test loads.</summary>
    public static Assembly Load(Compilation compilation) => AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(Emit(compilation)));

    public static byte[] Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.True(result.Success, string.Join("\n", result.Diagnostics));
        return image.ToArray();
    }

    public static AdditionalText[] Files(params string[] definitions) =>
        [.. definitions.Select((text, index) => new Definition($"{(char)('a' + index)}.misb.yaml", SourceText.From(text)))];

    [ModuleInitializer]
    internal static void PrepareSnapshots()
    {
        UseProjectRelativeDirectory("Snapshots");
    }
}

internal sealed class Definition(string path, SourceText? text) : AdditionalText
{
    public override string Path => path;

    public override SourceText? GetText(CancellationToken cancellationToken = default) => text;
}
