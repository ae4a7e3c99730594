using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Misb.Generators.Analyzers.Flow;

namespace Misb.Generators.Analyzers;

/// <summary>Applies the rules of a definition to what C# code is known to put into its encoder.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EncoderAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        UsageDiagnostics.Rules.Add(UsageDiagnostics.UnknownRules);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            var types = new EncoderTypes();
            start.RegisterOperationAction(
                operation => Analyze(operation, types),
                OperationKind.ObjectCreation,
                OperationKind.SimpleAssignment
            );
        });
    }

    private static void Analyze(OperationAnalysisContext context, EncoderTypes types)
    {
        if (!FillsEncoder(context.Operation, types))
        {
            return;
        }

        // A body is analysed once, at its first such operation; so other code costs nothing but the test above.
        IOperation body = context.Operation.AncestorsAndSelf().Last();
        IEnumerable<IOperation> fillers = body.Descendants().Where(operation => FillsEncoder(operation, types));
        if (fillers.FirstOrDefault() == context.Operation && body.SemanticModel is { } model)
        {
            ReportUnknownRules(context, fillers, types);
            CheckEncoders(context, new GraphWalker(new Variables(body, types), types, model, context.CancellationToken));
        }
    }

    /// <summary>Warns once in a body of each encoder whose attributes are not wholly understood.</summary>
    private static void ReportUnknownRules(OperationAnalysisContext context, IEnumerable<IOperation> fillers, EncoderTypes types)
    {
        HashSet<ITypeSymbol> reported = new(SymbolEqualityComparer.Default);
        foreach (IOperation filler in fillers)
        {
            ITypeSymbol type = TypeFilledBy(filler)!;
            IReadOnlyCollection<string> unknown = types.Describe(type).NotUnderstood;
            if (unknown.Count > 0 && reported.Add(type))
            {
                string library = type.ContainingAssembly.Name;
                Location location = filler.Syntax.HeadLocation();
                context.ReportDiagnostic(
                    Diagnostic.Create(UsageDiagnostics.UnknownRules, location, type.Name, library, string.Join(", ", unknown))
                );
            }
        }
    }

    private static void CheckEncoders(OperationAnalysisContext context, GraphWalker walker)
    {
        var checker = new EncoderChecker(new Reporter(context.ReportDiagnostic));
        try
        {
            walker.FindUses(context.GetControlFlowGraph()).ForEach(checker.Check);
        }
        catch (InsufficientExecutionStackException)
        {
            // An expression too deep to follow is one that cannot be known.
        }
    }

    private static bool FillsEncoder(IOperation operation, EncoderTypes types) => types.Describe(TypeFilledBy(operation)).IsEncoder;

    private static ITypeSymbol? TypeFilledBy(IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation => creation.Type,
            ISimpleAssignmentOperation { Target: IPropertyReferenceOperation member } => member.Property.ContainingType,
            _ => null,
        };
}
