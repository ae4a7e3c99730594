using System.Reflection;
using Misb.Carriage;
using Misb.Klv;

namespace Misb.Architecture.Tests;

public class RuleListTests
{
    [Fact]
    public void The_list_has_exactly_the_rules_that_the_libraries_declare()
    {
        Assembly[] libraries = [typeof(KlvRules).Assembly, typeof(Standards.StandardSets).Assembly, typeof(KnownRules).Assembly];
        IEnumerable<KlvRule> declared = libraries
            .SelectMany(library => library.GetTypes())
            .Where(type => type != typeof(KnownRules) && !type.ContainsGenericParameters)
            .SelectMany(RulesIn)
            .Distinct();

        Assert.Equal(declared.OrderBy(rule => rule.Id, StringComparer.Ordinal), KnownRules.All);
    }

    [Fact]
    public void Ids_are_unique_and_of_one_form()
    {
        Assert.Distinct(KnownRules.All.Select(rule => rule.Id));
        Assert.All(KnownRules.All, rule => Assert.Matches("^MISB[2-7][0-9]{3}$", rule.Id));
    }

    [Fact]
    public void A_rule_is_found_by_its_id_in_any_case()
    {
        Assert.Same(KlvRules.WrongChecksum, KnownRules.Find("misb3008"));
        Assert.Null(KnownRules.Find("MISB7999"));
    }

    /// <summary>The rules in the static fields of a type, alone or in a collection. A property counts by its hidden field.</summary>
    private static IEnumerable<KlvRule> RulesIn(Type type) =>
        type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => !field.FieldType.IsValueType)
            .SelectMany(field =>
                field.GetValue(null) switch
                {
                    KlvRule rule => [rule],
                    IEnumerable<KlvRule> rules => rules,
                    System.Collections.IDictionary table => table.Values.OfType<KlvRule>(),
                    _ => [],
                }
            );
}
