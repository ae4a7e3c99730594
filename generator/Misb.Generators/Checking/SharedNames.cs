namespace Misb.Generators.Checking;

/// <summary>Tells apart the enums, flags and bit fields that several definitions of one namespace declare under one name.</summary>
/// <remarks>Each gets the name of its definition in front, so that none depends on the order of the files.</remarks>
internal static class SharedNames
{
    /// <summary>The declarations of a project, with those renamed that share a name.</summary>
    public static List<Declaration> Separate(List<Declaration> declarations)
    {
        ILookup<TypeName, TypeName?> owners = declarations.Where(IsNamedValues).ToLookup(type => type.Name, type => type.Document.Name);
        return declarations.ConvertAll(declaration =>
            IsNamedValues(declaration) && owners[declaration.Name].Distinct().Count() > 1 ? Qualified(declaration) : declaration
        );
    }

    /// <summary>A declaration of another assembly, under the name that it was given there.</summary>
    public static Declaration AsCompiled(Declaration declaration, ImportedDefinition import) =>
        IsNamedValues(declaration) && !import.Names.Contains(declaration.Name.Full) ? Qualified(declaration) : declaration;

    private static bool IsNamedValues(Declaration declaration) => declaration.Kind is Kinds.Enum or Kinds.Flags or Kinds.Bits;

    private static Declaration Qualified(Declaration declaration) =>
        declaration with
        {
            Name = declaration.Name with { Name = declaration.Document.Name!.Name + declaration.Name.Name },
            SharedName = declaration.Name,
        };
}
