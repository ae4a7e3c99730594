using Misb.Klv.CompilerServices;
using static System.FormattableString;
using static Misb.Klv.Phrases;

namespace Misb.Klv.Faults;

// The faults of a text as a whole.

/// <summary>A text, or a run of bytes, has a <paramref name="Length"/> outside the bounds of its rule.</summary>
internal readonly record struct WrongLength(int Length, Excerpt Text = default) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2009", "The value is too long or too short", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        KlvRuleAttribute rule = finding.Declared!;
        string value = finding.Item!.IsText ? $"{finding.Item} {Text.Quoted}" : $"{finding.Item}";
        string units = rule.Kind == KlvRuleKind.Characters ? "characters" : "bytes";
        bool couldBePadded = finding.Item is { IsText: true, IsPadded: false, Owner.IsPack: true } field && Length < field.Declared.Length;
        string wayOut = couldBePadded ? "; with 'pad:' in its definition, a shorter text is filled up" : "";
        return Invariant($"{value} has {Length} {units}, but must have {Bounds(rule.Min, rule.Max)}{Versions(rule)}{wayOut}");
    }
}

/// <summary>A text holds, at an <paramref name="Index"/> counted from 0, a character that it may not.</summary>
internal readonly record struct WrongCharacter(Excerpt Text, int Index, char Character, CharacterFlaw Flaw) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2010", "The text holds a character that is not allowed", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        string objection = Flaw switch
        {
            CharacterFlaw.Nul => "NUL is not text",
            CharacterFlaw.NotAscii => "may hold only 7-bit characters",
            CharacterFlaw.LoneSurrogate => "half of a surrogate pair is not text",
            _ => $"may hold only {Charset(finding.Declared!.Text[0])}",
        };
        return Invariant($"{finding.Item} {Text.Quoted} holds {CodePoint(Character)} at position {Index + 1}, but {objection}");
    }
}

internal enum CharacterFlaw : byte
{
    Nul,
    NotAscii,
    LoneSurrogate,
    OutsideCharset,
}

/// <summary>A text is no real date in the layout of its rule, and none of the words that may stand for one.</summary>
internal readonly record struct InvalidDate(Excerpt Text) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2011", "The text is not a date in the required form", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        $"{finding.Item} {Text.Quoted} must be a calendar date written {Either(finding.Declared!.Text)}{Versions(finding.Declared)}";
}

/// <summary>The bytes of a text can be read, but are not what its item demands.</summary>
internal readonly record struct WrongTextEncoding(EncodingFlaw Flaw) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3015", "The text is not encoded as its item demands", KlvSeverity.Warning);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        Flaw switch
        {
            EncodingFlaw.Narrowed => $"{finding.Item} is in single bytes, but must be UTF-16",
            EncodingFlaw.Swapped => $"{finding.Item} is in little-endian UTF-16, but must be big-endian",
            EncodingFlaw.InvalidUtf8 => $"{finding.Item} is not valid UTF-8",
            _ => $"{finding.Item} is padded with NULs",
        };
}

internal enum EncodingFlaw
{
    Narrowed,
    Swapped,
    InvalidUtf8,
    Padded,
}
