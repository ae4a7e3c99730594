using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>A Security set in a packet, damage where one may be, or a marking of another kind.</summary>
/// <param name="Path">The items that lead to it from the packet; empty if it is the packet.</param>
/// <param name="Value">Its items, if they were found. With a fault they cannot be trusted.</param>
/// <param name="Form">The form of the items.</param>
/// <param name="Fault">Why it cannot be read.</param>
internal sealed record FoundSet(string Path, byte[]? Value, KlvForm Form, string? Fault)
{
    /// <summary>Whether there is only damage that could hide a set, and no sign of one.</summary>
    public bool IsSuspected { get; init; }

    /// <summary>Whether it is a marking of another kind than ST 0102, which no Security set replaces.</summary>
    public bool IsForeign { get; init; }

    /// <summary>The set that it was found as, which may extend the Security set.</summary>
    public KlvSetDescriptor Descriptor { get; init; } = SecurityDecoder.Descriptor;

    // Not public: a record prints its public properties, and a view cannot be boxed.
    internal KlvSet Set => ReadAs(SecurityDecoder.Descriptor);

    public SecurityMarking Marking => Fault is null ? Claimed : SecurityMarking.Unreadable(Fault);

    /// <summary>What its items say, whether or not they can be trusted.</summary>
    public SecurityMarking Claimed =>
        SecurityMarking.Of(Set, extended: Descriptor == SecurityDecoder.Descriptor ? default : ReadAs(Descriptor));

    /// <summary>Whether two packets hold the same.</summary>
    public static bool AreSame(FoundSet[] these, FoundSet[] those) =>
        AgreeInPairs(these, those, (one, other) => one.IsLike(other) && one.Fault == other.Fault);

    /// <summary>Whether two packets hold the same, but for the words of their faults.</summary>
    public static bool AreAlike(FoundSet[] these, FoundSet[] those) => AgreeInPairs(these, those, (one, other) => one.IsLike(other));

    public bool HasItemsOf(FoundSet other) =>
        Descriptor == other.Descriptor
        && Form == other.Form
        && (Value is null) == (other.Value is null)
        && Value.AsSpan().SequenceEqual(other.Value);

    private static bool AgreeInPairs(FoundSet[] these, FoundSet[] those, Func<FoundSet, FoundSet, bool> agree)
    {
        bool allAgree = these.Length == those.Length;
        for (int i = 0; allAgree && i < these.Length; i++)
        {
            allAgree = agree(these[i], those[i]);
        }

        return allAgree;
    }

    private bool IsLike(FoundSet other) =>
        Path == other.Path
        && (Fault is null) == (other.Fault is null)
        && IsSuspected == other.IsSuspected
        && IsForeign == other.IsForeign
        && HasItemsOf(other);

    private KlvSet ReadAs(KlvSetDescriptor descriptor) =>
        Value is not null && KlvSet.TryDecodeValue(descriptor, Value, out KlvSet set, out _, Form) ? set : default;
}
