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
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => UsageDiagnostics.Rules;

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
        if (
            body.Descendants().FirstOrDefault(operation => FillsEncoder(operation, types)) != context.Operation
            || body.SemanticModel is not { } model
        )
        {
            return;
        }

        var checker = new EncoderChecker(new Reporter(context.ReportDiagnostic));
        var walker = new GraphWalker(new Variables(body, types), types, model, context.CancellationToken);
        try
        {
            walker.FindUses(context.GetControlFlowGraph()).ForEach(checker.Check);
        }
        catch (InsufficientExecutionStackException)
        {
            // An expression too deep to follow is one that cannot be known.
        }
    }

    private static bool FillsEncoder(IOperation operation, EncoderTypes types) =>
        operation switch
        {
            IObjectCreationOperation creation => types.Find(creation.Type) is not null,
            ISimpleAssignmentOperation { Target: IPropertyReferenceOperation member } => types.Find(member.Property.ContainingType)
                is not null,
            _ => false,
        };
}
