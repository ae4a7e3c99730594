using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using State = System.Collections.Immutable.ImmutableDictionary<object, Misb.Generators.Analyzers.Flow.Possible>;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Runs a body's control flow graph on what can be known, to find what each encoder holds where it is used.</summary>
/// <remarks>A state maps variables and flow captures to their values; what it leaves out is unknown.</remarks>
internal sealed class GraphWalker(Variables variables, EncoderTypes types, SemanticModel model, CancellationToken cancellation)
{
    /// <summary>Each level of loops takes about one more pass. A body that has not settled by then is left alone.</summary>
    private const int MaxPasses = 32;

    public List<EncoderUse> FindUses(ControlFlowGraph graph)
    {
        var evaluator = new Evaluator(variables, types, model);
        var entries = new State?[graph.Blocks.Length];
        entries[0] = State.Empty;
        SeedHandlers(graph.Root, entries);

        // Only the last pass, in which nothing changed, has seen every path.
        for (int pass = 1; Pass(graph, entries, evaluator); pass++)
        {
            if (pass == MaxPasses)
            {
                return [];
            }
        }

        IEnumerable<ControlFlowGraph> functions = graph
            .LocalFunctions.Select(function => graph.GetLocalFunctionControlFlowGraph(function, cancellation))
            .Concat(
                graph
                    .Blocks.SelectMany(block => block.Operations.Append(block.BranchValue))
                    .SelectMany(operation => operation.DescendantsAndSelf())
                    .OfType<IFlowAnonymousFunctionOperation>()
                    .Select(lambda => graph.GetAnonymousFunctionControlFlowGraph(lambda, cancellation))
            );
        return [.. evaluator.Uses.Finish(), .. functions.SelectMany(FindUses)];
    }

    // An exception can come from anywhere in a try block, so a handler starts out knowing nothing.
    private static void SeedHandlers(ControlFlowRegion region, State?[] entries)
    {
        if (region.Kind is ControlFlowRegionKind.Catch or ControlFlowRegionKind.Filter or ControlFlowRegionKind.Finally)
        {
            entries[region.FirstBlockOrdinal] = State.Empty;
        }

        foreach (ControlFlowRegion nested in region.NestedRegions)
        {
            SeedHandlers(nested, entries);
        }
    }

    /// <summary>Runs every block once, and tells whether a jump back brought something new.</summary>
    private bool Pass(ControlFlowGraph graph, State?[] entries, Evaluator evaluator)
    {
        bool isChanged = false;
        evaluator.Uses = new UseList();
        foreach (BasicBlock block in graph.Blocks)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!block.IsReachable || entries[block.Ordinal] is not { } entry)
            {
                continue;
            }

            State exit = evaluator.Run(block, entry);
            if (
                block.Kind == BasicBlockKind.Exit
                || (block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Throw && !graph.Blocks.Last().IsReachable)
            )
            {
                evaluator.Uses.Leave(exit);
            }

            foreach (ControlFlowBranch branch in Successors(block))
            {
                State passed = exit.RemoveRange(branch.LeavingRegions.SelectMany(region => region.CaptureIds).Cast<object>());
                int next = branch.Destination!.Ordinal;
                State joined = entries[next] is { } before ? Join(before, passed) : passed;
                isChanged |= joined != entries[next] && next <= block.Ordinal;
                entries[next] = joined;
            }
        }

        return isChanged;
    }

    private static IEnumerable<ControlFlowBranch> Successors(BasicBlock block)
    {
        ControlFlowBranch?[] branches =
            block.ConditionKind != ControlFlowConditionKind.None
            && block.BranchValue?.ConstantValue is { HasValue: true, Value: bool holds }
                ?
                [
                    holds == (block.ConditionKind == ControlFlowConditionKind.WhenTrue)
                        ? block.ConditionalSuccessor
                        : block.FallThroughSuccessor,
                ]
                : [block.ConditionalSuccessor, block.FallThroughSuccessor];
        return branches.OfType<ControlFlowBranch>().Where(branch => branch.Destination is not null);
    }

    private static State Join(State before, State added)
    {
        State joined = before;
        foreach (object key in before == added ? [] : before.Keys.Union(added.Keys))
        {
            Possible old = before.GetValueOrDefault(key, Possible.Unknown);
            Possible both = old.Join(added.GetValueOrDefault(key, Possible.Unknown));
            joined = both == old ? joined : joined.SetItem(key, both);
        }

        return joined;
    }
}
