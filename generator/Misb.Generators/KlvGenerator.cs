using Microsoft.CodeAnalysis;
using Misb.Generators.Checking;
using Misb.Generators.Emit;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>Turns each <c>*.misb.yaml</c> of a project into an encoder and a decoder.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class KlvGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context
            .AdditionalTextsProvider.Where(static file => file.Path.EndsWith(".misb.yaml", StringComparison.OrdinalIgnoreCase))
            .Select(static (file, cancellation) => YamlFile.Parse(file.Path, file.GetText(cancellation)))
            .WithTrackingName("Parse")
            .Collect();

        var surroundings = files
            .Select(
                static (all, _) => (Any: all.Length > 0, Codecs: (EquatableArray<string>)[.. all.SelectMany(CompilationFacts.CodecNames)])
            )
            .Combine(context.CompilationProvider)
            .Select(
                static (pair, _) =>
                    (
                        Imports: pair.Left.Any ? CompilationFacts.Imports(pair.Right) : [],
                        Codecs: CompilationFacts.Codecs(pair.Right, pair.Left.Codecs)
                    )
            );

        // Positions travel with the diagnostics and stay out of the models, so moving a line regenerates nothing.
        var project = files
            .Combine(surroundings)
            .Select(
                static (pair, cancellation) =>
                    ProjectChecker.Check(pair.Left, new Library(pair.Right.Imports, pair.Right.Codecs), cancellation)
            )
            .WithTrackingName("Check");
        context.RegisterSourceOutput(project.Select(static (all, _) => all.Diagnostics), static (output, diagnostics) =>
            diagnostics.ToList().ForEach(output.ReportDiagnostic)
        );

        var definitions = project.SelectMany(static (all, _) => all.Definitions).WithTrackingName("Model");
        context.RegisterSourceOutput(definitions, static (output, definition) =>
        {
            output.AddSource($"{definition.Name.Full}.g.cs", DeclarationEmitter.Emit(definition));
            if (definition.Set is { } set)
            {
                output.AddSource($"{definition.Name.Full}-Decoder.g.cs", DecoderEmitter.Emit(set));
                output.AddSource($"{definition.Name.Full}-Encoder.g.cs", new EncoderEmitter(set).Emit());
            }
        });

        var catalogName = context.AnalyzerConfigOptionsProvider.Select(
            static (options, _) => options.GlobalOptions.TryGetValue("build_property.MisbCatalog", out string? name) ? name : ""
        );
        var setNames = project.Select(
            static (all, _) =>
                (EquatableArray<TypeName>)
                    [.. all.Definitions.Where(definition => definition.Set is not null).Select(definition => definition.Name)]
        );
        context.RegisterSourceOutput(catalogName.Combine(setNames), static (output, pair) => EmitCatalog(output, pair.Left, pair.Right));
    }

    private static void EmitCatalog(SourceProductionContext output, string name, EquatableArray<TypeName> sets)
    {
        if (name.LastIndexOf('.') is int dot and > 0 && name.Split('.').All(Value.IsName))
        {
            output.AddSource(
                "Catalog.g.cs",
                DeclarationEmitter.EmitCatalog(new TypeName(name.Substring(0, dot), name.Substring(dot + 1)), sets)
            );
        }
        else if (name.Length > 0)
        {
            output.ReportDiagnostic(
                Diagnostic.Create(
                    DefinitionDiagnostics.InvalidValue,
                    Location.None,
                    $"Expected the project's MisbCatalog to be a class name such as Acme.Klv.AcmeSets, but found '{name}'"
                )
            );
        }
    }
}
