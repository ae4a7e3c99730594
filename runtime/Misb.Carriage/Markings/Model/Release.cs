using System.Collections.Immutable;

namespace Misb.Carriage.Markings;

/// <summary>What a marking permits. Countries are three-letter codes, whatever method the input named them by.</summary>
internal sealed record Release
{
    /// <summary>No list and no permission. That is release to nobody, unless the marking restricts nothing at all.</summary>
    public static readonly Release Unstated = new();

    /// <summary>Whether there is a list of recipients, even one that names nobody but the owner.</summary>
    public bool HasList { get; init; }

    public ImmutableArray<string> Recipients { get; init; } = [];

    /// <summary>Those who may be shown the content, but not given it.</summary>
    public ImmutableArray<string> Viewers { get; init; } = [];

    /// <summary>A list that is not understood. It may release to anyone, so it is no wider only than the same text.</summary>
    public string? OtherList { get; init; }

    /// <summary>Whether the list is written as EYES ONLY.</summary>
    public bool IsEyesOnly { get; init; }

    /// <summary>Whether a disclosure official may release further (RELIDO).</summary>
    public bool OfficialMayRelease { get; init; }

    public bool IsStated => HasList || !Viewers.IsEmpty || OtherList is not null || OfficialMayRelease;

    public IEnumerable<string> Audience => Recipients.Union(Viewers);

    /// <summary>What all of them permit.</summary>
    public static Release Common(IReadOnlyList<Release> parts)
    {
        ImmutableArray<string> recipients = Intersect(parts.Select(part => part.Recipients.AsEnumerable()));
        bool hasList = parts.All(part => part.HasList);
        return new Release
        {
            HasList = hasList,
            Recipients = recipients,
            Viewers = [.. Intersect(parts.Select(part => part.Audience)).Except(recipients)],
            OtherList = parts.All(part => part.OtherList == parts[0].OtherList) ? parts[0].OtherList : null,
            IsEyesOnly = hasList && parts.All(part => part.IsEyesOnly),
            OfficialMayRelease = parts.All(part => part.OfficialMayRelease),
        };
    }

    /// <summary>The same without the owners, who have the content whether or not a list names them.</summary>
    public Release Beyond(ImmutableArray<string> owners) =>
        this with
        {
            Recipients = Recipients.RemoveRange(owners),
            Viewers = Viewers.RemoveRange(owners),
        };

    public bool IsNoWiderThan(Release other) =>
        Recipients.All(other.Recipients.Contains)
        && Viewers.All(other.Audience.Contains)
        && (OtherList is null || OtherList == other.OtherList)
        && (!OfficialMayRelease || other.OfficialMayRelease);

    public bool Equals(Release? other) =>
        other is not null
        && (HasList, IsEyesOnly) == (other.HasList, other.IsEyesOnly)
        && IsNoWiderThan(other)
        && other.IsNoWiderThan(this);

    public override int GetHashCode() => HashCode.Combine(HasList, Recipients.Length);

    private static ImmutableArray<string> Intersect(IEnumerable<IEnumerable<string>> lists) =>
        lists.Select(list => list.ToImmutableArray()).Aggregate((common, next) => [.. common.Intersect(next)]);
}
