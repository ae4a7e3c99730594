using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>One YAML document while it is checked: its name, its mistakes, and the documents that it uses.</summary>
internal sealed class Document(YamlFile file, YamlNode root)
{
    private readonly List<Diagnostic> _diagnostics = [];

    public YamlFile File { get; } = file;

    public YamlNode Root { get; } = root;

    /// <summary>Null when the document does not say, usably, what it defines.</summary>
    public TypeName? Name { get; set; }

    /// <summary>Whether it comes from a referenced assembly.</summary>
    public bool IsImported { get; set; }

    public string Kind { get; set; } = "";

    public Fields? Fields { get; set; }

    public string? Standard { get; set; }

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public bool HasErrors => _diagnostics.Count > 0;

    public List<(Document Used, YamlNode At)> References { get; } = [];

    public void Report(DiagnosticDescriptor descriptor, YamlNode at, string message) =>
        _diagnostics.Add(File.DiagnosticAt(descriptor, at.Span, message));

    public void Expected(YamlNode at, string expectation) =>
        Report(DefinitionDiagnostics.InvalidValue, at, $"Expected {expectation}, but found {Show(at)}");

    /// <summary>Reports a name that means nothing. A type spelt as in other languages, such as uint16, is matched by its short form.</summary>
    public void Unknown(YamlScalar at, string kind, IEnumerable<string> candidates, string otherwise) =>
        Report(
            DefinitionDiagnostics.UnknownName,
            at,
            $"Unknown {kind} {Show(at)}; {(LooseName.Nearest(Regex.Replace(at.Text, @"^(?:(u)int|(i)nt|(f)loat)(?=\d)", "$1$2$3"), candidates) is { } nearest ? $"did you mean '{nearest}'?" : otherwise)}"
        );

    /// <summary>Notes the first use of a value, and reports any later one.</summary>
    public bool ClaimOnce<T>(Dictionary<T, string> owners, T value, string owner, YamlNode at, string what)
    {
        if (owners.TryGetValue(value, out string? first))
        {
            Report(DefinitionDiagnostics.Duplicate, at, $"{what} is already used by {first}; expected each only once");
            return false;
        }

        owners.Add(value, $"{owner} (line {File.LineOf(at)})");
        return true;
    }

    public static string Show(YamlNode node) =>
        node switch
        {
            YamlScalar { Text: "" } => "nothing",
            YamlScalar scalar => $"'{string.Concat(scalar.Text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}'",
            YamlSequence => "a list",
            _ => "a mapping",
        };
}
