using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace Misb.Generators.Analyzers;

/// <summary>Rebuilds the descriptors of one compilation's encoders from their attributes, so that a compiled library is enough.</summary>
internal sealed class EncoderTypes
{
    private readonly ConcurrentDictionary<ITypeSymbol, KlvSetDescriptor?> _sets = new(SymbolEqualityComparer.Default);

    /// <summary>The set that the type encodes, or null for any other type.</summary>
    public KlvSetDescriptor? Find(ITypeSymbol? type) =>
        type is { IsValueType: true } && type.Name.EndsWith("Encoder", StringComparison.Ordinal) ? _sets.GetOrAdd(type, Describe) : null;

    /// <summary>Whether the generator declared the property, rather than a user's part of the struct.</summary>
    public static bool IsGenerated(KlvSetDescriptor set, IPropertySymbol property) =>
        property.Name is EncoderOptions.AllowPartial or EncoderOptions.ItemLengths or EncoderOptions.UnknownItems
        || Array.Exists(set.Slots, item => item.Name == property.Name);

    private static KlvSetDescriptor? Describe(ITypeSymbol type)
    {
        try
        {
            if (Read<KlvSetAttribute>(type).FirstOrDefault() is not { } set)
            {
                return null;
            }

            set.Rules = [.. Read<KlvRuleAttribute>(type)];
            return new KlvSetDescriptor(
                set,
                [.. type.GetMembers().OfType<IPropertySymbol>().Select(DescribeItem).OfType<KlvItemAttribute>()]
            );
        }
        catch (Exception fault) when (fault is ArgumentException or MissingMethodException or InvalidCastException)
        {
            // Attributes of another release than this one: their rules cannot be known.
            return null;
        }
    }

    private static KlvItemAttribute? DescribeItem(IPropertySymbol property)
    {
        if (Read<KlvItemAttribute>(property).FirstOrDefault() is not { } item)
        {
            return null;
        }

        item.Rules = [.. Read<KlvRuleAttribute>(property)];
        if (
            (property.Type is INamedTypeSymbol { TypeArguments: [var wrapped] } ? wrapped : property.Type) is
            { TypeKind: TypeKind.Enum } values
        )
        {
            bool isFlags = values.GetAttributes().Any(attribute => attribute.AttributeClass.IsNamed("System", nameof(FlagsAttribute)));
            item.Enum = new KlvEnumDescriptor(values.Name, isFlags, [.. values.GetMembers().SelectMany(Read<KlvMemberAttribute>)]);
        }

        return item;
    }

    private static IEnumerable<T> Read<T>(ISymbol symbol)
        where T : Attribute
    {
        foreach (
            AttributeData data in symbol.GetAttributes().Where(data => data.AttributeClass.IsNamed(typeof(T).Namespace, typeof(T).Name))
        )
        {
            ConstructorInfo constructor = typeof(T).GetConstructors()[0];
            ParameterInfo[] parameters = constructor.GetParameters();
            if (parameters.Length != data.ConstructorArguments.Length)
            {
                throw new MissingMethodException(typeof(T).Name, constructor.Name);
            }

            var attribute = (T)
                constructor.Invoke([
                    .. parameters.Select((parameter, i) => ValueOf(data.ConstructorArguments[i], parameter.ParameterType)),
                ]);
            foreach (KeyValuePair<string, TypedConstant> argument in data.NamedArguments)
            {
                PropertyInfo property = typeof(T).GetProperty(argument.Key)
                    ?? throw new MissingMethodException(typeof(T).Name, argument.Key);
                property.SetValue(attribute, ValueOf(argument.Value, property.PropertyType));
            }

            yield return attribute;
        }
    }

    private static object? ValueOf(TypedConstant constant, Type type)
    {
        if (constant.Kind != TypedConstantKind.Array)
        {
            return type.IsEnum ? Enum.ToObject(type, constant.Value) : constant.Value;
        }

        var array = Array.CreateInstance(type.GetElementType(), constant.IsNull ? 0 : constant.Values.Length);
        for (int i = 0; i < array.Length; i++)
        {
            array.SetValue(ValueOf(constant.Values[i], type.GetElementType()), i);
        }

        return array;
    }
}

/// <summary>The properties of an encoder that are not items.</summary>
internal static class EncoderOptions
{
    public const string AllowPartial = nameof(AllowPartial);
    public const string ItemLengths = nameof(ItemLengths);
    public const string UnknownItems = nameof(UnknownItems);
}
