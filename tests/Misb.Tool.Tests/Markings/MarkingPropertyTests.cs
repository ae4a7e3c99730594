using System.Globalization;
using CsCheck;
using Xunit.Abstractions;

namespace Misb.Tool.Tests.Markings;

/// <summary>No path lowers, loses or assumes a marking. To add an operation, derive a class from <see cref="Operation"/>.</summary>
public sealed class MarkingPropertyTests(ITestOutputHelper output)
{
    private const int DefaultChains = 450;
    private const int LongestChain = 4;
    private const int LeastCompared = 100;

    private static readonly int Chains = Environment.GetEnvironmentVariable("MISB_MARKING_CHAINS") is { Length: > 0 } count
        ? Math.Max(DefaultChains, int.Parse(count, CultureInfo.InvariantCulture))
        : DefaultChains;

    private static readonly Operation[] Operations =
    [
        .. typeof(Operation)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Operation)) && !type.IsAbstract)
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (Operation)Activator.CreateInstance(type)!),
    ];

    private readonly List<Step> _steps = [];
    private readonly List<Fault> _faults = [];

    [Fact]
    public void In_any_chain_each_output_covers_its_input_or_the_user_is_warned_or_refused()
    {
        using var folder = new TemporaryFolder();
        Gen.Int.Uniform.SampleSeeded(seed => RunChain(new Bench(folder, new Dice(seed)), seed), Chains);

        foreach (Operation operation in Operations)
        {
            var outcomes = _steps.Where(step => step.Operation == operation).CountBy(step => step.Outcome);
            output.WriteLine(
                $"{operation.GetType().Name}: {string.Join(", ", outcomes)}, {_faults.Count(fault => fault.Operation == operation)} faults"
            );
        }

        _faults.ForEach(fault => output.WriteLine(fault.Story));
        Assert.True(_faults.Count == 0, $"{_faults.Count} faults. The shortest:\n{_faults.MinBy(fault => fault.Story.Length)?.Story}");
        Assert.All(Operations, RequireExercised);
    }

    private void RequireExercised(Operation operation)
    {
        List<Step> steps = _steps.FindAll(step => step.Operation == operation);
        Assert.Empty(operation.Outcomes.Except(steps.Select(step => step.Outcome)));
        Assert.True(
            operation is ConvertWithoutSecurity || steps.Sum(step => step.Compared) >= LeastCompared,
            "Too little marked content came out."
        );
    }

    /// <summary>Some operations take only what few others write, and an even chance would leave them nearly untried.</summary>
    private Operation PickSeldomRun(Operation[] possible, Dice dice) =>
        Enumerable.Range(0, 4).Select(_ => dice.Pick(possible)).MinBy(operation => _steps.Count(step => step.Operation == operation))!;

    private void RunChain(Bench bench, int seed)
    {
        Recording recording = Recordings.Any(bench.Dice);
        for (int length = 0; length < LongestChain && recording.Format != Format.Description; length++)
        {
            if (Array.FindAll(Operations, operation => operation.Takes(recording)) is not { Length: > 0 } possible)
            {
                return;
            }

            Operation operation = PickSeldomRun(possible, bench.Dice);
            bench.Log.Clear();
            Attempt? attempt = null;
            try
            {
                attempt = operation.Run(recording, bench);
                var judge = new Judge(recording, attempt);
                Outcome outcome = judge.Decide();
                _steps.Add(new Step(operation, outcome, judge.Compared));

                // A file that hides a marking from the product is no sound start for another step.
                recording = outcome is Outcome.Refused or Outcome.UnknownSetNamed ? recording : attempt.Output!;
            }
            catch (Xunit.Sdk.XunitException fault)
            {
                string log = string.Join('\n', bench.Log);
                _faults.Add(
                    new Fault(
                        operation,
                        $"Seed {seed}, {operation.GetType().Name}: {fault.Message}\n{log}\nIn {recording}\nOut {attempt?.Output}"
                    )
                );
                return;
            }
        }
    }

    private sealed record Step(Operation Operation, Outcome Outcome, int Compared);

    private sealed record Fault(Operation Operation, string Story);
}
