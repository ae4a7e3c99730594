using Misb.Carriage;
using Misb.Klv;

namespace Misb.Architecture.Tests;

/// <summary>Keeps docs/rules.md in step with the list of rules. To write the page anew, run this test with MISB_UPDATE_DOCS=1.</summary>
public class RulePageTests
{
    private const string Introduction = """
        # Rules

        Every finding names a rule by an id that never changes. Use this page to look up an id that `misb check` printed, or to choose
        one to switch off:

        ```sh
        misb check flight.ts --disable MISB7102
        ```

        - **Severity** is what a finding has unless a [profile](check.md), a definition or the case at hand gives it another.
        - **Clause** is where a standard states the rule. It is empty if no standard does, or if that depends on the item; then the
          finding cites the item's own clause.
        - A **harmless** rule is only about how a container signals its KLV, so breaking it loses no data. It affects the exit code of
          `misb check` alone.

        In a program, `KnownRules.All` is this list and `KnownRules.Find` looks up an id. The page is generated from that list.
        Diagnostics that only the compiler reports, such as mistakes in a definition, are in [Diagnostics](diagnostics.md).

        """;

    private static readonly Section[] Sections =
    [
        new("MISB2", "Values", "[Diagnostics](diagnostics.md) has an example of each."),
        new("MISB3", "The bytes of a packet", "[Diagnostics](diagnostics.md) explains each."),
        new("MISB4", "Transport streams", "See [Transport streams](transport-streams.md)."),
        new("MISB5", "Other containers", "See [SDP](sdp.md) and [the other carriers](carriers.md)."),
        new("MISB6", "GIMI", "Requirement NN of the standard has the id MISB60NN. See [GIMI's requirements](gimi-requirements.md)."),
        new("MISB7", "A recording as a whole", "See [Checking and reporting](check.md)."),
    ];

    [Fact]
    public void The_page_is_that_of_the_list()
    {
        string path = Repository.PathOf("docs/rules.md");
        string page = (Introduction + string.Concat(Sections.Select(Table))).ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable("MISB_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.Equal(page, File.ReadAllText(path).ReplaceLineEndings("\n"));
        Assert.All(KnownRules.All, rule => Assert.Contains($"| {rule.Id} |", page));
    }

    private static string Table(Section section)
    {
        IEnumerable<KlvRule> rules = KnownRules.All.Where(rule => rule.Id.StartsWith(section.IdPrefix, StringComparison.Ordinal));
        return $"""

            ## {section.Heading}

            {section.Pointer}

            | Id | What is wrong | Severity | Clause | Harmless |
            | --- | --- | --- | --- | --- |
            {string.Join('\n', rules.Select(Row))}

            """;
    }

    private static string Row(KlvRule rule)
    {
        string severity = rule.Severity.ToString().ToLowerInvariant();
        string harmless = rule.IsHarmless ? "yes" : "no";
        return $"| {rule.Id} | {rule.Title} | {severity} | {rule.Clause} | {harmless} |";
    }

    private sealed record Section(string IdPrefix, string Heading, string Pointer);
}
