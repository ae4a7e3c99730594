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
    private Marking? _marking;

    private SecurityMarking(MarkingState state) => State = state;

    private SecurityMarking(Classification? classification, byte[]? value, KlvForm form)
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

    /// <summary>
    /// The first set with that classification. It has no value unless the state is <see cref="MarkingState.Marked"/>, or if only the
    /// Security XML of a GIMI file gives that classification.
    /// </summary>
    public SecurityDecoder Set =>
        _value is not null && SecurityDecoder.TryDecodeValue(_value, out SecurityDecoder set, out _, _form) ? set : default;

    /// <summary>
    /// A marking for each distinct set that could be read. Compartments and caveats are not merged, so each of these may add its own.
    /// </summary>
    public IReadOnlyList<SecurityMarking> Parts { get; private init; } = [];

    /// <summary>Why the state is <see cref="MarkingState.Unreadable"/>; otherwise null.</summary>
    public string? Reason { get; private init; }

    /// <summary>The highest classification that could be read, whatever else could not.</summary>
    internal Classification? AtLeast => Value.AtLeast;

    /// <summary>The marking that this is a view of.</summary>
    internal Marking Value => _marking ??= RollUp();

    /// <summary>What tells one part from another.</summary>
    internal (KlvForm Form, string Value) Identity => (_form, Convert.ToBase64String(_value!));

    /// <summary>The bytes of its sets.</summary>
    internal long Size => Parts.Sum(part => (long)part._value!.Length);

    /// <summary>Whether its version of ST 0102 says how often it must be sent, as they do from version 10.</summary>
    internal bool HasOwnRepetitionRule => _value is not null && Set.Version >= 10;

    /// <summary>How often it must be sent: by its version of ST 0102, or else by STANAG 4609.</summary>
    internal int RepetitionSeconds => HasOwnRepetitionRule ? 30 : 60;

    /// <summary>What a container says beside the sets.</summary>
    private Marking OfContainer { get; init; } = Marking.Unmarked;

    /// <summary>Reads the marking of KLV: Security sets in either form, alone or nested in any shipped set.</summary>
    /// <param name="klv">Packets. Bytes that are not whole packets make the marking unreadable.</param>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public static SecurityMarking Read(ReadOnlySpan<byte> klv, KlvDecodeOptions options = KlvDecodeOptions.None) =>
        Read(klv, Standards.StandardSets.Catalog, options);

    /// <summary>Reads the marking of KLV: Security sets in either form, alone or nested in any set of a catalogue.</summary>
    /// <param name="klv">Packets. Bytes that are not whole packets make the marking unreadable.</param>
    /// <param name="catalog">The sets that are known.</param>
    /// <param name="options">A packet with a wrong checksum makes the marking unreadable, unless this says to ignore checksums.</param>
    public static SecurityMarking Read(ReadOnlySpan<byte> klv, KlvCatalog catalog, KlvDecodeOptions options = KlvDecodeOptions.None)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        List<SecurityMarking> found = [];
        foreach (ReadOnlySpan<byte> packet in new KlvReader(klv, fault => found.Add(Unreadable(fault.Message))))
        {
            found.AddRange(MarkingFinder.Find(packet, options, catalog).Select(set => set.Marking));
        }

        return Highest(found);
    }

    /// <summary>The highest of several markings. It is unreadable if any of them is, and unmarked only if all are.</summary>
    public static SecurityMarking Highest(IEnumerable<SecurityMarking> markings)
    {
        List<SecurityMarking> all = [.. markings.Where(marking => marking.State != MarkingState.Unmarked)];
        if (all.Count <= 1)
        {
            return all.FirstOrDefault(Unmarked);
        }

        SecurityMarking[] parts = [.. all.SelectMany(marking => marking.Parts).DistinctBy(part => part.Identity)];
        string? reason = all.Find(marking => marking.State == MarkingState.Unreadable)?.Reason;
        return Combine(parts, reason, Marking.RollUp(all.Select(marking => marking.OfContainer)));
    }

    /// <summary>The classification, or <c>unmarked</c>, or <c>unreadable</c> with the reason.</summary>
    public override string ToString() => Classification?.ToString() ?? (Reason is null ? "unmarked" : $"unreadable: {Reason}");

    /// <summary>Whether both are unreadable, both unmarked, or both made of the same sets.</summary>
    internal bool IsSameAs(SecurityMarking other) =>
        this == other
        || (
            State == other.State
            && OfContainer.Equals(other.OfContainer)
            && Parts.Count == other.Parts.Count
            && Parts.Zip(other.Parts, AreSameSet).All(isSame => isSame)
        );

    /// <summary>This, rolled up with what a container says.</summary>
    internal SecurityMarking With(Marking ofContainer) =>
        ofContainer.State == MarkingState.Unmarked ? this : Combine(Parts, Reason, Marking.RollUp([OfContainer, ofContainer]));

    internal static SecurityMarking Unreadable(string reason) => new(MarkingState.Unreadable) { Reason = reason };

    /// <inheritdoc cref="SecuritySetReader.Read"/>
    internal static SecurityMarking Of(scoped in KlvSet set, scoped in KlvSet extended = default)
    {
        Marking value = SecuritySetReader.Read(set, extended);
        if (!set.HasValue || new SecurityDecoder(set).Classification is not { } classification)
        {
            // Its controls, and the higher of two classifications, still say what it is at least.
            return Combine([], "The Security set's classification is missing, undefined or contradicted.", value);
        }

        var part = new SecurityMarking(classification, set.Value.ToArray(), set.Form) { _marking = value };
        return value.State == MarkingState.Unreadable ? Combine([part], value.Reason, Marking.Unmarked) : part;
    }

    private static SecurityMarking Combine(IReadOnlyList<SecurityMarking> parts, string? reason, Marking ofContainer)
    {
        if ((reason ?? ofContainer.Reason) is { } why)
        {
            return new SecurityMarking(MarkingState.Unreadable)
            {
                Reason = why,
                Parts = parts,
                OfContainer = ofContainer,
            };
        }

        SecurityMarking? highest = parts.MaxBy(part => part.Classification);
        return highest is null || ofContainer.AtLeast > highest.Classification
            ? new SecurityMarking(ofContainer.AtLeast, value: null, KlvForm.Local) { Parts = parts, OfContainer = ofContainer }
            : new SecurityMarking(highest.Classification, highest._value, highest._form) { Parts = parts, OfContainer = ofContainer };
    }

    private Marking RollUp()
    {
        var known = Marking.RollUp([OfContainer, .. Parts.Select(part => part.Value)]);
        return Reason is null ? known : Marking.Unreadable(Reason, known);
    }

    private static bool AreSameSet(SecurityMarking one, SecurityMarking other) =>
        one._form == other._form && one._value.AsSpan().SequenceEqual(other._value);
}
