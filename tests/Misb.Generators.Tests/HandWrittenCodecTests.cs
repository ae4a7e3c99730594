using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Generators.Tests;

public class HandWrittenCodecTests
{
    private const string Page = "docs/hand-written-codecs.md";

    /// <summary>The usings that a new project has, and a console of the program's own, as other tests share the real one.</summary>
    private const string Surroundings = """
        global using System;
        global using System.Collections.Generic;

        public static class Console
        {
            public static string Output = "";

            public static void WriteLine(object? line) => Output += $"{line}\n";
        }
        """;

    [Fact]
    public void The_worked_example_compiles_and_prints_what_the_page_says()
    {
        CSharpParseOptions language = Project.Language.WithDocumentationMode(DocumentationMode.Parse);
        IEnumerable<string> sources = Repository.Examples(Page, "csharp").Append(Surroundings);
        Compilation program = Project
            .Empty.WithAssemblyName(nameof(HandWrittenCodecTests))
            .WithOptions(Project.Empty.Options.WithOutputKind(OutputKind.ConsoleApplication))
            .AddSyntaxTrees(sources.Select(source => CSharpSyntaxTree.ParseText(source, language)));
        Assert.Empty(Project.Build(Repository.Examples(Page, "yaml"), out Compilation output, program));

        Assembly assembly = Project.Load(output);
        assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()]);

        Assert.Equal(Assert.Single(Repository.Examples(Page, "text")), assembly.GetType("Console")!.GetField("Output")!.GetValue(null));
    }
}
