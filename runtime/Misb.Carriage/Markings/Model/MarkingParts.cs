using System.Collections.Immutable;
using Misb.Carriage.Gimi;

namespace Misb.Carriage.Markings;

/// <summary>What a marking says that restricts nothing, such as who classified it.</summary>
/// <param name="Name">Its ISM attribute.</param>
/// <param name="Value">The attribute's value.</param>
internal sealed record MarkingDetail(string Name, string Value);

/// <summary>Text of an ST 0102 element that ISM has no attribute for, and so keeps in a notice.</summary>
internal sealed record KeptText(string Element, string Text)
{
    public const string NoticePrefix = "ST 0102 ";
}

/// <summary>All that could be read of a marking. No list holds an entry twice.</summary>
internal sealed record MarkingParts
{
    public MarkingLevel? Level { get; init; }

    public ImmutableArray<string> Owners { get; init; } = [];

    public bool IsJoint { get; init; }

    public ImmutableArray<Control> Controls { get; init; } = [];

    public Release Release { get; init; } = Release.Unstated;

    public ImmutableArray<MarkingDetail> Details { get; init; } = [];

    public ImmutableArray<IsmNotice> Notices { get; init; } = [];

    public ImmutableArray<KeptText> Kept { get; init; } = [];

    /// <summary>What ISM has no code for, and why.</summary>
    public ImmutableArray<string> Unmapped { get; init; } = [];

    public bool IsClassified => Level is { IsClassified: true };

    /// <summary>Whether it has ORCON without the leave that ORCON-USGOV gives.</summary>
    public bool HasStrictOrcon => Controls.Contains(Control.Orcon) && !Controls.Contains(Control.OrconUsGov);

    public IEnumerable<string> CodesOf(string kind) => Controls.Where(control => control.Kind == kind).Select(control => control.Code);

    public IEnumerable<string> ValuesOf(string name) => Details.Where(detail => detail.Name == name).Select(detail => detail.Value);

    /// <summary>
    /// An unclassified marking that releases to its owner, the USA, and to nobody else means NOFORN, and ISM has no other way to say it.
    /// </summary>
    public MarkingParts WithOwnerOnlyAsNoForeign()
    {
        bool isOwnerOnly = Release.HasList && Release.Beyond(Owners).IsNoWiderThan(Release.Unstated);
        return isOwnerOnly && !IsClassified && Owners is [Ism.Usa]
            ? this with
            {
                Release = Release.Unstated,
                Controls = [.. Controls.Union([Control.NoForeign])],
            }
            : this;
    }

    /// <summary>The same with ORCON in the place of ORCON-USGOV.</summary>
    public MarkingParts WithoutUsGov() =>
        this with
        {
            Controls = [.. Controls.Select(control => control == Control.OrconUsGov ? Control.Orcon : control).Distinct()],
        };

    /// <summary>The order of a list does not count.</summary>
    public bool Equals(MarkingParts? other) =>
        other is not null
        && (Level?.Code, IsJoint, Release) == (other.Level?.Code, other.IsJoint, other.Release)
        && AreSame(Owners, other.Owners)
        && AreSame(Controls, other.Controls)
        && AreSame(Details, other.Details)
        && AreSame(Notices, other.Notices)
        && AreSame(Kept, other.Kept);

    public override int GetHashCode() => HashCode.Combine(Level?.Code, Release, HashOf(Controls), HashOf(Details), HashOf(Kept));

    private static bool AreSame<T>(ImmutableArray<T> one, ImmutableArray<T> other) =>
        one.Length == other.Length && (one.SequenceEqual(other) || !one.Except(other).Any());

    private static int HashOf<T>(ImmutableArray<T> list)
        where T : notnull => list.Aggregate(0, (hash, entry) => hash ^ entry.GetHashCode());
}
