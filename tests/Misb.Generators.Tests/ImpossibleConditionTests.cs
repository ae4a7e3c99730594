using Microsoft.CodeAnalysis;

namespace Misb.Generators.Tests;

public class ImpossibleConditionTests
{
    [Theory]
    [InlineData("X is 1 and X is 2", "its tests of X contradict each other")]
    [InlineData("X > 5 and S is 0 and X < 6", "its tests of X contradict each other")]
    [InlineData("X < 2 and X is not 0 or 1", "its tests of X contradict each other")]
    [InlineData("X is absent and X > 0", "its tests of X contradict each other")]
    [InlineData("T is present and T is absent", "its tests of T contradict each other")]
    [InlineData("B.Gain is 1 and B.Gain >= 2", "its tests of B.Gain contradict each other")]
    [InlineData("X > 300", "X can only be 0 to 255")]
    [InlineData("X > 255", "X can only be 0 to 255")]
    [InlineData("X < 0", "X can only be 0 to 255")]
    [InlineData("X is 256 or 257", "X can only be 0 to 255")]
    [InlineData("S < -128", "S can only be -128 to 127")]
    [InlineData("B.Gain > 15", "B.Gain can only be 0 to 15")]
    public void A_condition_that_can_never_hold_gets_a_warning(string condition, string reason)
    {
        Diagnostic warning = Assert.Single(Project.Run(With(condition)).Diagnostics);

        Assert.Equal(("MISB1012", DiagnosticSeverity.Warning), (warning.Id, warning.Severity));
        Assert.StartsWith($"The condition '{condition}' can never hold: {reason}", warning.GetMessage(null), StringComparison.Ordinal);
        Assert.Equal(warning.ToString(), Assert.Single(Loading.MistakesOf(With(condition))));
    }

    [Theory]
    [InlineData("X is 1 or 2 and X is 2 or 3")]
    [InlineData("X >= 255")]
    [InlineData("X > 4 and X < 6")]
    [InlineData("X is absent and X is not 3")]
    [InlineData("S <= -128 and X is 1")]
    [InlineData("B.Gain is 15 and B.Locked is 0 and B is present")]
    [InlineData("Wide > 0xFFFFFFFFFFFFFFFE")]
    [InlineData("Short > 300")]
    public void One_that_a_single_value_meets_gets_none(string condition) => Assert.Empty(Project.Run(With(condition)).Diagnostics);

    private static string With(string condition) =>
        $$"""
            set: A
            namespace: N
            bits: { Status: { Gain: 7..4, Locked: 0 } }
            items:
              - { tag: 1, name: X, type: u8 }
              - { tag: 2, name: S, type: i8 }
              - { tag: 3, name: B, type: u8, bits: Status }
              - { tag: 4, name: T, type: utf8 }
              - { tag: 5, name: Wide, type: u64 }
              - { tag: 6, name: Short, type: uint, max-length: 2 }
              - { tag: 7, name: Y, type: u8, rules: [{ required: true, when: {{condition}} }] }
            """;
}
