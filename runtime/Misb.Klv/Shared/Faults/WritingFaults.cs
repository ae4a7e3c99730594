using static System.FormattableString;

namespace Misb.Klv.Faults;

// The faults that only writing meets.

/// <summary>A destination is too small. An analyzer, which does not see every value, knows only a lower bound of the need.</summary>
internal readonly record struct BufferTooSmall(int Size, int Needed, bool IsLowerBound = false) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2017", "The buffer is too small", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        Invariant($"{finding.Subject} needs {(IsLowerBound ? "at least " : "")}{Needed} bytes, but the buffer has {Size}");
}

/// <summary>The local or the universal form has no way to say what a set or item holds.</summary>
internal readonly record struct NoSuchForm(FormObstacle Obstacle) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2018", "The item cannot be written in this form", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        string reason = Obstacle switch
        {
            FormObstacle.NoLocalKey => "has no local key",
            FormObstacle.NoUniversalKey => "has no universal key",
            FormObstacle.NoItemKey => "has no UL, so it cannot be in the universal form",
            FormObstacle.NoSpelling => "has a value with no spelling in the universal form",
            FormObstacle.UnknownItemWithoutKey => "holds an unknown item, which has no key for the universal form",
            FormObstacle.UnknownItemWithoutTag => "holds an unknown item, which has no tag that fits the local form",
            FormObstacle.LengthDoesNotFit => "has a value too long for the size of length that the set's key prescribes",
            FormObstacle.UnreadableValue => "cannot be read, so it cannot be converted",
            _ => "ends in bytes that cannot be read, which converting would lose",
        };
        return $"{finding.Subject} {reason}";
    }
}

internal enum FormObstacle
{
    NoLocalKey,
    NoUniversalKey,
    NoItemKey,
    NoSpelling,
    UnknownItemWithoutKey,
    UnknownItemWithoutTag,
    LengthDoesNotFit,
    UnreadableValue,
    UnreadableTail,
}
