using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Warns of two sets or packs with one key, since a catalogue then reads the packets of one as the other.</summary>
internal static class SharedKeyChecker
{
    /// <summary>The keys of a document under which its packets are found.</summary>
    private static readonly string[] KeysOfKeys = ["local-key", "universal-key", "former-keys", "key"];

    /// <summary>Each set is compared with those before it, and with those of referenced assemblies.</summary>
    public static void Check(IEnumerable<(Document Document, SetModel Set)> sets, Library library)
    {
        ILookup<string, string>? imported = null;
        Dictionary<string, List<SetModel>> earlier = [];
        foreach ((Document document, SetModel set) in sets)
        {
            foreach (Value stated in KeysOfKeys.Where(document.Fields!.Has).SelectMany(name => document.Fields[name]!.List()))
            {
                imported ??= FindImportedKeys(library);
                string key = AsCompared(stated.Raw)!;
                List<SetModel> own = earlier.TryGetValue(key, out List<SetModel>? found) ? found : earlier[key] = [];

                // A name that the project declares too is a copy, which has a warning of its own.
                IEnumerable<Declaration> referenced = imported[key].Select(library.Find).OfType<Declaration>();
                IEnumerable<SetModel?> others = referenced.Where(other => other.Document.IsImported).Select(library.ModelOf<SetModel>);
                if (own.Concat(others.OfType<SetModel>()).FirstOrDefault(other => !CanShareKey(set, other)) is { } rival)
                {
                    stated.Report(MistakeKind.Doubtful, Describe(set, rival));
                    document.SharesKey = true;
                }

                own.Add(set);
            }
        }
    }

    private static bool CanShareKey(SetModel one, SetModel other) =>
        one.Name == other.Name
        || one.Extends.Contains(other.Name.Full)
        || other.Extends.Contains(one.Name.Full)
        || !one.IdentifiedBy.SequenceEqual(other.IdentifiedBy);

    private static string Describe(SetModel set, SetModel rival)
    {
        string waysToShare = set.IsPack || rival.IsPack ? "" : $", or 'extends: {rival.Name}' to add to that set, or 'identified-by:'";
        return $"{rival.Name} has the same key, so a catalogue with both reads one as the other; expected a key of its own{waysToShare}";
    }

    /// <summary>The names that have each key. A carried definition has a line for each of its keys, so none needs to be parsed.</summary>
    private static ILookup<string, string> FindImportedKeys(Library library)
    {
        List<(string Key, string Name)> found = [];
        foreach (ImportedDefinition import in library.Imports.Where(import => import.Names.Count > 0))
        {
            foreach (string line in import.Source.Split('\n'))
            {
                int colon = line.IndexOf(':');
                if (colon > 0 && KeysOfKeys.Contains(line.Substring(0, colon)))
                {
                    IEnumerable<string?> keys = line.Substring(colon + 1)
                        .Split(',')
                        .Select(text => AsCompared(text.Trim(' ', '[', ']', '"', '\r')));
                    found.AddRange(keys.OfType<string>().Select(key => (key, import.Names[0])));
                }
            }
        }

        return found.ToLookup(entry => entry.Key, entry => entry.Name);
    }

    private static string? AsCompared(string key) => UniversalLabel.Parse(key)?.WithoutRegistryVersion().ToString();
}
