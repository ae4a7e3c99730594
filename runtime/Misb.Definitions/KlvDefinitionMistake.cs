using Misb.Generators.Parsing;

namespace Misb.Definitions;

/// <summary>An error or a warning in a definition, with the id, the place and the words that the compiler gives it.</summary>
public sealed class KlvDefinitionMistake
{
    private readonly Mistake _mistake;

    internal KlvDefinitionMistake(Mistake mistake) => _mistake = mistake;

    /// <summary>The diagnostic's id, such as <c>MISB1004</c>.</summary>
    public string Id => _mistake.Id;

    /// <summary>Whether it is an error, which stops the loading, or a warning.</summary>
    public KlvSeverity Severity => _mistake.IsError ? KlvSeverity.Error : KlvSeverity.Warning;

    /// <summary>What is wrong, and what was expected.</summary>
    public string Message => _mistake.Message;

    /// <summary>The file, or the name that the text was given.</summary>
    public string Path => _mistake.Path;

    /// <summary>The line, counted from 1.</summary>
    public int Line => _mistake.Start.Line + 1;

    /// <summary>The column, counted from 1.</summary>
    public int Column => _mistake.Start.Column + 1;

    /// <summary>The line that a build prints, such as <c>winch.misb.yaml(5,37): error MISB1008: Unknown type…</c>.</summary>
    public override string ToString() => $"{Path}({Line},{Column}): {Severity.Label()} {Id}: {Message}";
}
