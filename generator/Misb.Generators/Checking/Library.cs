using Microsoft.CodeAnalysis.Text;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>A definition that a referenced assembly carries.</summary>
internal sealed record ImportedDefinition(string Source, EquatableArray<string> Names);

/// <summary>Everything that definitions can name: those of this project, and those of the assemblies that it references. Each is checked once, when first needed.</summary>
internal sealed class Library
{
    private readonly Dictionary<string, Declaration> _declarations = [];
    private readonly Dictionary<string, ImportedDefinition> _unread = [];
    private readonly Dictionary<Declaration, object?> _checked = [];
    private int _depth;

    public Library(IEnumerable<ImportedDefinition> imports, IEnumerable<string> codecs)
    {
        Codecs = [.. codecs];
        foreach (ImportedDefinition import in imports)
        {
            foreach (string name in import.Names)
            {
                _unread[name] = import;
            }
        }
    }

    /// <summary>The full names under which the compilation has the three types of a codec.</summary>
    public HashSet<string> Codecs { get; }

    /// <summary>The names that a reference can mean: as seen from a namespace and each one around it, then in full.</summary>
    public static IEnumerable<string> Candidates(string inNamespace, string name)
    {
        for (string scope = inNamespace; scope.Length > 0; scope = scope.Substring(0, Math.Max(0, scope.LastIndexOf('.'))))
        {
            yield return $"{scope}.{name}";
        }

        yield return name;
    }

    public void Add(Declaration declaration)
    {
        if (!_declarations.ContainsKey(declaration.Name.Full))
        {
            _declarations.Add(declaration.Name.Full, declaration);
        }
    }

    public bool Has(Document from, string name) =>
        Candidates(from.Name!.Namespace, name).Any(full => Find(full) is { Kind: "set" or "pack" });

    /// <summary>Looks a name up, reporting when there is no such thing of these kinds.</summary>
    public Declaration? Resolve(Document from, Value reference, string name, string what, string[] kinds, string[]? builtIn = null)
    {
        if (
            Candidates(from.Name!.Namespace, name).Select(Find).FirstOrDefault(found => found is not null && kinds.Contains(found.Kind)) is
            { } declaration
        )
        {
            from.References.Add((declaration.Document, reference.Node));
            return declaration;
        }

        List<TypeName> known = [.. _declarations.Values.Where(other => kinds.Contains(other.Kind)).Select(other => other.Name)];
        string? elsewhere = known
            .Select(other => other.Full)
            .Concat(_unread.Keys)
            .FirstOrDefault(full => full.EndsWith("." + name, StringComparison.Ordinal));
        from.Unknown(
            new YamlScalar(reference.Node.Span, name),
            what,
            elsewhere is not null
                ? []
                :
                [
                    .. builtIn ?? [],
                    .. known.Select(other => other.Namespace == from.Name.Namespace ? other.Name : other.Full),
                    .. _unread.Keys,
                ],
            elsewhere is not null
                ? $"did you mean '{elsewhere}'?"
                : $"expected {(builtIn is null ? "" : $"one of {string.Join(", ", builtIn)}, or ")}a name declared with '{kinds[0]}:' in this project or one that it references"
        );
        return null;
    }

    /// <summary>The model of a declaration; null when it has mistakes, or leads back to itself.</summary>
    public T? ModelOf<T>(Declaration declaration)
        where T : class
    {
        if (!_checked.TryGetValue(declaration, out object? model) && _depth < 64)
        {
            _checked[declaration] = null;
            _depth++;
            _checked[declaration] = model = declaration.Kind switch
            {
                "set" or "pack" => new SetChecker(declaration.Document, this).Check(),
                "codes" => CodeTable.Check(declaration.Document),
                "bits" => EnumChecker.CheckBits(declaration, this),
                _ => EnumChecker.CheckEnum(declaration, this),
            };
            _depth--;
        }

        return model as T;
    }

    private Declaration? Find(string fullName)
    {
        if (!_declarations.ContainsKey(fullName) && _unread.TryGetValue(fullName, out ImportedDefinition? import))
        {
            _unread.Remove(fullName);
            foreach (Document document in Headers.Read(YamlFile.Parse(fullName, SourceText.From(import.Source))))
            {
                document.IsImported = true;
                Headers.Declarations(document).ToList().ForEach(Add);
            }
        }

        return _declarations.TryGetValue(fullName, out Declaration? declaration) ? declaration : null;
    }
}

/// <summary>Something with a name.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">The key that declares it: set, pack, codes, enums, flags or bits.</param>
/// <param name="Document">Where it stands.</param>
/// <param name="At">Its name there.</param>
/// <param name="Body">What follows the name of an enum or of bit fields.</param>
internal sealed record Declaration(TypeName Name, string Kind, Document Document, YamlNode At, Value? Body = null);
