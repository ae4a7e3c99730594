using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Misb.Generators.Checking;
using Misb.Generators.Emit;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>Turns each <c>*.misb.yaml</c> and <c>*.misb.yml</c> of a project into an encoder, a decoder and a record.</summary>
/// <remarks>This file wires the stages to the compiler. Parsing, Checking and Model know nothing of it.</remarks>
[Generator(LanguageNames.CSharp)]
public sealed class KlvGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<YamlFile>> files = context
            .AdditionalTextsProvider.Where(static file => YamlFile.IsDefinition(file.Path))
            .Select(static (file, cancellation) => YamlFile.Parse(file.Path, file.GetText(cancellation)?.ToString()))
            .WithTrackingName("Parse")
            .Collect();

        IncrementalValueProvider<CompilationFacts> facts = files
            .Select(static (all, _) => CompilationQuery.For(all))
            .Combine(context.CompilationProvider)
            .Select(static (pair, _) => CompilationFacts.Gather(pair.Left, pair.Right));

        IncrementalValueProvider<CheckedProject> project = files
            .Combine(facts)
            .Select(static (pair, cancellation) => DefinitionFiles.Check(pair.Left, pair.Right, cancellation))
            .WithTrackingName("Check");

        // Positions travel with the mistakes and stay out of the models, so moving a line regenerates nothing.
        context.RegisterSourceOutput(project.Select(static (all, _) => all.Mistakes), ReportMistakes);
        context.RegisterSourceOutput(PlanRecords(project, context.CompilationProvider), EmitDefinition);

        IncrementalValueProvider<string> catalogName = context.AnalyzerConfigOptionsProvider.Select(CatalogName);
        context.RegisterSourceOutput(catalogName.Combine(project.Select(ListSets)), EmitCatalog);
    }

    /// <summary>Gives each definition its own plan, so that a change to another's regenerates nothing.</summary>
    private static IncrementalValuesProvider<(DefinitionModel, RecordPlan?)> PlanRecords(
        IncrementalValueProvider<CheckedProject> project,
        IncrementalValueProvider<Compilation> compilation
    )
    {
        IncrementalValueProvider<EquatableArray<RecordPlan>> plans = project
            .Combine(compilation)
            .Select(static (pair, cancellation) => RecordPlanner.Plan(pair.Left.Definitions, pair.Right, cancellation));
        return project
            .SelectMany(static (all, _) => all.Definitions)
            .WithTrackingName("Model")
            .Combine(plans)
            .Select(static (pair, _) => (pair.Left, (RecordPlan?)pair.Right.FirstOrDefault(plan => plan.Set == pair.Left.Name)));
    }

    private static string CatalogName(AnalyzerConfigOptionsProvider options, CancellationToken cancellation) =>
        options.GlobalOptions.TryGetValue("build_property.MisbCatalog", out string? name) ? name : "";

    private static CatalogContent ListSets(CheckedProject project, CancellationToken cancellation)
    {
        List<SetModel> sets = [.. project.Definitions.Select(definition => definition.Set).OfType<SetModel>()];
        return new CatalogContent([.. sets.Select(set => set.Name)], IsInternal: sets.Count > 0 && sets.TrueForAll(set => set.IsInternal));
    }

    private static void ReportMistakes(SourceProductionContext output, EquatableArray<Mistake> mistakes)
    {
        foreach (Mistake mistake in mistakes)
        {
            output.ReportDiagnostic(DefinitionDiagnostics.For(mistake));
        }
    }

    private static void EmitDefinition(SourceProductionContext output, (DefinitionModel, RecordPlan?) planned)
    {
        (DefinitionModel definition, RecordPlan? plan) = planned;
        AddFile(output, definition.Name.Full, DeclarationEmitter.Emit(definition));
        if (definition.Set is { } set && plan is not null)
        {
            AddFile(output, $"{definition.Name.Full}-Decoder", DecoderEmitter.Emit(set, plan));
            AddFile(output, $"{definition.Name.Full}-Encoder", EncoderEmitter.Emit(set, plan));
            if (plan.Record is { } record)
            {
                AddFile(output, $"{definition.Name.Full}-Record", new RecordEmitter(set, plan, record).Emit());
            }
        }
    }

    private static void EmitCatalog(SourceProductionContext output, (string Name, CatalogContent Content) catalog)
    {
        if (TypeName.Split(catalog.Name) is { } name && catalog.Name.Split('.').All(Names.IsName))
        {
            AddFile(output, "Catalog", CatalogEmitter.Emit(name, catalog.Content.Sets, catalog.Content.IsInternal));
        }
        else if (catalog.Name.Length > 0)
        {
            string message = $"Expected the project's MisbCatalog to be a class name such as Acme.Klv.AcmeSets, but found '{catalog.Name}'";
            output.ReportDiagnostic(Diagnostic.Create(DefinitionDiagnostics.InvalidValue, Location.None, message));
        }
    }

    private static void AddFile(SourceProductionContext output, string name, string code) =>
        output.AddSource($"{name}.g.cs", SourceText.From(code, Encoding.UTF8));

    private sealed record CatalogContent(EquatableArray<TypeName> Sets, bool IsInternal);
}
