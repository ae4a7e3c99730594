using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Checks that the types of a set's members can be seen wherever the set can.</summary>
/// <remarks>It looks at the items, not at the names in the document, since a public set may well extend an internal one.</remarks>
internal static class VisibilityChecker
{
    public static void Check(Document document, DefinitionModel definition, Library library)
    {
        IEnumerable<TypeName?> ofItems = (definition.Set?.Items ?? []).SelectMany(TypesOf);
        IEnumerable<TypeName?> ofBits = definition.Bits.SelectMany(bits => bits.Fields).Select(field => field.Enum?.Name);
        foreach (TypeName type in ofItems.Concat(ofBits).OfType<TypeName>().Distinct())
        {
            if (library.Find(type.Full)?.Document is { IsInternal: true } owner && Objection(document, type, owner) is { } message)
            {
                YamlNode? named = document.References.Find(reference => reference.Used == owner)?.At;
                document.Report(MistakeKind.DoesNotApply, named ?? document.Fields!["extends"]?.Node ?? document.Root, message);
            }
        }
    }

    private static TypeName?[] TypesOf(ItemModel item) =>
        [item.Enum?.Name, item.Bits?.Name, item.Encoding.Type == KlvType.Nested ? item.Encoding.Target : null];

    private static string? Objection(Document user, TypeName type, Document owner)
    {
        string remedy = $"'visibility: public' on {owner.Name!.Name}";
        if (owner.HidingAssembly is { } assembly)
        {
            return $"{type} is internal to {assembly}; expected {remedy}, or InternalsVisibleTo for this project";
        }

        string name = user.Name!.Name;
        return user.IsInternal
            ? null
            : $"{name} is public, but would expose {type}, which is internal; expected 'visibility: internal' here, or {remedy}";
    }
}
