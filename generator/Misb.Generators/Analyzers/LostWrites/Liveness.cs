using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Misb.Generators.Analyzers.LostWrites;

/// <summary>Finds the writes to a variable from which no path through one function leads to a read of what they changed.</summary>
internal sealed class Liveness(ControlFlowGraph graph, Mentions mentions)
{
    /// <summary>For each block, whether what the variable holds at its start may be read.</summary>
    private readonly bool[] _isLiveAtStart = new bool[graph.Blocks.Length];

    private readonly List<IOperation>[] _steps = [.. graph.Blocks.Select(block => StepsOf(block, mentions))];

    public IEnumerable<Write> FindLostWrites() =>
        _steps
            .SelectMany(steps => steps.Select(mentions.WriteOf))
            .OfType<Write>()
            .GroupBy(write => string.Join(",", write.Items ?? []))
            .SelectMany(alike => alike.Intersect(FindWritesBeforeNoReadOf(alike.First().Items)));

    private List<Write> FindWritesBeforeNoReadOf(IReadOnlyCollection<string>? items)
    {
        Array.Clear(_isLiveAtStart, 0, _isLiveAtStart.Length);
        List<Write> lost = [];
        bool isChanged = true;

        // Only the last pass, in which nothing changed, has seen every path.
        while (isChanged)
        {
            isChanged = false;
            lost.Clear();
            foreach (BasicBlock block in graph.Blocks.Reverse().Where(block => block.IsReachable))
            {
                bool isLive = RunBackwards(block, items, lost);
                isChanged |= isLive != _isLiveAtStart[block.Ordinal];
                _isLiveAtStart[block.Ordinal] = isLive;
            }
        }

        return lost;
    }

    /// <summary>The operations that concern the variable, the last to run first.</summary>
    private static List<IOperation> StepsOf(BasicBlock block, Mentions mentions)
    {
        List<IOperation> steps = [];
        var pending = new Stack<IOperation>(block.Operations.Append(block.BranchValue).OfType<IOperation>());
        while (pending.Count > 0)
        {
            IOperation operation = pending.Pop();
            if (mentions.Reads(operation) || mentions.Replaces(operation) || mentions.WriteOf(operation) is not null)
            {
                steps.Add(operation);
            }

            foreach (IOperation child in operation.ChildOperations)
            {
                pending.Push(child);
            }
        }

        return steps;
    }

    /// <summary>An exception can come from anywhere in a try block, and lead to any handler around it.</summary>
    private static IEnumerable<ControlFlowRegion> HandlersOf(BasicBlock block)
    {
        for (ControlFlowRegion? region = block.EnclosingRegion; region is not null; region = region.EnclosingRegion)
        {
            if (region.Kind == ControlFlowRegionKind.Try)
            {
                foreach (ControlFlowRegion handler in region.EnclosingRegion!.NestedRegions.Skip(1))
                {
                    yield return handler;
                }
            }
        }
    }

    private static IEnumerable<ControlFlowBranch> BranchesOf(BasicBlock block) =>
        new[] { block.ConditionalSuccessor, block.FallThroughSuccessor }.OfType<ControlFlowBranch>();

    private bool RunBackwards(BasicBlock block, IReadOnlyCollection<string>? items, List<Write> lost)
    {
        bool isReadByHandler = HandlersOf(block).Any(handler => _isLiveAtStart[handler.FirstBlockOrdinal]);
        bool isLive = isReadByHandler || BranchesOf(block).Any(IsLiveAlong);
        foreach (IOperation step in _steps[block.Ordinal])
        {
            if (!isLive && mentions.WriteOf(step) is { } write)
            {
                lost.Add(write);
            }

            isLive = isReadByHandler || mentions.Reads(step, items) || (isLive && !mentions.Replaces(step));
        }

        return isLive;
    }

    private bool IsLiveAlong(ControlFlowBranch branch)
    {
        if (branch.Semantics == ControlFlowBranchSemantics.StructuredExceptionHandling)
        {
            // A finally block goes on wherever a jump through it was going.
            bool EndsHere(ControlFlowRegion region) => region.LastBlockOrdinal == branch.Source.Ordinal;
            return graph.Blocks.SelectMany(BranchesOf).Any(jump => jump.FinallyRegions.Any(EndsHere) && IsLiveAlong(jump));
        }

        // The next round of a loop has a new variable.
        bool endsScope = branch.LeavingRegions.Any(region => region.Locals.Contains(mentions.Variable, SymbolEqualityComparer.Default));
        return !endsScope && branch.Destination is { } next && _isLiveAtStart[next.Ordinal];
    }
}
