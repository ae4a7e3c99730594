using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Misb.Generators.Tests;

public class OutputTests
{
    private static readonly string Gimbal = Repository.Examples("docs/tutorial.md", "yaml")[0];

    [Fact]
    public void The_definitions_in_the_manual_compile()
    {
        Assert.Empty(Project.Build([.. Repository.Examples("docs/language.md", "yaml"), Gimbal], out Compilation output));
        Assert.NotNull(output.GetTypeByMetadataName("Acme.Docs.AcmeUasEncoder")!.GetMembers("SensorLatitude").Single());
    }

    [Fact]
    public void A_users_text_stays_text_and_no_name_hides_another()
    {
        const string Awkward = """
            set: Guid
            namespace: Klv.Gen.Sys
            standard: "*/ \"quoted\" \\ {braces}"
            doc: "</summary> <b> & \n class Injected { } \u2028 // \x85 \0 \U0001F600"
            enums:
              Span: { Span: { value: 0, text: "\"}", doc: "a\r\nb", deprecated: "<" }, Huge: 0xFFFFFFFFFFFFFFFF }
              KlvKey: { Value: 1 }
            items:
              - { tag: 1, name: Set, type: u64, enum: Span, unit: "]]>" }
              - { tag: 2, name: Index, type: uuid, clause: "\"" }
              - { tag: 3, name: Klv, type: ul, repeat: true }
              - { tag: 4, name: Value, type: utf8, prefix: "\\\"\n", one-of: ["{0}"], options: { "\"": "\\" } }
              - { tag: 5, name: Class, type: oid, enum: KlvKey, list: packed }
              - { tag: 2147483647, name: Present0, type: i8, map: [-1e-9, 1e-9] }
            """;

        Assert.Empty(Project.Build([Awkward], out Compilation output));
        Assert.Null(output.GetTypeByMetadataName("Klv.Gen.Sys.Injected"));

        // Another project reads the definition back from the assembly.
        Compilation user = Project.Empty.WithAssemblyName("Next").AddReferences(MetadataReference.CreateFromImage(Project.Emit(output)));
        Assert.Empty(
            Project.Build(
                [
                    """
                    set: More
                    namespace: Next
                    extends: Klv.Gen.Sys.Guid
                    items: [{ tag: 9, name: Added, type: u64, enum: Klv.Gen.Sys.Span }]
                    """,
                ],
                out output,
                user
            )
        );
        Assert.Contains(
            "Text = new string[] { \"\\\\\\\"\\n\" }",
            output.SyntaxTrees.Single(tree => tree.FilePath.EndsWith("-Encoder.g.cs", StringComparison.Ordinal)).ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void No_type_or_member_of_a_user_hides_what_generated_code_needs()
    {
        string[] taken = ["System", "Misb", "Acme", "KlvRead", "KlvSet", "KlvEncoding", "KlvError", "MispTime", "Guid", "MethodImpl"];
        string types = string.Concat(taken.Select(name => $"internal class {name} {{ }}\n"));
        string items = string.Concat(taken.Select((name, index) => $"  - {{ tag: {index}, name: {name}, type: timestamp }}\n"));
        Compilation user = Project.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText($"namespace Acme;\n{types}", Project.Language));

        Assert.Empty(Project.Build([$"set: Sample\nnamespace: Acme\nitems:\n{items}"], out _, user));
    }

    [Theory]
    [InlineData("crlf")]
    [InlineData("utf8-bom")]
    [InlineData("utf16")]
    [InlineData("mark-kept")]
    [InlineData("spaces")]
    [InlineData("dashes")]
    [InlineData("spellings")]
    public void A_definition_means_the_same_however_it_is_saved(string variant)
    {
        const string Key = "06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00";
        string text = variant switch
        {
            "crlf" => Gimbal.ReplaceLineEndings("\r\n"),
            "spaces" => Gimbal.Replace(Key, Key.Replace('.', ' ').ToLowerInvariant(), StringComparison.Ordinal),
            "dashes" => Gimbal.Replace(Key, Key.Replace('.', '-'), StringComparison.Ordinal),
            "spellings" => Gimbal
                .Replace("tag: 200", "tag: 0200", StringComparison.Ordinal)
                .Replace("40000", "4e4", StringComparison.Ordinal)
                .Replace("max-length: 40", "max-length: 0x28, required: NO", StringComparison.Ordinal),
            _ => Gimbal,
        };
        Encoding encoding = variant == "utf16" ? Encoding.Unicode : new UTF8Encoding(variant == "utf8-bom");
        SourceText saved =
            variant == "mark-kept"
                ? SourceText.From('\uFEFF' + text)
                : SourceText.From(new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
        GeneratorRunResult result = Project
            .Driver(new Definition("Gimbal.MISB.yaml", saved))
            .RunGenerators(Project.Empty)
            .GetRunResult()
            .Results[0];

        Assert.Empty(result.Diagnostics);
        Assert.Equal(Project.Run(Gimbal).GeneratedSources[^1].SourceText.ToString(), result.GeneratedSources[^1].SourceText.ToString());
    }

    [Fact]
    public void Words_that_yaml_could_take_for_other_things_stay_text()
    {
        const string Words = """
            set: A
            namespace: N
            enums: { E: { NO: 010, Null: 1e3 } }
            items: [{ tag: 1, name: Yes, type: ascii, one-of: [NO, 010, 1e3, null] }]
            """;
        string code = Project.Run(Words).GeneratedSources[0].SourceText.ToString();
        Assert.All(["NO = 10,", "Null = 1000,", "Text = [\"NO\", \"010\", \"1e3\", \"null\"]"], expected =>
            Assert.Contains(expected, code, StringComparison.Ordinal)
        );
    }
}
