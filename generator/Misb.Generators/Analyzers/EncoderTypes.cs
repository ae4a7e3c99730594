using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;

namespace Misb.Generators.Analyzers;

/// <summary>What the attributes of a type tell.</summary>
/// <param name="Set">The set that it encodes, with the rules that are understood; null if it is no encoder, or cannot be read.</param>
/// <param name="NotUnderstood">What another release of the generator wrote there, and this one does not know.</param>
internal sealed record EncoderType(KlvSetDescriptor? Set, IReadOnlyCollection<string> NotUnderstood)
{
    public bool IsEncoder => Set is not null || NotUnderstood.Count > 0;
}

/// <summary>Rebuilds the descriptors of a compilation's encoders from their attributes, so that a compiled library is enough.</summary>
internal sealed class EncoderTypes
{
    private static readonly EncoderType NoEncoder = new(Set: null, NotUnderstood: []);

    private readonly ConcurrentDictionary<ITypeSymbol, EncoderType> _types = new(SymbolEqualityComparer.Default);

    public EncoderType Describe(ITypeSymbol? type)
    {
        bool mayBeEncoder = type is { IsValueType: true } && type.Name.EndsWith("Encoder", StringComparison.Ordinal);
        return mayBeEncoder ? _types.GetOrAdd(type!, Read) : NoEncoder;
    }

    /// <summary>The set that the type encodes, or null for any other type.</summary>
    public KlvSetDescriptor? Find(ITypeSymbol? type) => Describe(type).Set;

    /// <summary>The set of the encoder that the generator declared the property on; null if a user's part of the struct has it.</summary>
    public KlvSetDescriptor? FindOwner(IPropertySymbol property)
    {
        if (Find(property.ContainingType) is not { } set)
        {
            return null;
        }

        bool isOption = property.Name is EncoderOptions.AllowPartial or EncoderOptions.ItemLengths or EncoderOptions.UnknownItems;
        return isOption || Array.Exists(set.Slots, item => item.Name == property.Name) ? set : null;
    }

    private static EncoderType Read(ITypeSymbol type)
    {
        var reader = new DeclarationReader();
        if (reader.Read<KlvSetAttribute>(type).FirstOrDefault() is not { } set)
        {
            return new EncoderType(Set: null, reader.NotUnderstood);
        }

        IEnumerable<IPropertySymbol> properties = type.GetMembers().OfType<IPropertySymbol>();
        KlvItemAttribute[] items = [.. properties.Select(property => ReadItem(property, reader)).OfType<KlvItemAttribute>()];

        // What depends on an item that could not be read cannot be judged; on the version, any rule may depend.
        bool IsKnown(string? name) => name is null || Array.Exists(items, item => item.Name == name);
        bool CanBeJudged(KlvRuleAttribute rule) =>
            IsKnown(rule.Item) && Array.TrueForAll(ConditionTerm.AllOf(rule), term => IsKnown(term.Item));

        set.Rules = Array.FindAll(reader.ReadRules(type), CanBeJudged);
        foreach (KlvItemAttribute item in items)
        {
            item.Rules = Array.FindAll(item.Rules, CanBeJudged);
        }

        return new EncoderType(IsKnown(set.VersionItem) ? new KlvSetDescriptor(set, items) : null, reader.NotUnderstood);
    }

    private static KlvItemAttribute? ReadItem(IPropertySymbol property, DeclarationReader reader)
    {
        if (reader.Read<KlvItemAttribute>(property).FirstOrDefault() is not { } item)
        {
            return null;
        }

        item.Rules = reader.ReadRules(property);

        // The property wraps its value in a Nullable or a KlvList.
        ITypeSymbol valueType = property.Type is INamedTypeSymbol { TypeArguments: [var wrapped] } ? wrapped : property.Type;
        if (valueType.TypeKind == TypeKind.Enum)
        {
            bool isFlags = valueType.GetAttributes().Any(attribute => attribute.AttributeClass.IsNamed("System", nameof(FlagsAttribute)));
            item.Enum = new KlvEnumDescriptor(
                valueType.Name,
                isFlags,
                [.. valueType.GetMembers().SelectMany(reader.Read<KlvMemberAttribute>)]
            );
        }

        return item;
    }
}
