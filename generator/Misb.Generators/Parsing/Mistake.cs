namespace Misb.Generators.Parsing;

/// <summary>The kinds of mistake that a definition can have. Each has a diagnostic id of its own.</summary>
internal enum MistakeKind
{
    InvalidYaml,
    UnknownKey,
    MissingKey,
    InvalidValue,
    Duplicate,
    MalformedKey,
    ValueTooWide,
    UnknownName,
    DoesNotApply,
    PastLimit,
    BrokenReference,

    /// <summary>Only a warning: the definition compiles, but probably does not say what was meant.</summary>
    Doubtful,
    OldLanguage,
    NoRuntime,
    Copy,
    NotUsed,
}

/// <summary>A mistake in a definition file. Its message is written where it is found, and says what was expected.</summary>
internal sealed record Mistake(MistakeKind Kind, string Message, string Path, TextPosition Start, TextPosition End);

/// <summary>A place in a file. All three numbers count from 0.</summary>
internal readonly record struct TextPosition(int Offset, int Line, int Column);

/// <summary>The characters from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct TextRange(int Start, int End)
{
    public bool IsEmpty => Start == End;

    public static TextRange OfCharacter(int offset) => new(offset, offset + 1);

    public bool Touches(TextRange other) => other.Start <= End && other.End >= Start;
}
