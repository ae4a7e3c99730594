using System.Reflection;

namespace Misb.Klv.Tests;

/// <summary>The shipped sets, and this project's own, which use the rest of the language.</summary>
internal static class AllSets
{
    public static readonly Dictionary<string, KlvSetDescriptor> ByName = typeof(AllSets)
        .Assembly.GetTypes()
        .Where(type => type.IsByRefLike)
        .Select(type => type.GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)?.GetMethod)
        .OfType<MethodInfo>()
        .Select(getter => getter.CreateDelegate<Func<KlvSetDescriptor>>()())
        .Concat(Shipped.Catalog.Sets)
        .ToDictionary(set => set.FullName);
}
