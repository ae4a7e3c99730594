using Misb.Generators.Parsing;

namespace Misb.Generators.Checking;

/// <summary>Something with a name.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">One of <see cref="Kinds"/>.</param>
/// <param name="Document">Where it stands.</param>
/// <param name="At">Its name there.</param>
/// <param name="Body">What follows the name of an enum or of bit fields.</param>
internal sealed record Declaration(TypeName Name, string Kind, Document Document, YamlNode At, Value? Body = null)
{
    /// <summary>The name that its document gives it, where <see cref="SharedNames"/> has had to give it another.</summary>
    public TypeName? SharedName { get; init; }
}

/// <summary>The kinds of declaration, each by the key that declares it.</summary>
internal static class Kinds
{
    public const string Set = "set";
    public const string Pack = "pack";
    public const string CodeTable = "codes";
    public const string Enum = "enums";
    public const string Flags = "flags";
    public const string Bits = "bits";
}
