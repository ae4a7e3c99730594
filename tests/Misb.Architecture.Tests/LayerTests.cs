namespace Misb.Architecture.Tests;

/// <summary>Holds Misb.Carriage and the command to the layers of docs/architecture.md.</summary>
public class LayerTests
{
    private static readonly Lazy<List<Use>> Product = new(() => Sources.FindUses(Sources.OfProduct()));

    [Fact]
    public void A_layer_uses_only_those_before_it() => AssertNone(LayerRules.ReachesUp);

    [Fact]
    public void A_job_uses_only_what_is_public_of_another() => AssertNone(LayerRules.ReachesIntoAnotherJob);

    [Fact]
    public void Only_containers_and_profiles_name_a_concrete_carrier()
    {
        Assert.Contains(Product.Value, use => use.Symbol.Name == "Carrier");
        AssertNone(LayerRules.NamesConcreteCarrier);
    }

    [Fact]
    public void Each_kind_of_forbidden_use_is_noticed()
    {
        List<Use> uses = Sources.FindUses([
            Sources.Parse("Video/Media.cs", "public partial class Media { public static int Low; int Sum => Media.Low + Media.High; }"),
            Sources.Parse("Markings/Media.cs", "public partial class Media { public static int High = Low; }"),
            Sources.Parse("Containers/Carrier.cs", "class Carrier; class Tape : Carrier;"),
            Sources.Parse("Jobs/Checking/Check.cs", "public class Check { public static int Open; internal static int Inside; }"),
            Sources.Parse("Jobs/Export/Export.cs", "class Export { int Sum => Check.Open + Check.Inside; }"),
            Sources.Parse("tool/Program.cs", "Carrier? carrier = null; return carrier is Tape ? Check.Inside : 0;"),
        ]);

        Assert.Equal(["Video/Media.cs uses Media.High of Markings/Media.cs"], Describe(uses, LayerRules.ReachesUp));
        Assert.Equal(
            ["Jobs/Export/Export.cs uses Check.Inside of Jobs/Checking/Check.cs"],
            Describe(uses, LayerRules.ReachesIntoAnotherJob)
        );
        Assert.Equal(["tool/Program.cs uses Tape of Containers/Carrier.cs"], Describe(uses, LayerRules.NamesConcreteCarrier));
    }

    private static void AssertNone(Func<Use, bool> isForbidden)
    {
        string[] forbidden = [.. Describe(Product.Value, isForbidden)];
        Assert.True(forbidden.Length == 0, "Forbidden uses:\n" + string.Join('\n', forbidden));
    }

    private static IEnumerable<string> Describe(List<Use> uses, Func<Use, bool> isForbidden) =>
        uses.Where(isForbidden).Select(use => use.ToString()).Distinct().Order(StringComparer.Ordinal);
}
