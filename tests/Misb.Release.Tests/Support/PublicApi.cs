using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Misb.Release.Tests.Support;

/// <summary>Lists all that another assembly can compile against, in source or in binary.</summary>
internal static class PublicApi
{
    private static readonly SymbolDisplayFormat Name = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
    );

    private static readonly SymbolDisplayFormat Signature = Name.AddGenericsOptions(
            SymbolDisplayGenericsOptions.IncludeTypeConstraints | SymbolDisplayGenericsOptions.IncludeVariance
        )
        .WithMemberOptions(
            SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeRef
        )
        .WithParameterOptions(
            SymbolDisplayParameterOptions.IncludeType
                | SymbolDisplayParameterOptions.IncludeName
                | SymbolDisplayParameterOptions.IncludeModifiers
                | SymbolDisplayParameterOptions.IncludeDefaultValue
                | SymbolDisplayParameterOptions.IncludeExtensionThis
        );

    public static IEnumerable<Promise> Of(IAssemblySymbol assembly) => TypesIn(assembly.GlobalNamespace).SelectMany(Of);

    /// <summary>The promise that the member is there as it is. The accessors of a property make further ones.</summary>
    public static Promise OfMember(ISymbol member)
    {
        string value = member is IFieldSymbol { HasConstantValue: true } constant ? $" = {Literal(constant.ConstantValue)}" : "";
        return new Promise(member.ContainingType.ToDisplayString(Name), Modifiers(member) + member.ToDisplayString(Signature) + value);
    }

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
        container
            .GetMembers()
            .OfType<INamespaceOrTypeSymbol>()
            .Where(IsVisible)
            .SelectMany(inner => inner is INamedTypeSymbol type ? TypesIn(type).Prepend(type) : TypesIn(inner));

    private static IEnumerable<Promise> Of(INamedTypeSymbol type)
    {
        string owner = type.ToDisplayString(Name);
        IEnumerable<ISymbol> members = type.GetMembers().Where(member => IsVisible(member) && member is not INamedTypeSymbol);
        IEnumerable<string> details = Traits(type).Concat(Demands(type).Select(demand => Compatibility.Demand + demand));
        return details
            .Select(detail => new Promise(owner, detail))
            .Concat(members.Where(member => !IsAccessor(member)).SelectMany(WithAccessors));
    }

    private static IEnumerable<Promise> WithAccessors(ISymbol member)
    {
        Promise promise = OfMember(member);
        if (member is not IPropertySymbol property)
        {
            return [promise];
        }

        IEnumerable<IMethodSymbol> accessors = new[] { property.GetMethod, property.SetMethod }.OfType<IMethodSymbol>().Where(IsVisible);
        return accessors.Select(accessor => promise with { Detail = $"{promise.Detail} {{ {Access(accessor)}{Keyword(accessor)} }}" });
    }

    private static IEnumerable<string> Traits(INamedTypeSymbol type)
    {
        yield return $"is {Modifiers(type)}{type.TypeKind.ToString().ToLowerInvariant()} {type.ToDisplayString(Signature)}";
        if (type.EnumUnderlyingType is { } underlying)
        {
            bool isFlags = type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(FlagsAttribute));
            yield return $"is {(isFlags ? "flags" : "values")} of {underlying.ToDisplayString(Name)}";
            yield break;
        }

        // What the framework's own classes derive from and implement is not ours to promise.
        for (INamedTypeSymbol? own = type; own is not null && IsOurs(own); own = own.BaseType)
        {
            IEnumerable<INamedTypeSymbol?> parents = own.Interfaces.Where(IsVisible).Append(own.BaseType);
            foreach (INamedTypeSymbol parent in parents.OfType<INamedTypeSymbol>())
            {
                if (parent.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
                {
                    yield return $"is a {parent.ToDisplayString(Name)}";
                }
            }
        }
    }

    /// <summary>What a user must write in order to create the type, or to derive from it.</summary>
    private static IEnumerable<string> Demands(INamedTypeSymbol type)
    {
        bool isInterface = type.TypeKind == TypeKind.Interface;
        bool canBeDerivedFrom = isInterface || (!type.IsSealed && type.InstanceConstructors.Any(IsVisible));
        IEnumerable<ISymbol> members = type.GetMembers()
            .Where(member => (canBeDerivedFrom && member.IsAbstract && member is IMethodSymbol) || IsRequired(member));
        IEnumerable<ISymbol> inherited = isInterface ? type.AllInterfaces : [];
        IEnumerable<ISymbol> abstractBase =
            canBeDerivedFrom && type is { IsAbstract: true, BaseType.IsAbstract: true } ? [type.BaseType] : [];
        return members.Concat(inherited).Concat(abstractBase).Select(symbol => symbol.ToDisplayString(Signature));
    }

    private static string Modifiers(ISymbol symbol)
    {
        bool takesModifiers = symbol is not (INamedTypeSymbol { TypeKind: not TypeKind.Class } or IFieldSymbol { IsConst: true });
        (bool Applies, string Word)[] modifiers =
        [
            (takesModifiers && symbol.IsStatic, "static "),
            (takesModifiers && symbol.IsAbstract, "abstract "),
            (takesModifiers && symbol.IsSealed, "sealed "),
            (symbol.IsVirtual, "virtual "),
            (symbol.IsOverride, "override "),
            (symbol is IFieldSymbol { IsReadOnly: true } or INamedTypeSymbol { IsReadOnly: true }, "readonly "),
            (symbol is INamedTypeSymbol { IsRefLikeType: true }, "ref "),
        ];
        return Access(symbol) + string.Concat(modifiers.Where(modifier => modifier.Applies).Select(modifier => modifier.Word));
    }

    private static string Access(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Public ? "" : "protected ";

    private static string Keyword(IMethodSymbol accessor) =>
        accessor switch
        {
            { MethodKind: MethodKind.PropertyGet } => "get",
            { IsInitOnly: true } => "init",
            _ => "set",
        };

    private static string? Literal(object? value) =>
        value is null ? "null" : SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false);

    private static bool IsOurs(INamedTypeSymbol type) => !type.ToDisplayString(Name).StartsWith("System.", StringComparison.Ordinal);

    private static bool IsAccessor(ISymbol member) => member is IMethodSymbol { AssociatedSymbol: not null };

    private static bool IsRequired(ISymbol member) => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;
}
