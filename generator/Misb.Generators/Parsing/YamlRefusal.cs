namespace Misb.Generators.Parsing;

/// <summary>Ends the reading of a file at its first mistake. It never leaves <see cref="YamlFile.Parse"/>.</summary>
internal sealed class YamlRefusal(MistakeKind kind, TextRange range, string message) : Exception(message)
{
    public MistakeKind Kind { get; } = kind;

    public TextRange Range { get; } = range;

    public static YamlRefusal InvalidYaml(TextRange range, string cause) => new(MistakeKind.InvalidYaml, range, $"Invalid YAML: {cause}");
}
