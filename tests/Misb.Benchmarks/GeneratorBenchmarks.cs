extern alias generator;

using System.Reflection;
using BenchmarkDotNet.Attributes;
using generator::Misb.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Misb.Standards;
using Misb.Testing;

namespace Misb.Benchmarks;

/// <summary>Generates all shipped definitions with nothing cached, once and ten times over.</summary>
public class GeneratorBenchmarks
{
    private static readonly CSharpCompilation Project = CSharpCompilation.Create(
        "User",
        references: new[]
        {
            typeof(object).Assembly,
            Assembly.Load("System.Runtime"),
            typeof(Klv.KlvSet).Assembly,
            typeof(StandardSets).Assembly,
        }.Select(assembly => MetadataReference.CreateFromFile(assembly.Location))
    );

    private readonly AdditionalText[] _once = Copies(1);
    private readonly AdditionalText[] _tenTimes = Copies(10);

    [Benchmark(Baseline = true)]
    public int Shipped() => Generate(_once);

    [Benchmark]
    public int TenTimesAsMany() => Generate(_tenTimes);

    private static int Generate(AdditionalText[] files)
    {
        GeneratorRunResult result = CSharpGeneratorDriver
            .Create([new KlvGenerator().AsSourceGenerator()], files)
            .RunGenerators(Project)
            .GetRunResult()
            .Results[0];

        // The copies share their keys with the shipped sets, which is only a warning.
        Diagnostic? error = result.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return error is null ? result.GeneratedSources.Length : throw new InvalidOperationException(error.ToString());
    }

    private static AdditionalText[] Copies(int count) =>
        [
            .. from copy in Enumerable.Range(0, count)
            from path in Directory.GetFiles(Repository.PathOf("definitions"), "*.misb.yaml")
            select new Definition(
                $"{copy}/{Path.GetFileName(path)}",
                SourceText.From(
                    File.ReadAllText(path).Replace("namespace: Misb.", $"namespace: Copy{copy}.Misb.", StringComparison.Ordinal)
                )
            ),
        ];

    private sealed class Definition(string path, SourceText text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }
}
