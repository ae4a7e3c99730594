using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using State = System.Collections.Immutable.ImmutableDictionary<object, Misb.Generators.Analyzers.Flow.Possible>;

namespace Misb.Generators.Analyzers.Flow;

/// <summary>Runs a body's control flow graph on what can be known, to find what each encoder holds where it is used.</summary>
/// <remarks>A state maps variables and flow captures to their values; what it leaves out is unknown.</remarks>
internal sealed class GraphWalker(
    Variables variables,
    EncoderTypes types,
    SemanticModel model,
    Following? following,
    CancellationToken cancellation
)
{
    /// <summary>Each level of loops takes about one more pass. A body that has not settled by then is left alone.</summary>
    private const int MaxPasses = 32;

    public List<EncoderUse> FindUses(ControlFlowGraph graph) =>
        [.. graph.AndAllFunctions(cancellation).SelectMany(function => Settle(function)?.Uses.Finish() ?? [])];

    /// <summary>The value that an initializer or a getter gives.</summary>
    public Possible? FindResult(ControlFlowGraph graph) => Settle(graph)?.Result;

    private Evaluator? Settle(ControlFlowGraph graph)
    {
        var evaluator = new Evaluator(variables, types, model, following);
        var entries = new State?[graph.Blocks.Length];
        entries[0] = State.Empty;
        SeedHandlers(graph.Root, entries);

        // Only the last pass, in which nothing changed, has seen every path.
        for (int pass = 1; Pass(graph, entries, evaluator); pass++)
        {
            if (pass == MaxPasses)
            {
                return null;
            }
        }

        return evaluator;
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
            if (EndsFunction(block, graph))
            {
                evaluator.Uses.Leave(exit);
            }

            foreach (ControlFlowBranch branch in Successors(block))
            {
                State passed = exit.RemoveRange(branch.LeavingRegions.SelectMany(region => region.CaptureIds).Cast<object>());
                if (!branch.FinallyRegions.IsEmpty)
                {
                    // The graph does not lead through a finally block, which may assign any field.
                    passed = passed.RemoveRange(passed.Keys.OfType<FieldPlace>());
                }

                int next = branch.Destination!.Ordinal;
                State joined = entries[next] is { } before ? Join(before, passed) : passed;
                bool jumpsBack = next <= block.Ordinal;
                isChanged |= jumpsBack && joined != entries[next];
                entries[next] = joined;
            }
        }

        return isChanged;
    }

    /// <summary>A throw counts as the end only in a function that never returns, such as one that is still being written.</summary>
    private static bool EndsFunction(BasicBlock block, ControlFlowGraph graph)
    {
        bool throws = block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Throw;
        bool canReturn = graph.Blocks.Last().IsReachable;
        return block.Kind == BasicBlockKind.Exit || (throws && !canReturn);
    }

    /// <summary>The branches that can be taken: only one, where the condition is a constant.</summary>
    private static IEnumerable<ControlFlowBranch> Successors(BasicBlock block)
    {
        ControlFlowBranch?[] branches = [block.ConditionalSuccessor, block.FallThroughSuccessor];
        if (
            block.ConditionKind != ControlFlowConditionKind.None
            && block.BranchValue?.ConstantValue is { HasValue: true, Value: bool holds }
        )
        {
            bool jumps = holds == (block.ConditionKind == ControlFlowConditionKind.WhenTrue);
            branches = [jumps ? block.ConditionalSuccessor : block.FallThroughSuccessor];
        }

        return branches.OfType<ControlFlowBranch>().Where(branch => branch.Destination is not null);
    }

    /// <summary>Both states together; <paramref name="before"/> itself when the other adds nothing.</summary>
    private static State Join(State before, State added)
    {
        if (before == added)
        {
            return before;
        }

        State joined = before;
        foreach (object key in before.Keys.Union(added.Keys))
        {
            Possible old = before.GetValueOrDefault(key, Possible.Unknown);
            Possible both = old.Join(added.GetValueOrDefault(key, Possible.Unknown));
            joined = both == old ? joined : joined.SetItem(key, both);
        }

        return joined;
    }
}
