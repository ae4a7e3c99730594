using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>Decides which of a project's files are generated from, and has those checked.</summary>
/// <remarks>
/// Release 0.1.0 does not read <c>*.misb.yml</c>, so a project that builds with it may hold anything under that name. Such a file is
/// therefore optional: it yields to all else in the project, and what is wrong with it is a warning.
/// </remarks>
internal static class DefinitionFiles
{
    public static bool IsOptional(string path) => path.EndsWith(".misb.yml", StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<Declaration> DeclarationsOf(YamlFile file) => Headers.Read(file).SelectMany(Headers.Declarations);

    public static CheckedProject Check(IEnumerable<YamlFile> files, CompilationFacts facts, CancellationToken cancellation)
    {
        ILookup<bool, YamlFile> byOptional = files
            .GroupBy(file => file.Path)
            .Select(copies => copies.First())
            .OrderBy(file => file.Path, StringComparer.Ordinal)
            .ToLookup(file => IsOptional(file.Path));
        List<YamlFile> required = [.. byOptional[false]];
        List<YamlFile> optional = [.. byOptional[true]];
        if (facts.Fit?.ObstacleTo(required) is { } obstacle)
        {
            return new CheckedProject([], [obstacle]);
        }

        CheckedProject project = ProjectChecker.Check(required, facts.CreateLibrary(), cancellation);
        if (optional.Count > 0)
        {
            project = facts.Fit?.ObstacleTo(optional) is { } optionalObstacle
                ? project with
                {
                    Mistakes = [.. project.Mistakes, AsWarning(optionalObstacle)],
                }
                : AddOptional(project, required, optional, facts, cancellation);
        }

        return project with
        {
            Mistakes = [.. Copies.Find(required, facts.Imports), .. project.Mistakes],
        };
    }

    private static CheckedProject AddOptional(
        CheckedProject ofRequired,
        List<YamlFile> required,
        List<YamlFile> optional,
        CompilationFacts facts,
        CancellationToken cancellation
    )
    {
        List<Mistake> clashes = [.. FindClashes(required, optional, facts)];
        List<YamlFile> free = [.. optional.Where(file => !clashes.Exists(clash => clash.Path == file.Path))];
        CheckedProject ofAll = ProjectChecker.Check([.. required, .. free], facts.CreateLibrary(), cancellation);

        // Names can also get in each other's way without being equal, as when a namespace is called like a type.
        if (ofRequired.Definitions.Select(NameOf).Except(ofAll.Definitions.Select(NameOf)).FirstOrDefault() is { } lost)
        {
            string cause = $"The project's *.misb.yml files break {lost}. Rename them to *.misb.yaml to see how, or remove them";
            IEnumerable<Mistake> unused = free.Select(file => file.MistakeAt(MistakeKind.NotUsed, default, cause));
            return ofRequired with { Mistakes = [.. ofRequired.Mistakes, .. clashes, .. unused] };
        }

        IEnumerable<Mistake> mistakes = ofAll.Mistakes.Select(mistake => IsOptional(mistake.Path) ? AsWarning(mistake) : mistake);
        return ofAll with { Mistakes = [.. mistakes, .. clashes] };

        static TypeName NameOf(DefinitionModel definition) => definition.Name;
    }

    /// <summary>A warning for each optional file that declares a name which is taken.</summary>
    private static IEnumerable<Mistake> FindClashes(List<YamlFile> required, List<YamlFile> optional, CompilationFacts facts)
    {
        ILookup<string, string> fileNames = required
            .SelectMany(DeclarationsOf)
            .ToLookup(other => other.Name.Full, other => Path.GetFileName(other.Document.File.Path), StringComparer.OrdinalIgnoreCase);
        foreach (YamlFile file in optional)
        {
            if (DeclarationsOf(file).FirstOrDefault(declaration => OwnerOf(declaration) is not null) is { } taken)
            {
                string message =
                    $"This file is not used, because {OwnerOf(taken)} already defines {taken.Name}. "
                    + "Remove the file, or give it a namespace of its own";
                yield return file.MistakeAt(MistakeKind.NotUsed, taken.At.Range, message);
            }
        }

        string? OwnerOf(Declaration declaration) =>
            fileNames[declaration.Name.Full].FirstOrDefault()
            ?? facts.Imports.AssemblyThatDefines(declaration.Name)
            ?? (ProjectChecker.GeneratedTypes(declaration).Any(facts.HandWrittenTypes.Contains) ? "the project's C#" : null);
    }

    private static Mistake AsWarning(Mistake mistake) =>
        mistake.IsError
            ? mistake with
            {
                Kind = MistakeKind.NotUsed,
                Message = $"This definition is not used. {mistake.Message}",
            }
            : mistake;
}
