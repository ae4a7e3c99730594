namespace Misb.Generators.Parsing;

/// <summary>The kinds of mistake that a definition can have. Each has the number of its diagnostic id.</summary>
internal enum MistakeKind
{
    InvalidYaml = 1001,
    UnknownKey = 1002,
    MissingKey = 1003,
    InvalidValue = 1004,
    Duplicate = 1005,
    MalformedKey = 1006,
    ValueTooWide = 1007,
    UnknownName = 1008,
    DoesNotApply = 1009,
    PastLimit = 1010,
    BrokenReference = 1011,

    /// <summary>Only a warning: the definition compiles, but probably does not say what was meant.</summary>
    Doubtful = 1012,
    OldLanguage = 1901,
    NoRuntime = 1902,
    Copy = 1903,
    NotUsed = 1904,
}

/// <summary>A mistake in a definition file. Its message is written where it is found, and says what was expected.</summary>
internal sealed record Mistake(MistakeKind Kind, string Message, string Path, TextPosition Start, TextPosition End)
{
    public string Id => $"MISB{(int)Kind}";

    /// <summary>Whether it costs its definition. The others are warnings.</summary>
    public bool IsError => Kind is not (MistakeKind.Doubtful or MistakeKind.Copy or MistakeKind.NotUsed);
}

/// <summary>A place in a file. All three numbers count from 0.</summary>
internal readonly record struct TextPosition(int Offset, int Line, int Column);

/// <summary>The characters from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct TextRange(int Start, int End)
{
    public bool IsEmpty => Start == End;

    public static TextRange OfCharacter(int offset) => new(offset, offset + 1);

    public bool Touches(TextRange other) => other.Start <= End && other.End >= Start;
}
