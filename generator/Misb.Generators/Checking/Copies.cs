using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Finds the files that declare what a referenced assembly has. They are used all the same, and hide what it has.</summary>
internal static class Copies
{
    /// <summary>The name of an assembly that carries a definition of this name; null if none does.</summary>
    public static string? AssemblyThatDefines(this IEnumerable<ImportedDefinition> imports, TypeName name)
    {
        string fullName = name.Full;
        return imports.FirstOrDefault(import => import.Names.Contains(fullName))?.Assembly;
    }

    /// <summary>A warning for each such file.</summary>
    public static IEnumerable<Mistake> Find(IEnumerable<YamlFile> files, IReadOnlyList<ImportedDefinition> imports)
    {
        foreach (YamlFile file in files)
        {
            IEnumerable<Declaration> declarations = Headers.Read(file).SelectMany(Headers.Declarations);
            if (declarations.FirstOrDefault(declaration => imports.AssemblyThatDefines(declaration.Name) is not null) is { } copy)
            {
                string assembly = imports.AssemblyThatDefines(copy.Name)!;
                string message =
                    $"{assembly} already defines {copy.Name}. This copy hides its types, and cannot be used where {assembly} expects "
                    + "them. Remove the copy, or give it a namespace of your own; to add items to a set, use 'extends:'";
                yield return file.MistakeAt(MistakeKind.Copy, copy.At.Range, message);
            }
        }
    }
}
