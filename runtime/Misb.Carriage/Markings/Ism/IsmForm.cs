using System.Collections.Immutable;
using Misb.Carriage.Markings;
using Misb.St0102;

namespace Misb.Carriage.Gimi;

/// <summary>Says a marking as ISM's rules want it said. The result covers the marking, and has no fact that the marking lacks.</summary>
/// <param name="changes">Receives what a reader might miss, in words that follow the name of the marking.</param>
internal sealed class IsmForm(ICollection<string>? changes = null)
{
    /// <summary>The attributes that only a classified marking may have, and the ST 0102 elements that name their notices.</summary>
    private static readonly Dictionary<string, string> AuthorityElements = new()
    {
        [Ism.ClassifiedBy] = nameof(SecurityItem.ClassifiedBy),
        [Ism.DerivedFrom] = nameof(SecurityItem.DerivedFrom),
        [Ism.ClassificationReason] = nameof(SecurityItem.ClassificationReason),
        [Ism.DeclassDate] = nameof(SecurityItem.DeclassificationDate),
    };

    public MarkingParts Of(MarkingParts parts)
    {
        // Most of ISM's rules bind only what the USA owns.
        if (parts.Owners.Contains(Ism.Usa))
        {
            return WithAuthorities(WithRelease(WithControls(parts)));
        }

        if (parts.IsJoint)
        {
            changes?.Add("is written with several owners but not as joint, which ISM allows only with the USA");
        }

        return WithoutContradiction(parts) with
        {
            IsJoint = false,
        };
    }

    private static MarkingParts AsNotices(MarkingParts parts, params string[] names)
    {
        List<MarkingDetail> moved = [.. parts.Details.Where(detail => names.Contains(detail.Name))];
        return parts with
        {
            Details = parts.Details.RemoveRange(moved),
            Kept = [.. parts.Kept.Union(moved.Select(detail => new KeptText(AuthorityElements[detail.Name], detail.Value)))],
        };
    }

    private static MarkingParts WithAuthorities(MarkingParts parts)
    {
        if (!parts.IsClassified)
        {
            return AsNotices(parts, [.. AuthorityElements.Keys]);
        }

        if (!parts.ValuesOf(Ism.DerivedFrom).Any())
        {
            return parts;
        }

        // Who classifies from a source does so derivatively, and the source gives the reason.
        IEnumerable<MarkingDetail> details = parts.Details.Select(detail =>
            detail.Name == Ism.ClassifiedBy ? detail with { Name = Ism.DerivativelyClassifiedBy } : detail
        );
        return AsNotices(parts with { Details = [.. details.Distinct()] }, Ism.ClassificationReason);
    }

    private MarkingParts WithControls(MarkingParts stated)
    {
        MarkingParts parts = stated.IsClassified
            ? stated with
            {
                Controls = [.. stated.Controls.SelectMany(own => own.Halves()).Distinct()],
            }
            : stated;
        ImmutableArray<Control> superseded = [.. parts.Controls.Where(control => parts.IsClassified && control.YieldsToClassification)];
        foreach (Control control in superseded)
        {
            string words = IsmVocabulary.Find(control.Kind, control.Code)!.Banner;
            changes?.Add($"is written without {words}, which ISM allows only on what is unclassified");
        }

        IEnumerable<Control> parents = parts.Controls.SelectMany(control => control.Parents().Select(code => control with { Code = code }));
        return parts with { Controls = [.. parts.Controls.Except(superseded).Union(parents)] };
    }

    private MarkingParts WithoutContradiction(MarkingParts parts)
    {
        if (!parts.Controls.Contains(Control.NoForeign) || !Ism.PermissionsOf(parts.Release).Any())
        {
            return parts;
        }

        changes?.Add("both forbids and allows foreign release, so it is written as NOFORN alone");
        return parts with { Release = Release.Unstated };
    }

    private MarkingParts WithRelease(MarkingParts stated)
    {
        MarkingParts parts = WithoutContradiction(stated).WithOwnerOnlyAsNoForeign();
        Release release = parts.Release;
        if (parts.IsJoint && !parts.Controls.Contains(Control.NoForeign))
        {
            // Joint owners have the content already, and ISM wants them listed.
            return parts with { Release = release with { HasList = true } };
        }

        if (!release.HasList || parts.Owners.Length > 1 || !release.Beyond(parts.Owners).Recipients.IsEmpty)
        {
            return parts;
        }

        // ISM has no list of the owner alone. With no list, a marking that restricts anything releases to nobody.
        Release unlisted = release with { HasList = false, IsEyesOnly = false, Recipients = [] };
        return parts with { Release = unlisted };
    }
}
