extern alias generator;

using System.Text;
using generator::Misb.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Fuzz;

internal static class DefinitionTarget
{
    private static readonly CSharpCompilation Project = CSharpCompilation.Create(
        "User",
        references: new[] { typeof(object), typeof(Klv.KlvSet), typeof(Standards.StandardSets) }.Select(type =>
            MetadataReference.CreateFromFile(type.Assembly.Location)
        )
    );

    public static GeneratorRunResult Run(string text) =>
        CSharpGeneratorDriver
            .Create([new KlvGenerator().AsSourceGenerator()], [new Definition(text)])
            .RunGenerators(Project)
            .GetRunResult()
            .Results[0];

    /// <summary>The generator may not throw, and what it writes must parse as C#.</summary>
    public static void Generate(byte[] input)
    {
        GeneratorRunResult result = Run(Encoding.UTF8.GetString(input));
        if (result.Exception is { } fault)
        {
            throw new InvalidOperationException("The generator threw.", fault);
        }

        Assert.Empty(result.GeneratedSources.SelectMany(source => source.SyntaxTree.GetDiagnostics()));
    }

    /// <summary>The examples of the language reference, and the smallest shipped definitions.</summary>
    public static IEnumerable<byte[]> Seeds() =>
        File.ReadAllText(Repository.PathOf("docs/language.md"))
            .Split("```yaml\n")
            .Skip(1)
            .Select(block => block[..block.IndexOf("```", StringComparison.Ordinal)])
            .Concat(
                Directory
                    .GetFiles(Repository.PathOf("definitions"), "*.misb.yaml")
                    .Select(File.ReadAllText)
                    .Where(text => text.Length < 2500)
            )
            .Append(File.ReadAllText(Repository.PathOf("tests/Misb.Klv.Tests/Language/vendor.misb.yaml")))
            .Select(text => Encoding.UTF8.GetBytes(text.Replace("namespace: Misb.", "namespace: Copy.", StringComparison.Ordinal)));

    private sealed class Definition(string text) : AdditionalText
    {
        public override string Path => "input.misb.yaml";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
