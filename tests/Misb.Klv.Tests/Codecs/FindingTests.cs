using System.Reflection;
using System.Runtime.CompilerServices;
using Misb.Klv.Faults;

namespace Misb.Klv.Tests;

public class FindingTests
{
    private static IEnumerable<Type> FaultTypes =>
        typeof(IFault).Assembly.GetTypes().Where(type => type.IsValueType && type.IsAssignableTo(typeof(IFault)));

    [Fact]
    public void Every_fault_fits_in_a_finding() =>
        Assert.All(FaultTypes, type => Assert.InRange(RuntimeHelpers.SizeOf(type.TypeHandle), 1, StoredFault.Capacity));

    [Fact]
    public void The_faults_break_exactly_the_public_rules()
    {
        IEnumerable<KlvRule> listed = typeof(KlvRules)
            .GetProperties(BindingFlags.Public | BindingFlags.Static)
            .Select(property => property.GetValue(null))
            .OfType<KlvRule>();

        Assert.Equal(listed.ToHashSet(), FaultTypes.Select(type => ((IFault)Activator.CreateInstance(type)!).Rule).ToHashSet());
    }

    [Fact]
    public void An_error_is_small_enough_to_clear_in_every_call() => Assert.InRange(Unsafe.SizeOf<KlvError>(), 1, 120);

    [Fact]
    public void Findings_are_equal_when_their_faults_have_the_same_type_and_values()
    {
        var finding = KlvFinding.Of(subject: null, new PacketTooLarge(Size: 200, Limit: 100));
        var same = KlvFinding.Of(subject: null, new PacketTooLarge(Size: 200, Limit: 100));

        Assert.Equal(finding, same);
        Assert.Equal(finding.GetHashCode(), same.GetHashCode());
        Assert.NotEqual(finding, KlvFinding.Of(subject: null, new PacketTooLarge(Size: 200, Limit: 101)));
        Assert.False(finding.Fault.Is(out PacketCutShort _));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("Résumé", "Résumé")]
    [InlineData("a\u001B\u0085\u202E€b", "a????b")]
    [InlineData("soft\u00ADhyphen", "soft\u00ADhyphen")]
    public void An_excerpt_shows_only_harmless_characters(string text, string shown) => Assert.Equal(shown, Excerpt.Of(text).ToString());

    [Theory]
    [InlineData(47, "")]
    [InlineData(48, "…")]
    [InlineData(300, "…")]
    public void An_excerpt_ends_after_47_characters(int length, string end) =>
        Assert.Equal(new string('x', 47) + end, Excerpt.Of(new string('x', length)).ToString());
}
