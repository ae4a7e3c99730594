using Misb.Klv.CompilerServices;
using static System.FormattableString;
using static Misb.Klv.Phrases;

namespace Misb.Klv.Faults;

// The faults in how items lie in their set.

/// <summary>The walk through a set or a list stops with <paramref name="Unread"/> bytes left.</summary>
internal readonly record struct BrokenFraming(int Unread) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3006", "An item runs past its set", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        Invariant($"The last {Unread} bytes of {finding.Subject} cannot be read: a tag or length is malformed or runs past the end");
}

/// <summary>A field's counter, whose bits are <paramref name="Count"/>, asks for what the rest of a pack cannot hold.</summary>
internal readonly record struct CountPastEnd(ulong Count, int Unread) : IFault
{
    KlvRule IFault.Rule => BrokenFraming.Rule;

    public string Describe(KlvFinding finding)
    {
        KlvItemDescriptor field = finding.Item!;
        KlvItemDescriptor counter = field.Counter!;
        string units = field.IsList ? "elements" : "bytes";
        string cause =
            counter.Type == KlvType.SignedInteger && (long)Count < 0
                ? Invariant($"{counter.Name} is {(long)Count}, and {field.Name} cannot have a negative number of {units}")
                : Invariant($"{counter.Name} is {Count}, and so many {units} of {field.Name} do not fit");
        return Invariant($"The last {Unread} bytes of {finding.Set} cannot be read: {cause}");
    }
}

/// <summary>A BER length or tag takes more bytes than it needs.</summary>
internal readonly record struct PaddedLength : IFault
{
    public static KlvRule Rule { get; } = new("MISB3007", "A length or tag is not in its shortest form", KlvSeverity.Warning);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"{finding.Subject} has a length or tag that is not in its shortest form";
}

/// <summary>A local set holds a tag that its definition does not have.</summary>
internal readonly record struct UnknownItem(uint Tag) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3010", "The item is not in the definition", KlvSeverity.Warning);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => Invariant($"{finding.Set} defines no tag {Tag}");
}

/// <summary>A universal set holds a key that its definition does not have.</summary>
internal readonly record struct UnknownUniversalItem(SentKey Key) : IFault
{
    KlvRule IFault.Rule => UnknownItem.Rule;

    public string Describe(KlvFinding finding) => $"{finding.Set} defines no key {Key}";
}

/// <summary>An item that does not repeat occurs again.</summary>
internal readonly record struct RepeatedItem : IFault
{
    public static KlvRule Rule { get; } = new("MISB3011", "The item may occur only once", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"{finding.Item} occurs more than once";
}

/// <summary>A value has a size that its item does not allow. It can still be read if the surplus is leading zeros.</summary>
internal readonly record struct WrongWidth(int Size, bool IsStillRead = false) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3012", "The value has the wrong number of bytes", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        if (finding.Declared is { } rule)
        {
            return Invariant($"{finding.Item} has {Size} bytes, but must have {Bounds(rule.Min, rule.Max)}{Versions(rule)}");
        }

        KlvItemAttribute item = finding.Item!.Declared;
        string outcome = IsStillRead ? "; it is read without its leading zeros" : "";
        return Invariant($"{finding.Item} has {Size} bytes, but must have {Bounds(item.MinLength, item.MaxLength)}{outcome}");
    }
}

/// <summary>An item that has a fixed place lies elsewhere.</summary>
internal readonly record struct MisplacedItem(Misplacement How) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3013", "The item is out of place", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        How switch
        {
            Misplacement.NotFirst => $"{finding.Item} must be the first item",
            Misplacement.NotLast => $"{finding.Item} must be the last item; what follows it is not verified",
            _ => $"{finding.Item} does not belong in a nested set",
        };
}

internal enum Misplacement
{
    NotFirst,
    NotLast,
    Nested,
}

/// <summary>An item holds a set that lies deeper than the limit.</summary>
internal readonly record struct NestedTooDeeply(int Limit) : IFault
{
    public static KlvRule Rule { get; } = new("MISB3016", "Sets are nested too deeply", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => Invariant($"{finding.Item} lies more than {Limit} sets deep");
}

/// <summary>A value cannot be read or written, for a reason that a codec, the JSON reader or the writer puts in its own words.</summary>
internal readonly record struct InvalidValue : IFault
{
    public static KlvRule Rule { get; } = new("MISB2019", "The value cannot be read as its type", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    /// <summary>The finding whose message is the set or item, and then the reason.</summary>
    public static KlvFinding Because(object subject, string reason) =>
        KlvFinding.Of(subject, new InvalidValue()) with
        {
            GivenWords = reason,
        };

    public string Describe(KlvFinding finding) => $"{finding.Subject} {finding.GivenWords}";
}
