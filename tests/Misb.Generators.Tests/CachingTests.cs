using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.Tests;

public class CachingTests
{
    private const string Inner = "set: Inner\nnamespace: N\nitems:\n  - { tag: 1, name: Count, type: u8 }\n";
    private const string Outer =
        "set: Outer\nnamespace: N\nitems:\n  - { tag: 1, name: Inner, type: Inner }\n"
        + "  - { tag: 2, name: Security, type: Misb.St0102.Security }\n";
    private const string Unrelated = "set: Unrelated\nnamespace: N\nitems:\n  - { tag: 1, name: Grid, codec: Misb.St1303.MdArray }\n";

    private readonly AdditionalText[] _files = Project.Files(Inner, Outer, Unrelated);

    [Fact]
    public void A_csharp_edit_checks_and_generates_nothing()
    {
        GeneratorRunResult second = Warm()
            .RunGenerators(Project.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Edited { }", Project.Language)))
            .GetRunResult()
            .Results[0];

        Assert.All(Reasons(second.TrackedSteps["Parse"].Concat(second.TrackedSteps["Check"])), reason =>
            Assert.Equal(IncrementalStepRunReason.Cached, reason)
        );
        Assert.Equal(0, Regenerated(second));
    }

    [Fact]
    public void A_comment_that_moves_every_line_generates_nothing() =>
        Assert.Equal(0, Regenerated(AfterEditingInner("# A remark.\n\n" + Inner.Replace("{ tag", "{   tag", StringComparison.Ordinal))));

    [Fact]
    public void An_edit_generates_only_its_own_definition()
    {
        GeneratorRunResult second = AfterEditingInner(Inner.Replace("u8", "u16", StringComparison.Ordinal));

        Assert.Equal(
            [IncrementalStepRunReason.Modified, IncrementalStepRunReason.Unchanged, IncrementalStepRunReason.Unchanged],
            Reasons(second.TrackedSteps["Model"])
        );
        Assert.Equal(1, Regenerated(second));
        Assert.Contains(second.GeneratedSources, source =>
            source.SourceText.ToString().Contains("public ushort? Count", StringComparison.Ordinal)
        );
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        steps.SelectMany(step => step.Outputs).Select(output => output.Reason);

    private static int Regenerated(GeneratorRunResult result) =>
        Reasons(result.TrackedOutputSteps.SelectMany(steps => steps.Value)).Count(reason => reason != IncrementalStepRunReason.Cached);

    private GeneratorDriver Warm()
    {
        GeneratorDriver driver = Project.Driver(_files).RunGenerators(Project.Empty);
        Assert.Equal(12, driver.GetRunResult().GeneratedTrees.Length);
        return driver;
    }

    private GeneratorRunResult AfterEditingInner(string text) =>
        Warm()
            .ReplaceAdditionalText(_files[0], new Definition(_files[0].Path, SourceText.From(text)))
            .RunGenerators(Project.Empty)
            .GetRunResult()
            .Results[0];
}
