using Microsoft.CodeAnalysis;

namespace Misb.Generators;

/// <summary>Names the records and their conversions, so that they give way to whatever a project already has.</summary>
internal sealed class RecordPlanner
{
    private const string Suffix = "Record";

    private readonly Compilation _compilation;
    private readonly Dictionary<TypeName, SetModel> _sets;

    /// <summary>Without their namespaces, since a new type can hide one of another namespace, or make its name ambiguous.</summary>
    private readonly HashSet<string> _takenNames;

    /// <summary>The user's extension methods that a generated member would silently replace, by the name of the extended type.</summary>
    private readonly ILookup<string, string> _extensions;

    private RecordPlanner(EquatableArray<DefinitionModel> definitions, Compilation compilation, CancellationToken cancellation)
    {
        _compilation = compilation;
        _sets = definitions.Select(definition => definition.Set).OfType<SetModel>().ToDictionary(set => set.Name);
        IEnumerable<ISymbol> written = compilation.GetSymbolsWithName(
            name => name.EndsWith(Suffix, StringComparison.Ordinal),
            SymbolFilter.Type | SymbolFilter.Namespace,
            cancellation
        );
        _takenNames = [.. written.Select(symbol => symbol.Name), .. definitions.SelectMany(DeclaredNames)];
        _extensions = new[] { GeneratedNames.ToRecord, GeneratedNames.ToEncoder }
            .SelectMany(name => compilation.GetSymbolsWithName(name, SymbolFilter.Member, cancellation))
            .OfType<IMethodSymbol>()
            .Where(method => method is { IsExtensionMethod: true, Parameters.Length: > 0 })
            .ToLookup(method => method.Parameters[0].Type.Name, method => method.Name);
    }

    public static EquatableArray<RecordPlan> Plan(
        EquatableArray<DefinitionModel> definitions,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        if (definitions.Count == 0)
        {
            return [];
        }

        var planner = new RecordPlanner(definitions, compilation, cancellation);
        return [.. planner._sets.Values.Select(planner.Plan)];
    }

    private static IEnumerable<string> DeclaredNames(DefinitionModel definition) =>
        [
            .. definition.Name.Namespace.Split('.'),
            .. definition.Enums.Select(values => values.Name.Name),
            .. definition.Bits.Select(bits => bits.Name.Name),
        ];

    private static bool IsRecord(INamedTypeSymbol? type) => type?.BaseType?.Name == "KlvRecord";

    private RecordPlan Plan(SetModel set)
    {
        IEnumerable<ItemModel> holders = set.Items.Where(item => item.Encoding.Type == KlvType.Nested);
        return new RecordPlan(
            set.Name,
            NameRecord(set),
            [.. WrittenMembers(set.Name.Decoder), .. _extensions[set.Name.Decoder.Name]],
            [.. WrittenMembers(set.Name.Encoder)],
            [.. holders.Select(item => item.Encoding.Target!).Distinct().Select(PlanNested)]
        );
    }

    private IEnumerable<string> WrittenMembers(TypeName type) =>
        _compilation.Assembly.GetTypeByMetadataName(type.Full)?.GetMembers().Select(member => member.Name).Where(GeneratedNames.GivesWay)
        ?? [];

    private TypeName? NameRecord(SetModel set)
    {
        return NamesOfRecord(set.Name).FirstOrDefault(IsFree);

        // The record of a referenced definition may be shadowed, like its other types.
        bool IsFree(TypeName name) =>
            !_takenNames.Contains(name.Name)
            && set.Items.All(item => item.Name != name.Name)
            && _compilation.GetTypesByMetadataName(name.Full).All(IsRecord);
    }

    /// <summary><c>XRecord</c>, and then <c>XKlvRecord</c> unless that belongs to a set <c>XKlv</c>.</summary>
    private IEnumerable<TypeName> NamesOfRecord(TypeName set)
    {
        yield return set with
        {
            Name = set.Name + Suffix,
        };
        TypeName longer = set with { Name = set.Name + "Klv" };
        if (!_sets.ContainsKey(longer) && _compilation.GetTypeByMetadataName(longer.Decoder.Full) is null)
        {
            yield return longer with
            {
                Name = longer.Name + Suffix,
            };
        }
    }

    private NestedPlan PlanNested(TypeName name)
    {
        if (_sets.TryGetValue(name, out SetModel? own))
        {
            return new NestedPlan(name, NameRecord(own), IsLoadable: true);
        }

        INamedTypeSymbol? encoder = _compilation.GetTypeByMetadataName(name.Encoder.Full);
        TypeName? record = NamesOfRecord(name)
            .FirstOrDefault(candidate =>
                IsRecord(encoder?.ContainingAssembly.GetTypeByMetadataName(candidate.Full))
                && _compilation.Assembly.GetTypeByMetadataName(candidate.Full) is null
            );
        return new NestedPlan(name, record, IsLoadable: encoder?.Interfaces.Any(contract => contract.Name == "IKlvLoadable") == true);
    }
}
