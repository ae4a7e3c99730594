using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers;

/// <summary>Flags a <c>TryEncode</c>, <c>TryDecode</c> or the like that stands as a statement.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DroppedResultAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(UsageDiagnostics.DroppedResult);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Analyze, OperationKind.ExpressionStatement);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        IOperation expression = ((IExpressionStatementOperation)context.Operation).Operation;
        while (expression is IConditionalAccessOperation access)
        {
            expression = access.WhenNotNull;
        }

        if (expression is IInvocationOperation call && TellsFailureByResult(call.TargetMethod))
        {
            context.ReportDiagnostic(Diagnostic.Create(UsageDiagnostics.DroppedResult, call.Syntax.GetLocation(), call.TargetMethod.Name));
        }
    }

    private static bool TellsFailureByResult(IMethodSymbol method) =>
        method.ReturnType.SpecialType == SpecialType.System_Boolean
        && method.Name.StartsWith("Try", StringComparison.Ordinal)
        && method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out && parameter.Type.IsNamed("Misb.Klv", "KlvError"));
}
