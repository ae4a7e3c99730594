using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Carriage;

namespace Misb.Generators.Tests;

/// <summary>Compiles each C# example of the manual as the body of a method, in a project that has the tutorial's set.</summary>
public partial class ManualExampleTests
{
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
    [InlineData("docs/records.md")]
    [InlineData("docs/arrays.md")]
    [InlineData("docs/json.md")]
    [InlineData("docs/tool.md")]
    [InlineData("docs/check.md")]
    [InlineData("docs/transport-streams.md")]
    [InlineData("docs/sdp.md")]
    [InlineData("docs/carriers.md")]
    [InlineData("docs/gimi.md")]
    public void The_code_in_the_manual_compiles(string page)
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
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(program, Project.Language));

        Assert.Empty(Project.Build(Repository.Examples("docs/tutorial.md", "yaml"), out _, project));
    }

    private static string AsMethod(string example, int index)
    {
        string returns = example.Contains("await ", StringComparison.Ordinal) ? "async System.Threading.Tasks.Task" : "void";
        return $"static {returns} Example{index}() {{\n{UsingDirective().Replace(example, "")}}}";
    }

    [GeneratedRegex(@"^using [\w.]+;", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();
}
