using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Definitions;

/// <summary>Adds sets to a catalogue from YAML that no compiler has seen. It is checked as the generator checks it.</summary>
/// <remarks>
/// The definitions can nest and extend each other and the sets of the catalogue. An item that names a hand-written codec reads as
/// bytes, unless its set extends a compiled one that has this codec.
/// </remarks>
public static class KlvDefinitions
{
    /// <summary>Gives a catalogue that also has the sets of some files, which win over its own.</summary>
    /// <param name="catalog">The sets to start from, such as <c>StandardSets.Catalog</c>.</param>
    /// <param name="paths">Files of any name, and folders to search at any depth for <c>*.misb.yaml</c> and <c>*.misb.yml</c>.</param>
    /// <param name="onWarning">Told of each mistake that does not stop the loading.</param>
    /// <exception cref="KlvDefinitionException">A definition has an error.</exception>
    /// <exception cref="IOException">A file cannot be read, or a folder holds no definition.</exception>
    public static KlvCatalog Load(KlvCatalog catalog, IEnumerable<string> paths, Action<KlvDefinitionMistake>? onWarning = null)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(paths);
        return Add(catalog, DefinitionReader.Read(paths), onWarning);
    }

    /// <summary>Gives a catalogue that also has the sets of a text, which win over its own.</summary>
    /// <param name="catalog">The sets to start from, such as <c>StandardSets.Catalog</c>.</param>
    /// <param name="yaml">What a definition file would hold.</param>
    /// <param name="name">What mistakes call the text, in place of a file's path.</param>
    /// <param name="onWarning">Told of each mistake that does not stop the loading.</param>
    /// <exception cref="KlvDefinitionException">A definition has an error.</exception>
    public static KlvCatalog Parse(KlvCatalog catalog, string yaml, string name = "text", Action<KlvDefinitionMistake>? onWarning = null)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(yaml);
        ArgumentNullException.ThrowIfNull(name);
        return Add(catalog, [YamlFile.Parse(name, yaml)], onWarning);
    }

    private static KlvCatalog Add(KlvCatalog catalog, List<YamlFile> files, Action<KlvDefinitionMistake>? onWarning)
    {
        var known = new KnownSets(catalog);
        var library = new Library(known.Definitions, isCodec: Names.IsNamespace);
        CheckedProject project = ProjectChecker.Check(files, library, CancellationToken.None);
        List<Mistake> mistakes = [.. Copies.Find(files, known.Definitions), .. project.Mistakes];
        if (mistakes.Exists(mistake => mistake.IsError))
        {
            throw new KlvDefinitionException([.. mistakes.Select(mistake => new KlvDefinitionMistake(mistake))]);
        }

        // Of two sets with one key the later wins, and that should be the one which extends the other.
        IEnumerable<SetModel> models = project.Definitions.Select(definition => definition.Set).OfType<SetModel>();
        KlvSetDescriptor[] sets = new SetLinker(known, library).Link([.. models.OrderBy(set => set.Extends.Count)]);
        KnownSets.Remember(sets, project.Definitions);

        foreach (Mistake warning in mistakes.Concat(RivalExtensions.Find(catalog, sets, library)))
        {
            onWarning?.Invoke(new KlvDefinitionMistake(warning));
        }

        return catalog.With(sets);
    }
}
