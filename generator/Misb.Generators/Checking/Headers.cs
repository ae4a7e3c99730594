using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Reads what documents declare, so that they can refer to each other in any order.</summary>
internal static class Headers
{
    private static readonly string[] DocumentKinds = [Kinds.Set, Kinds.Pack, Kinds.CodeTable];
    private static readonly string[] TypeKinds = [Kinds.Enum, Kinds.Flags, Kinds.Bits];

    /// <summary>The documents of a file. One without <c>namespace</c> or <c>standard</c> takes it from the one before.</summary>
    public static List<Document> Read(YamlFile file)
    {
        List<Document> documents = [];
        string? inNamespace = null;
        string? standard = null;
        foreach (YamlNode root in file.Documents)
        {
            var document = new Document(file, root, KindOf(root as YamlMapping));
            documents.Add(document);
            if (new Value(document, root).Fields("a definition", KeysOf(document.Kind)) is not { } fields)
            {
                continue;
            }

            string? name = fields.Needed(document.Kind)?.Name();
            Value? givenNamespace = inNamespace is null ? fields.Needed("namespace") : fields["namespace"];
            inNamespace = givenNamespace is null ? inNamespace : ReadNamespace(givenNamespace);
            standard = fields["standard"]?.Text() ?? standard;
            document.Fields = fields;
            document.Standard = standard;
            document.IsInternal =
                document.Kind != Kinds.CodeTable && fields["visibility"]?.Choice(("public", false), ("internal", true)) == true;
            document.Name = name is null || inNamespace is null ? null : new TypeName(inNamespace, name);
        }

        return documents;
    }

    /// <summary>The document's own set, pack or code table first, then its enums, flags and bit fields.</summary>
    public static IEnumerable<Declaration> Declarations(Document document)
    {
        if (document is not { Name: { } name, Fields: { } fields })
        {
            yield break;
        }

        yield return new Declaration(name, document.Kind, document, fields[document.Kind]!.Node);
        if (document.Kind == Kinds.CodeTable)
        {
            yield break;
        }

        foreach (string kind in TypeKinds)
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

    /// <summary>The document as another assembly will read it: whole in itself, with what it took from earlier documents.</summary>
    public static string Source(Document document)
    {
        List<YamlEntry> entries = [Entry("namespace", document.Name!.Namespace)];
        if (document.Standard is { } standard)
        {
            entries.Add(Entry("standard", standard));
        }

        entries.AddRange(((YamlMapping)document.Root).Entries.Where(entry => entry.Key.Text is not ("namespace" or "standard")));
        return YamlWriter.Document(entries);

        static YamlEntry Entry(string key, string value) => new(new YamlScalar(default, key), new YamlScalar(default, value));
    }

    private static string KindOf(YamlMapping? root)
    {
        // Where the document does not say, the likeliest kind gives the most helpful messages.
        string likeliest = root?["fields"] is null ? Kinds.Set : Kinds.Pack;
        return Array.Find(DocumentKinds, kind => root?[kind] is not null) ?? likeliest;
    }

    private static string[] KeysOf(string kind) =>
        kind switch
        {
            Kinds.Set => Keys.Set,
            Kinds.Pack => Keys.Pack,
            _ => Keys.CodeTable,
        };

    private static string? ReadNamespace(Value value)
    {
        if (!Names.IsNamespace(value.Raw))
        {
            return value.Expected<string>("a C# namespace such as Acme.Klv");
        }

        bool isReserved = value.Raw.Split('.') is ["System" or "Microsoft", ..] or ["Misb", "Klv", ..];
        return isReserved ? value.Expected<string>("a namespace of your own") : value.Raw;
    }
}
