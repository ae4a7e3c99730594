using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.FlowAnalysis;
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
            var shared = new SharedValues(start.Compilation, types);
            start.RegisterOperationAction(
                operation => Analyze(operation, types, shared),
                OperationKind.ObjectCreation,
                OperationKind.SimpleAssignment,
                OperationKind.Invocation
            );
        });
    }

    private static void Analyze(OperationAnalysisContext context, EncoderTypes types, SharedValues shared)
    {
        if (!UsesEncoder(context.Operation, types))
        {
            return;
        }

        // A body is analysed once, at its first such operation; so other code costs nothing but the test above.
        IOperation body = context.Operation.AncestorsAndSelf().Last();
        IEnumerable<IOperation> users = body.Descendants().Where(operation => UsesEncoder(operation, types));
        if (users.FirstOrDefault() != context.Operation || body.SemanticModel is null)
        {
            return;
        }

        ReportUnknownRules(context, users.Where(user => user is not IInvocationOperation), types);
        try
        {
            FindComplaints(context, body, types, shared).ForEach(complaint => context.ReportDiagnostic(complaint.ToDiagnostic()));
        }
        catch (InsufficientExecutionStackException)
        {
            // An expression too deep to follow is one that cannot be known.
        }
    }

    /// <summary>What shows only through fields, properties or <c>default</c> is a warning, since such code compiles with 0.1.0.</summary>
    private static List<Complaint> FindComplaints(
        OperationAnalysisContext context,
        IOperation body,
        EncoderTypes types,
        SharedValues shared
    )
    {
        ControlFlowGraph graph = context.GetControlFlowGraph();
        var variables = new Variables(body, types);
        List<Complaint> Walk(Following? further) =>
            Complaints.About(new GraphWalker(variables, types, body.SemanticModel!, further, context.CancellationToken).FindUses(graph));

        var following = new Following(shared, depth: 0, context.CancellationToken);
        List<Complaint> all = Walk(following);
        if (!following.HasHelped)
        {
            return all;
        }

        // A use of a base may yet replace what the base inherits, so that is judged there.
        if (shared.IsBase(context.ContainingSymbol, context.CancellationToken))
        {
            _ = all.RemoveAll(following.IsNewInInherited);
        }

        List<Complaint> plain = Walk(further: null);
        bool IsPlain(Complaint complaint) =>
            plain.Exists(other => other.Site == complaint.Site && other.Finding.Rule == complaint.Finding.Rule);
        return
        [
            .. plain,
            .. following.Sift(all).Where(complaint => !IsPlain(complaint)).Select(complaint => complaint with { IsError = false }),
        ];
    }

    /// <summary>Warns once in a body of each encoder whose attributes are not wholly understood.</summary>
    private static void ReportUnknownRules(OperationAnalysisContext context, IEnumerable<IOperation> fillers, EncoderTypes types)
    {
        HashSet<ITypeSymbol> reported = new(SymbolEqualityComparer.Default);
        foreach (IOperation filler in fillers)
        {
            ITypeSymbol type = TypeUsedBy(filler)!;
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

    private static bool UsesEncoder(IOperation operation, EncoderTypes types) => types.Describe(TypeUsedBy(operation)).IsEncoder;

    private static ITypeSymbol? TypeUsedBy(IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation => creation.Type,
            ISimpleAssignmentOperation { Target: IPropertyReferenceOperation member } => member.Property.ContainingType,
            IInvocationOperation call => call.TargetMethod.ContainingType,
            _ => null,
        };
}
