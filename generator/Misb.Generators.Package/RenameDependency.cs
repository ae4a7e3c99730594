using System.IO;
using System.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using Mono.Cecil;

namespace Misb.Generators.Package;

/// <summary>Copies an assembly and one of its dependencies, and gives that dependency another name.</summary>
/// <remarks>MSBuild compiles this file when it packs. It is in no assembly of the package.</remarks>
public sealed class RenameDependency : Task
{
    [Required]
    public string Assembly { get; set; } = "";

    /// <summary>All that the assembly was compiled against, which includes the dependency.</summary>
    [Required]
    public string[] References { get; set; } = [];

    [Required]
    public string OldName { get; set; } = "";

    [Required]
    public string NewName { get; set; } = "";

    [Required]
    public string OutputFolder { get; set; } = "";

    public override bool Execute()
    {
        // Writing a constant of an enum type takes the assembly that declares the enum.
        using var resolver = new DefaultAssemblyResolver();
        foreach (string folder in References.Select(Path.GetDirectoryName).Distinct())
        {
            resolver.AddSearchDirectory(folder);
        }

        Directory.CreateDirectory(OutputFolder);
        CopyDependency(resolver);
        CopyAssembly(resolver);
        return true;
    }

    private void CopyDependency(IAssemblyResolver resolver)
    {
        string path = References.Single(reference => Path.GetFileNameWithoutExtension(reference) == OldName);
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
        module.Name = NewName + ".dll";
        module.Attributes &= ~ModuleAttributes.StrongNameSigned;
        Rename(module.Assembly.Name);
        module.Write(Path.Combine(OutputFolder, module.Name), new WriterParameters { DeterministicMvid = true });
    }

    private void CopyAssembly(IAssemblyResolver resolver)
    {
        using var module = ModuleDefinition.ReadModule(Assembly, new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true });
        Rename(module.AssemblyReferences.Single(reference => reference.Name == OldName));
        module.Write(Path.Combine(OutputFolder, module.Name), new WriterParameters { DeterministicMvid = true, WriteSymbols = true });
    }

    /// <summary>The signature of the dependency's authors does not hold for a changed copy, so the name loses their key.</summary>
    private void Rename(AssemblyNameReference name)
    {
        name.Name = NewName;
        name.PublicKey = [];
        name.PublicKeyToken = [];
    }
}
