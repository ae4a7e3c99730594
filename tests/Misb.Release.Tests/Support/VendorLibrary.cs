extern alias generator;

using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.Loader;
using generator::Misb.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Release.Tests.Support;

/// <summary>The library that a release's generator wrote, compiled with no help from today's.</summary>
internal sealed class VendorLibrary
{
    private static readonly ConcurrentDictionary<string, VendorLibrary> Compiled = new();

    private readonly string _folder;
    private readonly ImmutableArray<byte> _image;

    private VendorLibrary(string version)
    {
        _folder = Releases.PathOf(version, "library");
        Source = Compiler.Create("Acme.Released", Directory.GetFiles(Path.Combine(_folder, "generated")).Select(File.ReadAllText));
        _image = Compiler.Emit(Source);
    }

    public Compilation Source { get; }

    public IEnumerable<string> Definitions => Directory.GetFiles(_folder, "*.misb.yaml").Select(File.ReadAllText);

    public string Program => File.ReadAllText(Path.Combine(_folder, "Program.cs"));

    public string[] ProgramOutput => File.ReadAllLines(Path.Combine(_folder, "Program.output.txt"));

    public static VendorLibrary Of(string version) => Compiled.GetOrAdd(version, _ => new VendorLibrary(version));

    /// <summary>Adds what today's generator makes of the definitions.</summary>
    public static Compilation Generate(Compilation project, params IEnumerable<string> definitions)
    {
        _ = CSharpGeneratorDriver
            .Create(
                [new KlvGenerator().AsSourceGenerator()],
                definitions.Select((yaml, index) => new Definition($"{index}.misb.yaml", yaml))
            )
            .RunGeneratorsAndUpdateCompilation(project, out Compilation generated, out ImmutableArray<Diagnostic> diagnostics);
        Assert.Empty(diagnostics);
        return generated;
    }

    /// <summary>A project that has the library as a binary.</summary>
    public Compilation User(string code) => Compiler.Create("User", code).AddReferences(MetadataReference.CreateFromImage(_image));

    /// <summary>The lines that the project's <c>Program.Run(TextWriter)</c> prints.</summary>
    public string[] Run(Compilation project)
    {
        var context = new AssemblyLoadContext(project.AssemblyName);
        _ = context.LoadFromStream(new MemoryStream([.. _image]));
        Type program = context.LoadFromStream(new MemoryStream([.. Compiler.Emit(project)])).GetType("Program")!;

        using var output = new StringWriter();
        program.GetMethod("Run")!.CreateDelegate<Action<TextWriter>>()(output);
        return output.ToString().Split(output.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }

    private sealed class Definition(string path, string yaml) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(yaml);
    }
}
