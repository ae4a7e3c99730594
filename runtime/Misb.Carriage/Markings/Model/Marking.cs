using Misb.Carriage.Gimi;
using Misb.Klv;
using Misb.St0102;

namespace Misb.Carriage.Markings;

/// <summary>A security marking, whatever it came from. It is immutable, and equal to any that says the same.</summary>
internal sealed class Marking : IEquatable<Marking>
{
    private readonly int _hash;
    private string? _banner;
    private HashSet<Control>? _held;

    internal Marking(MarkingState state, MarkingParts parts, string? reason = null)
    {
        State = state;
        Parts = parts;
        Reason = reason;
        _hash = HashCode.Combine(state, parts);
    }

    public static Marking Unmarked { get; } = new(MarkingState.Unmarked, new MarkingParts());

    public MarkingState State { get; }

    /// <summary>Why it is unreadable; otherwise null. It does not count in comparisons.</summary>
    public string? Reason { get; }

    /// <summary>What it says, or if it is unreadable, what it is at least.</summary>
    public MarkingParts Parts { get; }

    /// <summary>The highest classification that could be read, whatever else could not.</summary>
    public Classification? AtLeast => Parts.Level?.Standard;

    /// <summary>What keeps <see cref="ToIsm"/> from giving the whole marking, each as a clause. Empty if nothing does.</summary>
    public IReadOnlyList<string> Unmapped => Reason is null ? Parts.Unmapped : [Reason.TrimEnd('.'), .. Parts.Unmapped];

    /// <summary>Only an unclassified marking that says nothing more lets its content go wherever the rest of a whole may.</summary>
    public bool LimitsRelease =>
        State == MarkingState.Unreadable || Parts.IsClassified || !Parts.Controls.IsEmpty || Parts.Release.IsStated;

    private HashSet<Control> Held => _held ??= [.. Parts.Controls, .. Parts.Controls.SelectMany(control => control.Implied())];

    /// <summary>A marking that damage hides. It releases to nobody, since what is hidden may have narrowed any list.</summary>
    public static Marking Unreadable(string reason, Marking? atLeast = null)
    {
        MarkingParts known = (atLeast ?? Unmarked).Parts.WithoutUsGov();
        return new Marking(MarkingState.Unreadable, known with { Release = MarkingRollUp.ToNobody(known) }, reason);
    }

    /// <summary>The marking of a Security set, or of a set that extends it. Its links are no part of it.</summary>
    public static Marking Of(scoped in KlvSet security) => SecuritySetReader.Read(security);

    /// <summary>The marking that ISM attributes give. It is unreadable if its level is not one of ST 0102's.</summary>
    public static Marking Of(IsmMarking marking) => Of(marking, MarkingLevel.StandardScale);

    /// <summary>The same, with a policy's own levels, lowest first.</summary>
    public static Marking Of(IsmMarking marking, IReadOnlyList<string> levels) => IsmReader.Read(marking, levels);

    /// <summary>
    /// The marking of a whole, which covers each marked part. It is unreadable if any part is, and unmarked only if all are.
    /// </summary>
    public static Marking RollUp(params IEnumerable<Marking> parts) => MarkingRollUp.Of(parts);

    /// <summary>
    /// Whether it is classified as high as the other, has all its controls, and releases to nobody that the other does not.
    /// A value that is unmarked or unreadable is covered only by one in the same state.
    /// </summary>
    public bool Covers(Marking other)
    {
        if (ReferenceEquals(this, other))
        {
            return true;
        }

        bool isComparable = other.State == MarkingState.Marked || other.State == State;
        return isComparable && IsAsHighAs(other) && HasControlsOf(other) && ReleasesNoWiderThan(other) && NamesOwnersOf(other);
    }

    public bool IsAsHighAs(Marking other) => other.Parts.Level is not { } level || Parts.Level?.IsAtLeast(level) == true;

    public bool Has(Control control) =>
        Held.Contains(control)
        || (control == Control.OrconUsGov && Parts.HasStrictOrcon)
        || (
            Parts.IsClassified
            && (control.YieldsToClassification || (control.Halves() is [var first, var second] && Has(first) && Has(second)))
        );

    /// <summary>The marking as ISM, in the form that ISM's rules ask for as far as the input allows. Nothing is invented.</summary>
    /// <param name="given">The user's marking, for a level or owner that is missing. It is not rolled up into the result.</param>
    /// <param name="warnings">Receives a sentence for each thing that was changed, or that ISM demands and neither marking has.</param>
    /// <returns>Text with no ISM code is in its notices, which <see cref="Of(IsmMarking)"/> reads as controls again.</returns>
    /// <exception cref="MarkingException">Neither marking has a level and an owner.</exception>
    public IsmMarking ToIsm(IsmMarking? given = null, ICollection<string>? warnings = null) => IsmMapper.Map(this, given, warnings);

    public bool Equals(Marking? other) =>
        ReferenceEquals(this, other) || (other is not null && _hash == other._hash && State == other.State && Parts == other.Parts);

    public override bool Equals(object? obj) => Equals(obj as Marking);

    public override int GetHashCode() => _hash;

    /// <summary>The banner. It holds no control character.</summary>
    public override string ToString() => _banner ??= BannerLine.Of(this);

    private bool HasControlsOf(Marking other) => other.Parts.Controls.All(Has) && (Parts.HasStrictOrcon || !other.Parts.HasStrictOrcon);

    private bool ReleasesNoWiderThan(Marking other) =>
        !other.LimitsRelease
        || (LimitsRelease && Parts.Release.Beyond(Parts.Owners).IsNoWiderThan(other.Parts.Release.Beyond(other.Parts.Owners)));

    /// <summary>One country's SECRET is not another's, so a whole names each owner of a classified part, at least as a source.</summary>
    private bool NamesOwnersOf(Marking other) =>
        !other.Parts.IsClassified
        || other.Parts.Owners.All(owner => Parts.Owners.Contains(owner) || Parts.CodesOf(Ism.OpenSources).Contains(owner))
        || Parts.CodesOf(Ism.ProtectedSources).Any();
}
