using Misb.Klv.CompilerServices;
using static System.FormattableString;
using static Misb.Klv.Phrases;

namespace Misb.Klv.Faults;

// The faults in which items a set holds.

/// <summary>A set lacks items that it must have.</summary>
/// <param name="Bits">The <see cref="BitOf"/> of each one.</param>
internal readonly record struct MissingItem(ulong Bits) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2001", "A required item is missing", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    /// <summary>The last bit stands for its own item and all later ones, which cannot be told apart.</summary>
    private const int LastBit = 63;

    /// <summary>The bit of the item at an index of <see cref="KlvSetDescriptor.Demanded"/>.</summary>
    public static ulong BitOf(int index) => 1UL << Math.Min(index, LastBit);

    public bool IsWithin(MissingItem other) => (Bits & ~other.Bits) == 0;

    /// <summary>The missing items that have a bit to themselves.</summary>
    public IEnumerable<KlvItemDescriptor> ItemsOf(KlvSetDescriptor set)
    {
        ulong bits = Bits;
        return set.Demanded.Take(LastBit).Where((_, index) => (bits & BitOf(index)) != 0);
    }

    public string Describe(KlvFinding finding)
    {
        KlvSetDescriptor set = finding.Set!;
        List<string> names = [.. ItemsOf(set).Select(item => item.Name)];
        if ((Bits & BitOf(LastBit)) != 0)
        {
            names.Add(set.Demanded.Length > LastBit + 1 ? "later items" : set.Demanded[LastBit].Name);
        }

        return $"{set.Name} lacks the required {AllOf(names)}";
    }
}

/// <summary>An item, or the member of its enum with the value <paramref name="Member"/>, does not exist in the set's version.</summary>
internal readonly record struct NotInVersion(int Version, ulong? Member = null) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2013", "The stated version has no such item or value", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        if (Member is not { } value)
        {
            KlvRuleAttribute lifetime = finding.Declared!;
            return Invariant($"Version {Version} has no {finding.Item}; it exists {Versions(lifetime.Min, lifetime.Max)}");
        }

        KlvMemberAttribute member = finding.Item!.Enum!.Find(value)!;
        return Invariant($"Version {Version} has no {finding.Item} {member.Name}; it exists {Versions(member.Since, member.Until)}");
    }
}

/// <summary>An item, or the member of its enum with the value <paramref name="Member"/>, should no longer be sent.</summary>
internal readonly record struct Deprecated(ulong? Member) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2014", "The item or value is deprecated", KlvSeverity.Warning);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        if (Member is not { } value)
        {
            return $"{finding.Item} is deprecated";
        }

        KlvMemberAttribute member = finding.Item!.Enum!.Find(value)!;
        return $"{finding.Item} {member.Name} is deprecated: {member.Deprecated}";
    }
}

/// <summary>An item is forbidden where it is, or holds the word at <paramref name="WordIndex"/> of those that its rule forbids.</summary>
internal readonly record struct NotAllowed(int? WordIndex) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2015", "The item or word is not allowed here", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding)
    {
        KlvRuleAttribute rule = finding.Declared!;
        string word = WordIndex is { } index ? " " + Quoted(rule.Text[index]) : "";
        return $"{finding.Item}{word} is not allowed{Circumstances(rule)}";
    }
}

/// <summary>A list has, or a repeated item occurs, more or less often than its rule allows.</summary>
internal readonly record struct WrongCount(int Count) : IFault
{
    public static KlvRule Rule { get; } = new("MISB2016", "There are too many or too few elements", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) =>
        Invariant($"{finding.Item} has {Count} elements, but must have {Bounds(finding.Declared!.Min, finding.Declared.Max)}");
}

/// <summary>A field has other than the <paramref name="Stated"/> number of elements, or of bytes if it is no list.</summary>
internal readonly record struct MiscountedField(int Count, long Stated) : IFault
{
    KlvRule IFault.Rule => WrongCount.Rule;

    public string Describe(KlvFinding finding)
    {
        KlvItemDescriptor field = finding.Item!;
        string has = Invariant($"{field} has {Count} {(field.IsList ? "elements" : "bytes")}");
        return field.Counter is { } counter
            ? Invariant($"{has}, but {counter.Name} is {Stated}; an encoder that is given no {counter.Name} works it out")
            : Invariant($"{has}, but must have {Stated}");
    }
}

/// <summary>An item has length 0 where "unknown" is no answer.</summary>
internal readonly record struct ZeroLength : IFault
{
    public static KlvRule Rule { get; } = new("MISB3014", "The item may not be empty", KlvSeverity.Error);

    KlvRule IFault.Rule => Rule;

    public string Describe(KlvFinding finding) => $"{finding.Item} may not have zero length";
}
