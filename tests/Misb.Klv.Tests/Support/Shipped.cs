using Misb.Mimd;

namespace Misb.Klv.Tests;

/// <summary>The sets of all the packages.</summary>
internal static class Shipped
{
    public static KlvCatalog Catalog { get; } = StandardSets.Catalog.With([.. MimdSets.Catalog.Sets]);

    public static Type TypeNamed(string name) =>
        typeof(StandardSets).Assembly.GetType(name) ?? typeof(MimdSets).Assembly.GetType(name, throwOnError: true)!;
}
