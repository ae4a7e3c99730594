using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>The definitions that can be generated, and the mistakes of the others.</summary>
internal sealed record CheckedProject(EquatableArray<DefinitionModel> Definitions, EquatableArray<Mistake> Mistakes);

/// <summary>Checks all the definitions of a project together. A mistake costs only its own definition, and those that use it.</summary>
internal static class ProjectChecker
{
    public static CheckedProject Check(IEnumerable<YamlFile> files, Library library, CancellationToken cancellation)
    {
        // A file may be listed twice, and the order of the list must not matter.
        IEnumerable<YamlFile> distinct = files.GroupBy(file => file.Path).Select(copies => copies.First());
        List<YamlFile> ordered = [.. distinct.OrderBy(file => file.Path, StringComparer.Ordinal)];
        List<Document> documents = [.. ordered.SelectMany(Headers.Read)];
        List<Declaration> declarations = SharedNames.Separate([.. documents.SelectMany(Headers.Declarations)]);
        library.Add(declarations);
        CheckNames(declarations);

        Dictionary<Document, DefinitionModel> models = [];
        foreach (IGrouping<Document, Declaration> declared in declarations.GroupBy(declaration => declaration.Document))
        {
            cancellation.ThrowIfCancellationRequested();
            models[declared.Key] = CheckDocument(declared.Key, declared, library);
            VisibilityChecker.Check(declared.Key, models[declared.Key], library);
        }

        CheckContainment(models);
        ReportBrokenReferences(documents, cancellation);

        IEnumerable<Document> sound = documents.Where(document => !document.HasErrors && models.ContainsKey(document));
        SharedKeyChecker.Check(sound.Where(one => models[one].Set is not null).Select(one => (one, models[one].Set!)), library);
        IEnumerable<Mistake> ofFiles = ordered.Select(file => file.Mistake).OfType<Mistake>();
        IEnumerable<Mistake> ofDocuments = documents.SelectMany(document => document.Mistakes.Distinct().OrderBy(at => at.Start.Offset));
        return new CheckedProject([.. sound.Select(document => models[document])], [.. ofFiles, .. ofDocuments]);
    }

    private static DefinitionModel CheckDocument(Document document, IEnumerable<Declaration> declarations, Library library)
    {
        List<object?> models = [.. declarations.Select(library.ModelOf<object>)];
        return new DefinitionModel(
            document.Name!,
            models.OfType<SetModel>().FirstOrDefault(),
            [.. models.OfType<EnumModel>()],
            [.. models.OfType<BitsModel>()],
            Headers.Source(document)
        );
    }

    private static void CheckNames(List<Declaration> declarations)
    {
        // Case does not count, since the names become file names.
        var typeOwners = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase) { ["Misb.Klv"] = "the runtime" };
        foreach (string scope in declarations.SelectMany(declaration => declaration.Name.Scopes()))
        {
            typeOwners[scope] = "a namespace";
        }

        // A set's own name is not that of a type, so it may also be that of a namespace.
        var nameOwners = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (Declaration declaration in declarations)
        {
            // One clash is enough to report for each declaration.
            bool isFree = Claim(nameOwners, declaration.Name.Full, declaration);
            foreach (string type in GeneratedTypes(declaration))
            {
                isFree = isFree && Claim(typeOwners, type, declaration);
            }
        }
    }

    private static bool Claim(Dictionary<string, string> owners, string name, Declaration declaration)
    {
        string owner = $"a definition in {Path.GetFileName(declaration.Document.File.Path)}";
        return declaration.Document.ClaimOnce(owners, name, owner, declaration.At, $"The name {name}");
    }

    public static string[] GeneratedTypes(Declaration declaration)
    {
        TypeName name = declaration.Name;
        return declaration.Kind switch
        {
            Kinds.Set or Kinds.Pack => [name.Decoder.Full, name.Encoder.Full, name.ItemEnum.Full],
            Kinds.CodeTable => [],
            _ => [name.Full],
        };
    }

    /// <summary>An encoder holds its nested sets by value, so a set can hold itself only through a list or a repeated item.</summary>
    private static void CheckContainment(Dictionary<Document, DefinitionModel> models)
    {
        ILookup<TypeName, SetModel> sets = models.Values.Select(model => model.Set).OfType<SetModel>().ToLookup(set => set.Name);
        foreach (Document document in models.Keys.Where(document => HoldsItself(document.Name!, sets)))
        {
            string message = $"{document.Name!.Name} holds itself; expected 'repeat: true' or 'list: prefixed' on an item of the cycle";
            document.Report(MistakeKind.DoesNotApply, document.Root, message);
        }
    }

    private static bool HoldsItself(TypeName outermost, ILookup<TypeName, SetModel> sets)
    {
        HashSet<TypeName> inside = [];
        var unopened = new Stack<TypeName>([outermost]);
        while (unopened.Count > 0)
        {
            foreach (ItemModel item in sets[unopened.Pop()].SelectMany(set => set.Items))
            {
                if (item is { IsMany: false, Encoding: { Type: KlvType.Nested, Target: { } held } } && inside.Add(held))
                {
                    unopened.Push(held);
                }
            }
        }

        return inside.Contains(outermost);
    }

    /// <summary>A document that uses a broken one is broken too, and so on until no more are found.</summary>
    private static void ReportBrokenReferences(List<Document> documents, CancellationToken cancellation)
    {
        bool foundAny;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            foundAny = false;
            foreach (Document document in documents.Where(document => !document.HasErrors))
            {
                if (document.References.Find(reference => reference.Used.HasErrors) is { } broken)
                {
                    string cause = $"{broken.Used.Name!.Full} has errors, so {document.Name!.Name} cannot be generated";
                    document.Report(MistakeKind.BrokenReference, broken.At, $"{cause}; expected them to be fixed first");
                    foundAny = true;
                }
            }
        } while (foundAny);
    }
}
