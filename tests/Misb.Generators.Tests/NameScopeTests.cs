using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Definitions;
using Misb.Klv;

namespace Misb.Generators.Tests;

/// <summary>Who can see a definition's types, and which type a name means.</summary>
public class NameScopeTests
{
    private const string Hidden = """
        set: Hidden
        namespace: Acme
        visibility: internal
        enums: { Mode: { Stowed: 0 } }
        bits: { Status: { Locked: 0 } }
        items: [{ tag: 1, name: Mode, type: u8, enum: Mode }, { tag: 2, name: Parts, type: Hidden, repeat: true }]
        ---
        set: Common
        visibility: internal
        items: [{ tag: 1, name: Level, type: u8 }]
        """;

    private const string TwoModes = """
        set: Gimbal
        namespace: Acme
        enums: { Mode: { Stowed: 0 }, Axis: { Pan: 0 } }
        bits: { Status: { Mode: { at: 1..0, enum: Mode } } }
        items: [{ tag: 1, name: Mode, type: u8, enum: Mode }, { tag: 2, name: Axis, type: u8, enum: Axis }]
        ---
        set: Camera
        enums: { Mode: { Night: 1 } }
        items: [{ tag: 1, name: Mode, type: u8, enum: Mode }]
        """;

    private const string User = "set: User\nnamespace: Acme\n";

    [Fact]
    public void An_internal_definition_adds_no_public_type()
    {
        Assert.Empty(Project.Build([Hidden], out Compilation output));

        INamedTypeSymbol[] types = [.. output.GetTypeByMetadataName("Acme.HiddenRecord")!.ContainingNamespace.GetTypeMembers()];
        Assert.Equal(10, types.Length);
        Assert.All(types, type => Assert.Equal(Accessibility.Internal, type.DeclaredAccessibility));
    }

    [Theory]
    [InlineData("items: [{ tag: 9, name: X, type: Hidden }]", "Acme.Hidden")]
    [InlineData("items: [{ tag: 9, name: X, type: u8, enum: Mode }]", "Acme.Mode")]
    [InlineData("items: [{ tag: 9, name: X, type: u8, bits: Status }]", "Acme.Status")]
    [InlineData("bits: { Own: { A: { at: 0, enum: Mode } } }\nitems: [{ tag: 9, name: X, type: u8 }]", "Acme.Mode")]
    [InlineData("extends: Hidden", "Acme.Mode")]
    public void An_internal_type_serves_only_internal_definitions_that_can_see_it(string body, string type)
    {
        string internalUser = $"{User}visibility: internal\n{body}";

        Assert.StartsWith($"User is public, but would expose {type},", FirstMessage([Hidden, User + body]), StringComparison.Ordinal);
        Assert.StartsWith($"{type} is internal to User;", FirstMessage([internalUser], Referencing(Hidden)), StringComparison.Ordinal);
        Assert.Empty(Project.Build([Hidden, internalUser], out _));
        Assert.Empty(Project.Build([internalUser], out _, Referencing(Hidden, isFriend: true)));
    }

    [Fact]
    public void A_public_set_can_take_over_the_plain_items_of_an_internal_one()
    {
        Assert.Empty(Project.Build([Hidden, User + "extends: Common"], out Compilation output));
        Assert.Equal(Accessibility.Public, output.GetTypeByMetadataName("Acme.UserEncoder")!.DeclaredAccessibility);
        Assert.Empty(Project.Build([User + "extends: Common"], out _, Referencing(Hidden)));
    }

    [Fact]
    public void Only_a_name_that_is_declared_twice_gets_its_definition_in_front()
    {
        Assert.Empty(Project.Build([TwoModes], out Compilation output));

        Assert.Equal("Acme.GimbalMode?", TypeOf(output, "Acme.GimbalEncoder", "Mode"));
        Assert.Equal("Acme.GimbalMode", TypeOf(output, "Acme.Status", "Mode"));
        Assert.Equal("Acme.CameraMode?", TypeOf(output, "Acme.CameraEncoder", "Mode"));
        Assert.Equal("Acme.Axis?", TypeOf(output, "Acme.GimbalEncoder", "Axis"));
    }

    [Fact]
    public void Other_definitions_say_which_of_the_two_they_mean()
    {
        const string Extension = User + "extends: Camera\nitems: [{ tag: 9, name: Other, type: u8, enum: GimbalMode }]";
        const string Unclear = User + "items: [{ tag: 9, name: X, type: u8, enum: Mode }]";

        Assert.Empty(Project.Build([Extension], out Compilation output, Referencing(TwoModes)));
        Assert.Equal("Acme.CameraMode?", TypeOf(output, "Acme.UserEncoder", "Mode"));
        Assert.Equal("Acme.GimbalMode?", TypeOf(output, "Acme.UserEncoder", "Other"));
        Assert.Equal("Several definitions declare 'Mode'; expected Acme.GimbalMode or Acme.CameraMode", FirstMessage([TwoModes, Unclear]));
    }

    [Fact]
    public void A_loaded_definition_means_its_own_enum_too()
    {
        KlvCatalog catalog = Loading.Catalog(TwoModes, warning => Assert.Fail(warning.ToString()));
        KlvCatalog extended = KlvDefinitions.Parse(
            catalog,
            User + "extends: Camera\nitems: [{ tag: 9, name: Other, type: u8, enum: GimbalMode }]"
        );

        Assert.Equal("""{"Mode":"Stowed"}""", JsonOf(catalog, "Gimbal", "01 01 00"));
        Assert.Equal("""{"Mode":0}""", JsonOf(catalog, "Camera", "01 01 00"));
        Assert.Equal("""{"Mode":"Night","Other":"Stowed"}""", JsonOf(extended, "User", "01 01 01  09 01 00"));
        Assert.EndsWith(
            "Several definitions declare 'Mode'; expected Acme.GimbalMode or Acme.CameraMode",
            Assert.Single(Loading.MistakesOf($"{TwoModes}\n---\n{User}items: [{{ tag: 9, name: X, type: u8, enum: Mode }}]"))
        );
    }

    [Theory]
    [InlineData(Hidden, Accessibility.Internal)]
    [InlineData(Hidden + "\n---\nset: Shown\nextends: Common", Accessibility.Public)]
    public void The_catalogue_lists_internal_sets_and_is_internal_if_all_are(string definitions, Accessibility expected)
    {
        _ = Project
            .Driver(Project.Files(definitions))
            .WithUpdatedAnalyzerConfigOptions(new CatalogProperty("Acme.Sets"))
            .RunGeneratorsAndUpdateCompilation(Project.Empty.WithAssemblyName($"{expected}Sets"), out Compilation output, out _);

        Assert.Equal(expected, output.GetTypeByMetadataName("Acme.Sets")!.DeclaredAccessibility);
        var catalog = (KlvCatalog)Project.Load(output).GetType("Acme.Sets")!.GetProperty("Catalog")!.GetValue(null)!;
        Assert.Equal("Acme.Hidden", catalog.Find("Hidden")?.FullName);
    }

    private static string JsonOf(KlvCatalog catalog, string name, string hex)
    {
        Assert.True(KlvSet.TryDecodeValue(catalog.Find(name)!, Hex.Bytes(hex), out KlvSet set, out _));
        return KlvJson.ToJson(set);
    }

    private static string TypeOf(Compilation output, string type, string property) =>
        ((IPropertySymbol)output.GetTypeByMetadataName(type)!.GetMembers(property).Single()).Type.ToDisplayString();

    private static string FirstMessage(string[] definitions, Compilation? input = null) =>
        Project.Build(definitions, out _, input)[0].GetMessage(CultureInfo.InvariantCulture);

    /// <summary>An empty project that references a library with these definitions.</summary>
    private static CSharpCompilation Referencing(string definitions, bool isFriend = false)
    {
        string code = isFriend ? """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Next")]""" : "";
        CSharpCompilation input = Project.Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, Project.Language));
        Assert.Empty(Project.Build([definitions], out Compilation library, input));
        return Project.Empty.WithAssemblyName("Next").AddReferences(MetadataReference.CreateFromImage(Project.Emit(library)));
    }
}
