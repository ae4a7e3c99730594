using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>What the definition files need to know of the C# around them.</summary>
/// <param name="HasDefinitions">Whether the project has any definition file.</param>
/// <param name="CodecNames">What follows each <c>codec:</c>.</param>
internal sealed record CompilationQuery(bool HasDefinitions, EquatableArray<string> CodecNames)
{
    /// <summary>The full names of the types that the <c>*.misb.yml</c> files would give.</summary>
    public EquatableArray<string> OptionalTypes { get; private init; } = [];

    public static CompilationQuery For(IReadOnlyList<YamlFile> files)
    {
        IEnumerable<YamlMapping> items = files.SelectMany(file => file.Documents).OfType<YamlMapping>().SelectMany(ItemsOf);
        IEnumerable<string> codecs = items.Select(item => item["codec"]).OfType<YamlScalar>().Select(codec => codec.Text);
        IEnumerable<YamlFile> optional = files.Where(file => DefinitionFiles.IsOptional(file.Path));
        return new CompilationQuery(files.Count > 0, [.. codecs.Distinct()])
        {
            OptionalTypes = [.. optional.SelectMany(DefinitionFiles.DeclarationsOf).SelectMany(ProjectChecker.GeneratedTypes)],
        };
    }

    private static IEnumerable<YamlMapping> ItemsOf(YamlMapping document) =>
        (document["items"] ?? document["fields"]) is YamlSequence list ? list.Items.OfType<YamlMapping>() : [];
}

/// <summary>The answer to a <see cref="CompilationQuery"/>, as values that stay equal through ordinary edits.</summary>
/// <param name="Imports">The definitions that referenced assemblies carry.</param>
/// <param name="Codecs">The names under which the compilation has the three types of a codec.</param>
internal sealed record CompilationFacts(EquatableArray<ImportedDefinition> Imports, EquatableArray<string> Codecs)
{
    /// <summary>Null for a project without definitions, which may have any framework and language.</summary>
    public ProjectFit? Fit { get; private init; }

    /// <summary>Those of <see cref="CompilationQuery.OptionalTypes"/> whose names the project's C# has taken.</summary>
    public EquatableArray<string> HandWrittenTypes { get; private init; } = [];

    public static CompilationFacts Gather(CompilationQuery query, Compilation compilation) =>
        new(query.HasDefinitions ? [.. FindImports(compilation)] : [], [.. query.CodecNames.Where(name => IsCodec(compilation, name))])
        {
            Fit = query.HasDefinitions ? ProjectFit.Of(compilation) : null,
            HandWrittenTypes = [.. query.OptionalTypes.Where(name => IsHandWritten(compilation, name))],
        };

    public Library CreateLibrary() => new(Imports, name => Codecs.Contains(name));

    /// <summary>A partial struct does not count, since that is how a project adds members to a generated type.</summary>
    private static bool IsHandWritten(Compilation compilation, string fullName) =>
        compilation.Assembly.GetTypeByMetadataName(fullName) is { } type
        && !(type.IsValueType && type.DeclaringSyntaxReferences.Any(IsPartial));

    private static bool IsPartial(SyntaxReference part) =>
        part.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static IEnumerable<ImportedDefinition> FindImports(Compilation compilation) =>
        compilation.SourceModule.ReferencedAssemblySymbols.Where(UsesRuntime).SelectMany(assembly => DefinitionsOf(assembly, compilation));

    private static IEnumerable<ImportedDefinition> DefinitionsOf(IAssemblySymbol assembly, Compilation compilation)
    {
        foreach (AttributeData attribute in assembly.GetAttributes())
        {
            if (
                attribute.AttributeClass?.Name == nameof(KlvDefinitionAttribute)
                && attribute.ConstructorArguments is [{ Value: string source }, { Kind: TypedConstantKind.Array, IsNull: false } names]
            )
            {
                yield return new ImportedDefinition(assembly.Name, source, [.. names.Values.Select(name => name.Value).OfType<string>()])
                {
                    HidesInternals = !assembly.GivesAccessTo(compilation.Assembly),
                };
            }
        }
    }

    private static bool UsesRuntime(IAssemblySymbol assembly) =>
        assembly.Modules.SelectMany(module => module.ReferencedAssemblies).Any(reference => reference.Name == "Misb.Klv");

    private static bool IsCodec(Compilation compilation, string fullName)
    {
        bool isPlainName = fullName.All(character => char.IsLetterOrDigit(character) || character is '.' or '_');
        if (!isPlainName || fullName is ['.', ..] || TypeName.Split(fullName) is not { } name)
        {
            return false;
        }

        INamedTypeSymbol? codec = compilation.GetTypeByMetadataName(name.Codec.Full);
        INamedTypeSymbol? decoder = compilation.GetTypeByMetadataName(name.Decoder.Full);
        INamedTypeSymbol? encoder = compilation.GetTypeByMetadataName(name.Encoder.Full);
        return codec is { IsAbstract: false }
            && HasConstructorFrom(codec, nameof(KlvItemDescriptor))
            && decoder is { DeclaredAccessibility: Accessibility.Public }
            && HasConstructorFrom(decoder, "KlvItem")
            && encoder is { DeclaredAccessibility: Accessibility.Public, IsValueType: true, IsRefLikeType: false }
            && encoder.AllInterfaces.Any(contract => contract.Name == "IKlvValueEncoder");
    }

    private static bool HasConstructorFrom(INamedTypeSymbol type, string parameterType) =>
        type.InstanceConstructors.Any(constructor => constructor.Parameters is [var parameter] && parameter.Type.Name == parameterType);
}
