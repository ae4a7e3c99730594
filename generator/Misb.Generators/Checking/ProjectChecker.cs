using Microsoft.CodeAnalysis;
using Misb.Generators.Emit;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>The definitions that can be generated, and the mistakes of the others.</summary>
internal sealed record CheckedProject(EquatableArray<DefinitionModel> Definitions, EquatableArray<Diagnostic> Diagnostics);

/// <summary>Checks all the definitions of a project together. A mistake costs only its own definition, and those that use it.</summary>
internal static class ProjectChecker
{
    public static CheckedProject Check(IEnumerable<YamlFile> files, Library library, CancellationToken cancellation)
    {
        List<YamlFile> ordered =
        [
            .. files.GroupBy(file => file.Path).Select(copies => copies.First()).OrderBy(file => file.Path, StringComparer.Ordinal),
        ];
        List<Document> documents = [.. ordered.SelectMany(Headers.Read)];
        List<Declaration> declarations = [.. documents.SelectMany(Headers.Declarations)];
        declarations.ForEach(library.Add);
        CheckNames(declarations);

        Dictionary<Document, DefinitionModel> models = [];
        foreach (IGrouping<Document, Declaration> declared in declarations.GroupBy(declaration => declaration.Document))
        {
            cancellation.ThrowIfCancellationRequested();
            List<object?> parts = [.. declared.Select(library.ModelOf<object>)];
            models[declared.Key] = new DefinitionModel(
                declared.Key.Name!,
                parts[0] as SetModel,
                [.. parts.OfType<EnumModel>()],
                [.. parts.OfType<BitsModel>()],
                Headers.Source(declared.Key)
            );
        }

        CheckContainment(models);
        while (documents.FindAll(ReportBrokenReference).Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return new CheckedProject(
            [.. documents.Where(document => !document.HasErrors && models.ContainsKey(document)).Select(document => models[document])],
            [
                .. ordered.SelectMany(file => file.Diagnostics),
                .. documents.SelectMany(document =>
                    document.Diagnostics.Distinct().OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                ),
            ]
        );
    }

    private static void CheckNames(List<Declaration> declarations)
    {
        // Case does not count, since the names become file names.
        var owners = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase) { ["Misb.Klv"] = "the runtime" };
        foreach (
            string space in declarations
                .SelectMany(declaration => Library.Candidates(declaration.Name.Namespace, ""))
                .Where(name => name.Length > 0)
        )
        {
            owners[space.TrimEnd('.')] = "a namespace";
        }

        // A set's own name is not that of a type, so it may also be that of a namespace.
        var sets = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (Declaration declaration in declarations)
        {
            string owner = $"a definition in {System.IO.Path.GetFileName(declaration.Document.File.Path)}";
            IEnumerable<string> types = declaration.Kind switch
            {
                "set" or "pack" => GeneratedNames.TypesOf(declaration.Name),
                "codes" => [],
                _ => [declaration.Name.Full],
            };
            _ =
                declaration.Document.ClaimOnce(sets, declaration.Name.Full, owner, declaration.At, $"The name {declaration.Name.Full}")
                && types.All(type => declaration.Document.ClaimOnce(owners, type, owner, declaration.At, $"The name {type}"));
        }
    }

    /// <summary>An encoder holds its nested sets by value, so a set can hold itself only through a list or a repeated item.</summary>
    private static void CheckContainment(Dictionary<Document, DefinitionModel> models)
    {
        ILookup<TypeName, TypeName> holds = models
            .Values.SelectMany(
                model => model.Set?.Items.Where(item => item is { IsMany: false, Encoding.Type: KlvType.Nested }) ?? [],
                (model, item) => (model.Name, item.Encoding.Target!)
            )
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        foreach (KeyValuePair<Document, DefinitionModel> model in models)
        {
            HashSet<TypeName> inside = [];
            for (var next = new Stack<TypeName>(holds[model.Value.Name]); next.Count > 0; )
            {
                TypeName name = next.Pop();
                foreach (TypeName held in inside.Add(name) ? holds[name] : [])
                {
                    next.Push(held);
                }
            }

            if (inside.Contains(model.Value.Name))
            {
                model.Key.Report(
                    DefinitionDiagnostics.DoesNotApply,
                    model.Key.Root,
                    $"{model.Value.Name.Name} holds itself; expected 'repeat: true' or 'list: prefixed' on an item of the cycle"
                );
            }
        }
    }

    private static bool ReportBrokenReference(Document document)
    {
        if (document.HasErrors || document.References.Find(reference => reference.Used.HasErrors) is not ({ } used, { } at))
        {
            return false;
        }

        document.Report(
            DefinitionDiagnostics.BrokenReference,
            at,
            $"{used.Name!.Full} has errors, so {document.Name!.Name} cannot be generated; expected them to be fixed first"
        );
        return true;
    }
}
