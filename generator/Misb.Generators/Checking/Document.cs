using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>One YAML document while it is checked: its name, its mistakes, and the documents that it uses.</summary>
internal sealed class Document(YamlFile file, YamlNode root, string kind)
{
    private const int MaxShownCharacters = 60;

    private readonly List<Mistake> _mistakes = [];

    public YamlFile File { get; } = file;

    public YamlNode Root { get; } = root;

    /// <summary><see cref="Kinds.Set"/>, <see cref="Kinds.Pack"/> or <see cref="Kinds.CodeTable"/>.</summary>
    public string Kind { get; } = kind;

    /// <summary>Null when the document does not say, usably, what it defines.</summary>
    public TypeName? Name { get; set; }

    /// <summary>Whether it comes from a referenced assembly.</summary>
    public bool IsImported { get; set; }

    /// <summary>Whether its generated types are internal.</summary>
    public bool IsInternal { get; set; }

    /// <summary>The assembly that it comes from, if this project cannot see what is internal there.</summary>
    public string? HidingAssembly { get; set; }

    /// <summary>Whether it has been warned that another set has its key.</summary>
    public bool SharesKey { get; set; }

    /// <summary>Null when the document is no mapping.</summary>
    public Fields? Fields { get; set; }

    public string? Standard { get; set; }

    public IReadOnlyList<Mistake> Mistakes => _mistakes;

    public bool HasErrors { get; private set; }

    public List<Reference> References { get; } = [];

    /// <summary>A node as a message quotes it.</summary>
    public static string Show(YamlNode node) =>
        node switch
        {
            YamlScalar scalar => Show(scalar.Text),
            YamlSequence => "a list",
            _ => "a mapping",
        };

    public static string Show(string text)
    {
        string start = text.Substring(0, Math.Min(text.Length, MaxShownCharacters));
        return text.Length == 0 ? "nothing" : $"'{ControlCharacters.Replace(start, ' ')}'";
    }

    public void Report(MistakeKind kind, YamlNode at, string message)
    {
        Mistake mistake = File.MistakeAt(kind, at.Range, message);
        _mistakes.Add(mistake);
        HasErrors |= mistake.IsError;
    }

    public void Expected(YamlNode at, string expectation) =>
        Report(MistakeKind.InvalidValue, at, $"Expected {expectation}, but found {Show(at)}");

    /// <summary>Notes the first use of a value, and reports any later one.</summary>
    /// <param name="owners">Who has used each value so far.</param>
    /// <param name="value">The value.</param>
    /// <param name="owner">Who uses it now.</param>
    /// <param name="at">Where it stands.</param>
    /// <param name="what">The value as the start of a sentence, such as "Tag 3".</param>
    /// <returns>Whether this use is the first.</returns>
    public bool ClaimOnce<T>(Dictionary<T, string> owners, T value, string owner, YamlNode at, string what)
        where T : notnull
    {
        if (owners.TryGetValue(value, out string? first))
        {
            Report(MistakeKind.Duplicate, at, $"{what} is already used by {first}; expected each only once");
            return false;
        }

        owners.Add(value, $"{owner} (line {File.LineOf(at)})");
        return true;
    }
}

/// <summary>A place where one document names something that another declares.</summary>
internal sealed record Reference(Document Used, YamlNode At);
