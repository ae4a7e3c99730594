using System.Reflection;
using Microsoft.CodeAnalysis;

namespace Misb.Generators.Analyzers;

/// <summary>Turns the attributes on a symbol into this release's own attribute objects.</summary>
/// <remarks>
/// Any release may have written them. What an older one did not write keeps its default. What a newer one added is left out, and noted.
/// </remarks>
internal sealed class DeclarationReader
{
    private static readonly string Namespace = typeof(KlvSetAttribute).Namespace;

    private readonly SortedSet<string> _notUnderstood = new(StringComparer.Ordinal);

    /// <summary>The attributes, arguments and enum values that were left out, by name.</summary>
    public IReadOnlyCollection<string> NotUnderstood => _notUnderstood;

    /// <summary>Each attribute of the type, as far as it is understood.</summary>
    public IEnumerable<T> Read<T>(ISymbol symbol)
        where T : Attribute => ReadAll<T>(symbol).Select(read => read.Attribute);

    /// <summary>The rules that are wholly understood. A rule without its condition, say, would refuse values that are right.</summary>
    public KlvRuleAttribute[] ReadRules(ISymbol symbol) =>
        [.. ReadAll<KlvRuleAttribute>(symbol).Where(read => read.IsWhole).Select(read => read.Attribute)];

    private List<(T Attribute, bool IsWhole)> ReadAll<T>(ISymbol symbol)
        where T : Attribute
    {
        List<(T Attribute, bool IsWhole)> attributes = [];
        foreach (AttributeData data in symbol.GetAttributes())
        {
            if (data.AttributeClass is not { } type || !type.IsNamed(Namespace, type.Name))
            {
                continue;
            }

            List<string> unknown = [];
            if (typeof(T).Assembly.GetType($"{Namespace}.{type.Name}") is null)
            {
                unknown.Add(type.Name);
            }
            else if (type.Name == typeof(T).Name && Construct(typeof(T), data, unknown) is T attribute)
            {
                SetProperties(attribute, data, unknown);
                attributes.Add((attribute, IsWhole: unknown.Count == 0));
            }

            _notUnderstood.UnionWith(unknown);
        }

        return attributes;
    }

    /// <summary>Calls the longest constructor that takes the leading arguments; null if none does.</summary>
    private static object? Construct(Type type, AttributeData data, List<string> unknown)
    {
        TypedConstant[] given = [.. data.ConstructorArguments];
        ConstructorInfo? constructor = type.GetConstructors()
            .OrderBy(candidate => candidate.GetParameters().Length)
            .LastOrDefault(candidate => candidate.GetParameters().Length <= given.Length);
        ParameterInfo[] parameters = constructor?.GetParameters() ?? [];
        if (constructor is null || parameters.Length < given.Length)
        {
            unknown.Add($"{type.Name} with {given.Length} arguments");
        }

        object?[] arguments = new object?[parameters.Length];
        foreach (ParameterInfo parameter in parameters)
        {
            TypedConstant argument = given[parameter.Position];
            if (argument.IsNull || !TryConvert(argument, parameter.ParameterType, out arguments[parameter.Position]))
            {
                unknown.Add($"{type.Name}({parameter.Name}: {(argument.Kind == TypedConstantKind.Array ? "[…]" : argument.Value)})");
                return null;
            }
        }

        return constructor?.Invoke(arguments);
    }

    private static void SetProperties(Attribute attribute, AttributeData data, List<string> unknown)
    {
        Type type = attribute.GetType();
        foreach (KeyValuePair<string, TypedConstant> argument in data.NamedArguments)
        {
            PropertyInfo? property = type.GetProperty(argument.Key);
            if (property is { CanWrite: true } && TryConvert(argument.Value, property.PropertyType, out object? value))
            {
                property.SetValue(attribute, value);
            }
            else
            {
                unknown.Add($"{type.Name}.{argument.Key}");
            }
        }
    }

    private static bool TryConvert(TypedConstant constant, Type type, out object? value)
    {
        if (constant.Kind == TypedConstantKind.Array)
        {
            value = type.IsArray ? ConvertArray(constant, type.GetElementType()) : null;
            return value is not null;
        }

        value = constant.Value;
        if (type.IsEnum && constant.Kind == TypedConstantKind.Enum)
        {
            value = Enum.ToObject(type, value);
            return Enum.IsDefined(type, value);
        }

        return value is null ? type == typeof(string) : type.IsInstanceOfType(value);
    }

    private static Array? ConvertArray(TypedConstant constant, Type elementType)
    {
        var array = Array.CreateInstance(elementType, constant.IsNull ? 0 : constant.Values.Length);
        for (int i = 0; i < array.Length; i++)
        {
            if (!TryConvert(constant.Values[i], elementType, out object? element))
            {
                return null;
            }

            array.SetValue(element, i);
        }

        return array;
    }
}
