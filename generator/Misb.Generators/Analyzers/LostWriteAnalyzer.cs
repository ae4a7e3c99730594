using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Misb.Generators.Analyzers.LostWrites;

namespace Misb.Generators.Analyzers;

/// <summary>Flags a change to an encoder that nothing reads afterwards, which mostly means that it was made to a copy.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LostWriteAnalyzer : DiagnosticAnalyzer
{
    private const string AdviceForParameter = "this parameter is a copy of the caller's; pass it by 'ref', or return it";
    private const string AdviceForLocal = "each assignment copies it; make the change before it is used, or assign it back afterwards";
    private const string AdviceForNewCopy = "'with' changes only the copy that it makes; use that copy, or assign it back";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(UsageDiagnostics.LostWrite);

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
                OperationKind.SimpleAssignment,
                OperationKind.CompoundAssignment,
                OperationKind.CoalesceAssignment,
                OperationKind.DeconstructionAssignment,
                OperationKind.Increment,
                OperationKind.Decrement,
                OperationKind.VariableDeclarator,
                OperationKind.Argument
            );
        });
    }

    private static void Analyze(OperationAnalysisContext context, EncoderTypes types)
    {
        if (Write.Of(context.Operation, types) is null)
        {
            return;
        }

        // A body is analysed once, at its first write.
        IOperation body = context.Operation.AncestorsAndSelf().Last();
        IEnumerable<Write> writes = Write.AllIn(body, types);
        if (writes.FirstOrDefault()?.Operation != context.Operation)
        {
            return;
        }

        List<ControlFlowGraph> graphs = [.. context.GetControlFlowGraph().AndAllFunctions(context.CancellationToken)];
        foreach (IGrouping<ISymbol, Write> ofVariable in writes.GroupBy<Write, ISymbol>(w => w.Variable, SymbolEqualityComparer.Default))
        {
            var mentions = new Mentions(ofVariable.Key, body, [.. ofVariable], types);
            if (mentions.HasAlias)
            {
                continue;
            }

            foreach (Write write in graphs.SelectMany(graph => new Liveness(graph, mentions).FindLostWrites()))
            {
                context.ReportDiagnostic(Describe(write, mentions));
            }
        }
    }

    private static Diagnostic Describe(Write write, Mentions mentions)
    {
        // A copy that is also used whole is one on purpose, and 'ref' would let its other changes reach the original.
        ImmutableArray<Location> declarationForFix = mentions.IsUsedWhole ? ImmutableArray<Location>.Empty : write.Variable.Locations;
        string advice = write switch
        {
            { IsNewCopy: true } => AdviceForNewCopy,
            { Variable: IParameterSymbol } => AdviceForParameter,
            _ => AdviceForLocal,
        };
        return Diagnostic.Create(UsageDiagnostics.LostWrite, write.Location, declarationForFix, write.Variable.Name, advice);
    }
}
