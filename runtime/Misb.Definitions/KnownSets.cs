using System.Reflection;
using System.Runtime.CompilerServices;
using Misb.Generators.Checking;

namespace Misb.Definitions;

/// <summary>What a catalogue offers to new definitions: its sets, those that they nest, and the YAML that they came from.</summary>
internal sealed class KnownSets
{
    /// <summary>What messages call the owner of a definition that an earlier call has loaded.</summary>
    private const string EarlierLoad = "The catalogue";

    /// <summary>The definitions that each loaded set came with. Those of a compiled set are in its assembly.</summary>
    private static readonly ConditionalWeakTable<KlvSetDescriptor, ImportedDefinition[]> Loaded = [];

    private readonly Dictionary<string, KlvSetDescriptor> _byName = [];

    public KnownSets(KlvCatalog catalog)
    {
        // Of two with one name the later counts, so the catalogue's own sets go behind those that are only nested.
        List<KlvSetDescriptor> sets = [.. OnlyNestedIn(catalog), .. catalog.Sets];
        foreach (KlvSetDescriptor set in sets)
        {
            _byName[set.FullName] = set;
        }

        IEnumerable<Assembly> assemblies = sets.Select(set => set.Declared.Decoder?.Assembly).OfType<Assembly>().Distinct();
        IEnumerable<ImportedDefinition[]> loads = sets.Select(set => Loaded.TryGetValue(set, out var load) ? load : []).Distinct();
        Definitions = [.. assemblies.SelectMany(DefinitionsOf), .. loads.SelectMany(load => load)];
    }

    public IReadOnlyList<ImportedDefinition> Definitions { get; }

    /// <summary>Keeps the YAML of loaded sets for as long as they live, so that a later call can build on them.</summary>
    public static void Remember(KlvSetDescriptor[] sets, IEnumerable<DefinitionModel> definitions)
    {
        ImportedDefinition[] load =
        [
            .. definitions.Select(definition => new ImportedDefinition(EarlierLoad, definition.Source, [.. definition.DeclaredNames])),
        ];
        foreach (KlvSetDescriptor set in sets)
        {
            Loaded.Add(set, load);
        }
    }

    public KlvSetDescriptor? Find(string fullName) => _byName.GetValueOrDefault(fullName);

    private static List<KlvSetDescriptor> OnlyNestedIn(KlvCatalog catalog)
    {
        List<KlvSetDescriptor> nested = [];
        HashSet<KlvSetDescriptor> seen = [.. catalog.Sets];
        var unopened = new Stack<KlvSetDescriptor>(catalog.Sets);
        while (unopened.TryPop(out KlvSetDescriptor? outer))
        {
            foreach (KlvItemDescriptor item in outer.Items)
            {
                if (item.Nested is { } inner && seen.Add(inner))
                {
                    nested.Add(inner);
                    unopened.Push(inner);
                }
            }
        }

        return nested;
    }

    private static IEnumerable<ImportedDefinition> DefinitionsOf(Assembly assembly)
    {
        string name = assembly.GetName().Name ?? "";
        IEnumerable<KlvDefinitionAttribute> carried = assembly.GetCustomAttributes<KlvDefinitionAttribute>();
        return carried.Select(definition => new ImportedDefinition(name, definition.Source, [.. definition.Names]));
    }
}
