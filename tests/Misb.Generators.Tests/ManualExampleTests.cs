using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Carriage;
using Misb.Definitions;
using Misb.Klv;

namespace Misb.Generators.Tests;

/// <summary>Compiles each C# example of the manual as the body of a method, in a project that has the manual's definitions.</summary>
public partial class ManualExampleTests
{
    private const string VendorPage = "docs/vendor-documents.md";

    /// <summary>The implicit usings of a new project. A page's own <c>using</c> directives hold for all its examples.</summary>
    private const string Usings = """
        using System;
        using System.Collections.Generic;
        using System.IO;
        using System.Linq;
        """;

    /// <summary>The values that examples take as given.</summary>
    private const string Givens = """
        static byte[] packet = [], bytes = [], sps = [], pps = [], frame = [], keyFrame = [];
        static System.Net.Sockets.Socket socket => null!;
        static System.Threading.CancellationToken cancellationToken => default;
        """;

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/codecs.md")]
    [InlineData("docs/loading.md")]
    [InlineData("docs/records.md")]
    [InlineData("docs/arrays.md")]
    [InlineData("docs/json.md")]
    [InlineData("docs/mimd.md")]
    [InlineData("docs/tool.md")]
    [InlineData("docs/check.md")]
    [InlineData("docs/transport-streams.md")]
    [InlineData("docs/video.md")]
    [InlineData("docs/edit.md")]
    [InlineData("docs/sdp.md")]
    [InlineData("docs/carriers.md")]
    [InlineData("docs/gimi.md")]
    [InlineData("docs/parquet.md")]
    [InlineData(VendorPage, VendorPage)]
    public void The_code_in_the_manual_compiles(string page, string pageOfDefinitions = "docs/tutorial.md")
    {
        string[] examples = Repository.Examples(page, "csharp");
        Assert.NotEmpty(examples);
        IEnumerable<string> usings = examples
            .Prepend(Usings)
            .SelectMany(code => UsingDirective().Matches(code))
            .Select(directive => directive.Value)
            .Distinct();
        string program = $$"""
            {{string.Join('\n', usings)}}
            static class Examples
            {
            {{Givens}}
            {{string.Join('\n', examples.Select(AsMethod))}}
            }
            """;
        Compilation project = Project
            .Empty.AddReferences(MetadataReference.CreateFromFile(typeof(KlvMedia).Assembly.Location))
            .AddReferences(MetadataReference.CreateFromFile(typeof(KlvDefinitions).Assembly.Location))
            .AddReferences(MetadataReference.CreateFromFile(typeof(Parquet.GeoParquet).Assembly.Location))
            .AddReferences(MetadataReference.CreateFromFile(typeof(Mimd.MimdDecoder).Assembly.Location))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(program, Project.Language));

        Assert.Empty(Project.Build(Repository.Examples(pageOfDefinitions, "yaml"), out _, project));
    }

    /// <summary>The page's bytes are what its struct held in a program that GCC compiled for a little-endian processor.</summary>
    [Fact]
    public void The_vendors_struct_has_the_values_that_its_page_shows()
    {
        Assert.Empty(Project.Build(Repository.Examples(VendorPage, "yaml"), out Compilation pods, Project.Empty.WithAssemblyName("Pods")));
        Type decoder = Project.Load(pods).GetType("Acme.Pods.ImuDecoder")!;
        KlvSetDescriptor imu = decoder.GetProperty("Descriptor")!.GetMethod!.CreateDelegate<Func<KlvSetDescriptor>>()();
        byte[] bytes = Hex.Bytes(Repository.Examples(VendorPage, "text").Single().Trim());

        Assert.True(KlvSet.TryDecodeValue(imu, bytes, out KlvSet read, out _));
        Assert.Empty(read.Validate());
        Assert.Equal(
            Repository.Examples(VendorPage, "json").Single().Replace("\n ", "", StringComparison.Ordinal).Trim(),
            KlvJson.ToJson(read)
        );
    }

    private static string AsMethod(string example, int index)
    {
        string returns = example.Contains("await ", StringComparison.Ordinal) ? "async System.Threading.Tasks.Task" : "void";
        return $"static {returns} Example{index}() {{\n{UsingDirective().Replace(example, "")}}}";
    }

    [GeneratedRegex(@"^using [\w.]+;", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();
}
