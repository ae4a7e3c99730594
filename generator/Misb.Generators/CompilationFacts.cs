using Microsoft.CodeAnalysis;
using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>The little that definitions need from the C# around them, as values that stay equal through ordinary edits.</summary>
internal static class CompilationFacts
{
    /// <summary>The definitions that referenced assemblies carry.</summary>
    public static EquatableArray<ImportedDefinition> Imports(Compilation compilation) =>
        [
            .. from assembly in compilation.SourceModule.ReferencedAssemblySymbols
            where assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == "Misb.Klv"))
            from attribute in assembly.GetAttributes()
            where
                attribute
                    is {
                        AttributeClass.Name: nameof(KlvDefinitionAttribute),
                        ConstructorArguments: [{ Value: string }, { Kind: TypedConstantKind.Array, IsNull: false }]
                    }
            select new ImportedDefinition(
                (string)attribute.ConstructorArguments[0].Value!,
                [.. attribute.ConstructorArguments[1].Values.Select(name => name.Value).OfType<string>()]
            ),
        ];

    /// <summary>What follows each <c>codec:</c> in the file.</summary>
    public static IEnumerable<string> CodecNames(YamlFile file) =>
        from document in file.Documents.OfType<YamlMapping>()
        from item in ((document["items"] ?? document["fields"]) as YamlSequence)?.Items.OfType<YamlMapping>() ?? []
        from codec in new[] { item["codec"] }.OfType<YamlScalar>()
        select codec.Text;

    /// <summary>Those of the names under which the compilation has the three types of a codec.</summary>
    public static EquatableArray<string> Codecs(Compilation compilation, IEnumerable<string> names) =>
        [.. names.Distinct().Where(name => IsCodec(compilation, name))];

    private static bool IsCodec(Compilation compilation, string name) =>
        name.IndexOf('.') > 0
        && name.All(c => char.IsLetterOrDigit(c) || c is '.' or '_')
        && compilation.GetTypeByMetadataName(name + "Codec") is { IsAbstract: false } codec
        && Takes(codec, nameof(KlvItemDescriptor))
        && compilation.GetTypeByMetadataName(name + "Decoder") is { DeclaredAccessibility: Accessibility.Public } decoder
        && Takes(decoder, "KlvItem")
        && compilation.GetTypeByMetadataName(name + "Encoder")
            is { DeclaredAccessibility: Accessibility.Public, IsValueType: true, IsRefLikeType: false } encoder
        && encoder.AllInterfaces.Any(contract => contract.Name == "IKlvValueEncoder");

    private static bool Takes(INamedTypeSymbol type, string parameterType) =>
        type.InstanceConstructors.Any(constructor => constructor.Parameters is [var parameter] && parameter.Type.Name == parameterType);
}
