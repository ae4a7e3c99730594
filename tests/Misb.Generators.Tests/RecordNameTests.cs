using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Generators.Tests;

/// <summary>What compiled before there were records still does.</summary>
public class RecordNameTests
{
    private const string Pod = "set: Pod\nnamespace: Acme\nitems:\n  - { tag: 1, name: Level, type: u8 }\n";
    private const string Rack = "set: Rack\nnamespace: Acme\nitems:\n  - { tag: 1, name: Pod, type: Pod }\n";

    [Theory]
    [InlineData("", "", "PodRecord")]
    [InlineData("namespace Acme { record PodRecord(int Level); }", "", "PodKlvRecord")]
    [InlineData("namespace Acme { partial class PodRecord { } }", "", "PodKlvRecord")]
    [InlineData("namespace Acme.PodRecord { class Part { } }", "", "PodKlvRecord")]
    [InlineData(
        "namespace Own { class PodRecord { } } namespace App { using Acme; using Own; class C : PodRecord { PodItem I => 0; } }",
        "",
        "PodKlvRecord"
    )]
    [InlineData("namespace Acme { class PodRecord { } class PodKlvRecord { } }", "", "KlvRecord")]
    [InlineData("", "  - { tag: 2, name: PodRecord, type: u8 }\n", "PodKlvRecord")]
    [InlineData("", "enums: { PodRecord: { A: 1 } }\n", "PodKlvRecord")]
    [InlineData("", "---\nset: PodRecord\nitems: [{ tag: 1, name: A, type: u8 }]\n", "PodRecord")]
    [InlineData("namespace Acme { class PodRecord { } }", "---\nset: PodKlv\nitems: [{ tag: 1, name: A, type: u8 }]\n", "KlvRecord")]
    public void A_record_gives_way_to_a_name_that_is_taken(string code, string moreYaml, string expected)
    {
        Compilation library = Build(code, Pod + moreYaml, Rack);
        Assert.Equal(expected, TypeOfPod(library, "Acme.RackRecord"));

        // Another project finds the same record.
        Compilation user = Project.Empty.WithAssemblyName("Next").AddReferences(library.ToMetadataReference());
        Assert.Empty(Project.Build(["set: Van\nnamespace: Next\nitems: [{ tag: 1, name: Pod, type: Acme.Pod }]"], out user, user));
        Assert.Equal(expected, TypeOfPod(user, "Next.VanRecord"));
    }

    [Fact]
    public void An_item_may_have_the_name_of_any_member_that_records_brought()
    {
        string[] names = ["ToRecord", "ToEncoder", "Decode", "GetSpecial", "Create", "Load", "Values", "View", "Decoder", "Source", "Item"];
        string items = string.Concat(names.Select((name, index) => $"  - {{ tag: {index + 2}, name: {name}, type: u8 }}\n"));
        string key = "local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.01.00.00.00\n";

        Compilation output = Build("class C { int? M(Acme.PodDecoder pod) => pod.ToRecord + pod.ToEncoder; }", Pod + items + key, Rack);

        INamedTypeSymbol record = output.GetTypeByMetadataName("Acme.PodRecord")!;
        Assert.All(names, name => Assert.IsAssignableFrom<IPropertySymbol>(Assert.Single(record.GetMembers(name))));
    }

    [Fact]
    public void A_users_own_members_and_extension_methods_stay_in_use()
    {
        const string Code = """
            namespace Acme;

            ref partial struct PodDecoder
            {
                internal int ToRecord() => 1;
                internal int ToEncoder => 2;
                /// <inheritdoc/>
                public override string ToString() => "";
            }

            partial struct PodEncoder
            {
                /// <inheritdoc/>
                public override string ToString() => "";
            }

            static class Own
            {
                internal static int ToRecord(this RackDecoder rack) => 3;
                internal static int Sum(PodDecoder pod, RackDecoder rack) => pod.ToRecord() + pod.ToEncoder + rack.ToRecord();
            }
            """;

        Assert.Single(Build(Code, Pod, Rack).GetTypeByMetadataName("Acme.RackDecoder")!.GetMembers("ToEncoder"));
    }

    [Fact]
    public void No_comparison_of_a_text_and_no_assignment_of_a_list_is_ambiguous()
    {
        const string Code = """
            using System;
            using System.Collections.Generic;
            using Misb.Klv;

            static class Uses
            {
                static bool Compare(KlvText a, KlvText b) =>
                    a == null || a != default || a == "A" || a == b || a.Equals(null) || a.Equals(default);

                static void Print(KlvText text)
                {
                    Console.WriteLine(text);
                    Console.WriteLine($"{text} {text,5}");
                }

                static KlvList<int>[] Lists(List<int> list) => [null, default, [], new[] { 1 }, [.. list]];
            }
            """;

        Assert.NotNull(Build(Code).GetTypeByMetadataName("Uses"));
    }

    private static string TypeOfPod(Compilation compilation, string record) =>
        ((IPropertySymbol)compilation.GetTypeByMetadataName(record)!.GetMembers("Pod").Single()).Type.Name;

    private static Compilation Build(string code, params string[] definitions)
    {
        Assert.Empty(
            Project.Build(
                definitions,
                out Compilation output,
                Project.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, Project.Language))
            )
        );
        return output;
    }
}
