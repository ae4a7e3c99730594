using Misb.Carriage.Markings;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage;

/// <summary>
/// How something is marked under ST 0102, whatever carried it: marked, unmarked or unreadable. It owns its bytes and never changes.
/// </summary>
public sealed class SecurityMarking
{
    private readonly byte[]? _value;
    private readonly KlvForm _form;

    private SecurityMarking(MarkingState state) => State = state;

    private SecurityMarking(Classification classification, byte[] value, KlvForm form)
        : this(MarkingState.Marked)
    {
        Classification = classification;
        _value = value;
        _form = form;
        Parts = [this];
    }

    /// <summary>The answer where there is no Security set.</summary>
    public static SecurityMarking Unmarked { get; } = new(MarkingState.Unmarked);

    /// <summary>Whether there is a marking, and whether it can be read.</summary>
    public MarkingState State { get; }

    /// <summary>
    /// The highest classification. Null unless the state is <see cref="MarkingState.Marked"/>, and null never means unclassified.
    /// </summary>
    public Classification? Classification { get; private init; }

    /// <summary>The first set with that classification. It has no value unless the state is <see cref="MarkingState.Marked"/>.</summary>
    public SecurityDecoder Set =>
        _value is not null && SecurityDecoder.TryDecodeValue(_value, out SecurityDecoder set, out _, _form) ? set : default;

    /// <summary>
    /// A marking for each distinct set that could be read. Compartments and caveats are not merged, so each of these may add its own.
    /// </summary>
    public IReadOnlyList<SecurityMarking> Parts { get; private init; } = [];

    /// <summary>Why the state is <see cref="MarkingState.Unreadable"/>; otherwise null.</summary>
    public string? Reason { get; private init; }

    /// <summary>The highest classification that could be read, whatever else could not.</summary>
    internal Classification? AtLeast => Classification ?? Parts.Max(part => part.Classification);

    /// <summary>What tells one part from another.</summary>
    private (KlvForm Form, string Value) Identity => (_form, Convert.ToBase64String(_value!));

    /// <summary>Reads the marking of KLV: Security sets in either form, alone or nested in any shipped set.</summary>
    /// <param name="klv">Packets. Bytes that are not whole packets make the marking unreadable.</param>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public static SecurityMarking Read(ReadOnlySpan<byte> klv, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        List<SecurityMarking> found = [];
        foreach (ReadOnlySpan<byte> packet in new KlvReader(klv, fault => found.Add(Unreadable(fault.Message))))
        {
            found.AddRange(MarkingFinder.Find(packet, options).Select(set => set.Marking));
        }

        return Highest(found);
    }

    /// <summary>The highest of several markings. It is unreadable if any of them is, and unmarked only if all are.</summary>
    public static SecurityMarking Highest(IEnumerable<SecurityMarking> markings)
    {
        List<SecurityMarking> all = [.. markings];
        SecurityMarking[] parts = [.. all.SelectMany(marking => marking.Parts).DistinctBy(part => part.Identity)];
        if (all.Find(marking => marking.State == MarkingState.Unreadable) is { } unreadable)
        {
            return new SecurityMarking(MarkingState.Unreadable) { Reason = unreadable.Reason, Parts = parts };
        }

        if (parts.MaxBy(part => part.Classification) is not { } highest)
        {
            return Unmarked;
        }

        return new SecurityMarking(highest.Classification!.Value, highest._value!, highest._form) { Parts = parts };
    }

    /// <summary>The classification, or <c>unmarked</c>, or <c>unreadable</c> with the reason.</summary>
    public override string ToString() => Classification?.ToString() ?? (Reason is null ? "unmarked" : $"unreadable: {Reason}");

    /// <summary>Whether both are unreadable, both unmarked, or both made of the same sets.</summary>
    internal bool IsSameAs(SecurityMarking other) =>
        State == other.State && Parts.Count == other.Parts.Count && Parts.Zip(other.Parts, AreSameSet).All(isSame => isSame);

    internal static SecurityMarking Unreadable(string reason) => new(MarkingState.Unreadable) { Reason = reason };

    internal static SecurityMarking Of(scoped in KlvSet set) =>
        set.HasValue && new SecurityDecoder(set).Classification is { } classification
            ? new SecurityMarking(classification, set.Value.ToArray(), set.Form)
            : Unreadable("The Security set's classification is missing, undefined or contradicted.");

    private static bool AreSameSet(SecurityMarking one, SecurityMarking other) =>
        one._form == other._form && one._value.AsSpan().SequenceEqual(other._value);
}
