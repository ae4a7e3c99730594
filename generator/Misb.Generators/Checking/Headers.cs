using Microsoft.CodeAnalysis.CSharp;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Reads what documents declare, so that they can refer to each other in any order.</summary>
internal static class Headers
{
    private static readonly (string Kind, string[] Keys)[] Kinds = [("set", Keys.Set), ("pack", Keys.Pack), ("codes", Keys.CodeTable)];

    private static readonly string[] TypeKinds = ["enums", "flags", "bits"];

    /// <summary>The documents of a file. One without <c>namespace</c> or <c>standard</c> takes it from the one before.</summary>
    public static List<Document> Read(YamlFile file)
    {
        List<Document> documents = [];
        string? inNamespace = null;
        string? standard = null;
        foreach (YamlNode root in file.Documents)
        {
            var document = new Document(file, root);
            (document.Kind, string[] keys) = Kinds.FirstOrDefault(kind => (root as YamlMapping)?[kind.Kind] is not null)
                is { Kind: not null } found
                ? found
                : Kinds[(root as YamlMapping)?["fields"] is null ? 0 : 1];
            documents.Add(document);
            if (Fields.Of(document, root, "a definition", keys) is not { } fields)
            {
                continue;
            }

            string? name = fields.Needed(document.Kind)?.Name();
            inNamespace = (inNamespace is null ? fields.Needed("namespace") : fields["namespace"]) is { } given
                ? ReadNamespace(given)
                : inNamespace;
            standard = document.Standard = fields["standard"]?.Text() ?? standard;
            document.Fields = fields;
            document.Name = name is null || inNamespace is null ? null : new TypeName(inNamespace, name);
        }

        return documents;
    }

    public static IEnumerable<Declaration> Declarations(Document document)
    {
        if (document is not { Name: { } name, Fields: { } fields })
        {
            yield break;
        }

        yield return new Declaration(name, document.Kind, document, fields[document.Kind]!.Node);
        foreach (string kind in TypeKinds.Where(kind => document.Kind != "codes"))
        {
            foreach ((Value key, Value body) in fields[kind]?.Entries("a mapping from names to their members") ?? [])
            {
                if (key.Name() is { } declared)
                {
                    yield return new Declaration(name with { Name = declared }, kind, document, key.Node, body);
                }
            }
        }
    }

    /// <summary>The document as another assembly will read it: whole in itself.</summary>
    public static string Source(Document document)
    {
        var root = (YamlMapping)document.Root;
        List<(YamlScalar, YamlNode)> entries = [.. root.Entries.Where(entry => entry.Key.Text is not ("namespace" or "standard"))];
        entries.Insert(0, (new YamlScalar(default, "namespace"), new YamlScalar(default, document.Name!.Namespace)));
        if (document.Standard is { } standard)
        {
            entries.Insert(1, (new YamlScalar(default, "standard"), new YamlScalar(default, standard)));
        }

        return new YamlMapping(default, entries).ToCompactYaml();
    }

    private static string? ReadNamespace(Value value)
    {
        string text = value.Scalar?.Text ?? "";
        string[] parts = text.Split('.');
        if (
            text.Length > 200
            || !parts.All(part =>
                part.All(c => c < 128) && SyntaxFacts.IsValidIdentifier(part) && SyntaxFacts.GetKeywordKind(part) == SyntaxKind.None
            )
        )
        {
            return value.Expected<string>("a C# namespace such as Acme.Klv");
        }

        return parts is ["System" or "Microsoft", ..] or ["Misb", "Klv", ..] ? value.Expected<string>("a namespace of your own") : text;
    }
}
