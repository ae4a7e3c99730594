using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>A definition that a referenced assembly carries, and the full names that it declares.</summary>
internal sealed record ImportedDefinition(string Assembly, string Source, EquatableArray<string> Names)
{
    /// <summary>Whether the code that is generated here could not name the assembly's internal types.</summary>
    public bool HidesInternals { get; init; }
}

/// <summary>Everything that definitions can name: what this project declares, and what the assemblies that it references do.</summary>
/// <remarks>Each declaration is read and checked once, when it is first needed.</remarks>
internal sealed class Library
{
    /// <summary>How long a chain of <c>extends</c>, or of packs within packs, can be. It bounds the recursion.</summary>
    private const int MaxDepth = 64;

    private readonly Dictionary<string, Declaration> _declarations = [];
    private readonly Dictionary<string, ImportedDefinition> _unread = [];
    private readonly Dictionary<Declaration, object?> _models = [];
    private readonly Dictionary<string, List<Declaration>> _bySharedName = [];
    private int _depth;

    public Library(IEnumerable<ImportedDefinition> imports, Func<string, bool> isCodec)
    {
        IsCodec = isCodec;
        Imports = [.. imports];
        foreach (ImportedDefinition import in Imports)
        {
            foreach (string name in import.Names)
            {
                _unread[name] = import;
            }
        }
    }

    /// <summary>Whether a full name may follow <c>codec:</c>.</summary>
    public Func<string, bool> IsCodec { get; }

    public IReadOnlyList<ImportedDefinition> Imports { get; }

    /// <summary>Of two declarations with one name, the first counts.</summary>
    public void Add(IEnumerable<Declaration> declarations)
    {
        foreach (Declaration declaration in declarations.Where(declaration => !_declarations.ContainsKey(declaration.Name.Full)))
        {
            _declarations.Add(declaration.Name.Full, declaration);
            if (declaration.SharedName is { Full: var shared })
            {
                _bySharedName[shared] = [.. Sharing(shared), declaration];
            }
        }
    }

    public bool HasSetOrPack(Document from, string name) => FindSetOrPack(from, name) is not null;

    public Declaration? FindSetOrPack(Document from, string name) => Find(from, name, [Kinds.Set, Kinds.Pack]);

    /// <summary>Looks a name up, and reports it when nothing of the right kind has it.</summary>
    /// <param name="reference">Where the name stands.</param>
    /// <param name="name">The name, with or without its namespace.</param>
    /// <param name="what">What a message calls the thing that is sought.</param>
    /// <param name="kinds">The <see cref="Kinds"/> that will do.</param>
    /// <param name="builtIn">Other words that could stand there, for a message to suggest.</param>
    public Declaration? Resolve(Value reference, string name, string what, string[] kinds, string[]? builtIn = null)
    {
        Declaration? declaration = Find(reference.Document, name, kinds);
        if (declaration is null)
        {
            ReportUnknown(reference, name, what, kinds, builtIn ?? []);
            return null;
        }

        reference.Document.References.Add(new Reference(declaration.Document, reference.Node));
        return declaration;
    }

    /// <summary>The model of what a value names.</summary>
    public T? ResolveModel<T>(Value reference, string what, string[] kinds)
        where T : class => reference.Text() is { } name && Resolve(reference, name, what, kinds) is { } found ? ModelOf<T>(found) : null;

    /// <summary>The model of a declaration; null when it has mistakes, or leads back to itself.</summary>
    public T? ModelOf<T>(Declaration declaration)
        where T : class
    {
        bool mayLeadOn = declaration.Kind is Kinds.Set or Kinds.Pack;
        if (!_models.TryGetValue(declaration, out object? model) && (_depth < MaxDepth || !mayLeadOn))
        {
            // While it is checked it has no model, which ends a circle.
            _models[declaration] = null;
            _depth++;
            model = Check(declaration);
            _depth--;
            _models[declaration] = model;
        }

        return model as T;
    }

    private object? Check(Declaration declaration) =>
        declaration.Kind switch
        {
            Kinds.Set or Kinds.Pack => new SetChecker(declaration.Document, this).Check(),
            Kinds.CodeTable => CodeTable.Check(declaration.Document),
            Kinds.Bits => BitsChecker.Check(declaration, this),
            _ => EnumChecker.Check(declaration, this),
        };

    /// <summary>Seeks the name in the document's namespace, then in each one around it, then as a full name.</summary>
    public Declaration? Find(Document from, string name, string[] kinds)
    {
        foreach (string fullName in FullNames(from, name))
        {
            List<Declaration> sharing = Sharing(fullName).FindAll(shared => kinds.Contains(shared.Kind));
            if ((sharing.Find(shared => shared.Document == from) ?? Find(fullName)) is { } found && kinds.Contains(found.Kind))
            {
                return found;
            }

            // A name that is ambiguous here must not come to mean something further out.
            if (sharing.Count > 0)
            {
                break;
            }
        }

        return null;
    }

    public Declaration? Find(string fullName)
    {
        if (!_declarations.ContainsKey(fullName) && _unread.TryGetValue(fullName, out ImportedDefinition? import))
        {
            _unread.Remove(fullName);
            foreach (Document document in Headers.Read(YamlFile.Parse(fullName, import.Source)))
            {
                document.IsImported = true;
                document.HidingAssembly = import.HidesInternals ? import.Assembly : null;
                Add(Headers.Declarations(document).Select(declaration => SharedNames.AsCompiled(declaration, import)));
            }
        }

        return _declarations.TryGetValue(fullName, out Declaration? declaration) ? declaration : null;
    }

    private static IEnumerable<string> FullNames(Document from, string name) =>
        from.Name!.Scopes().Select(scope => $"{scope}.{name}").Append(name);

    private List<Declaration> Sharing(string fullName) => _bySharedName.TryGetValue(fullName, out List<Declaration>? all) ? all : [];

    private void ReportUnknown(Value reference, string name, string what, string[] kinds, string[] builtIn)
    {
        IEnumerable<Declaration> sharing = FullNames(reference.Document, name).SelectMany(Sharing);
        if (sharing.Where(shared => kinds.Contains(shared.Kind)).Select(shared => shared.Name.Full).ToList() is [_, ..] meanings)
        {
            string message = $"Several definitions declare {Document.Show(name)}; expected {Phrases.Either(meanings)}";
            reference.Report(MistakeKind.UnknownName, message);
            return;
        }

        List<TypeName> known = [.. _declarations.Values.Where(other => kinds.Contains(other.Kind)).Select(other => other.Name)];
        IEnumerable<string> fullNames = known.Select(other => other.Full).Concat(_unread.Keys);
        if (fullNames.FirstOrDefault(full => full.EndsWith("." + name, StringComparison.Ordinal)) is { } inOtherNamespace)
        {
            reference.Unknown(what, name, candidates: [], Advice.DidYouMean(inOtherNamespace));
            return;
        }

        string ownNamespace = reference.Document.Name!.Namespace;
        IEnumerable<string> asWrittenHere = known.Select(other => other.Namespace == ownNamespace ? other.Name : other.Full);
        string builtInOr = builtIn.Length == 0 ? "" : $"one of {string.Join(", ", builtIn)}, or ";
        string advice = $"expected {builtInOr}a name declared with '{kinds[0]}:' in this project or one that it references";
        reference.Unknown(what, name, [.. builtIn, .. asWrittenHere, .. _unread.Keys], advice);
    }
}
