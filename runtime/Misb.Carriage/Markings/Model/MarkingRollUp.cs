using System.Collections.Immutable;
using Misb.Carriage.Gimi;

namespace Misb.Carriage.Markings;

/// <summary>The one roll-up: the highest level, every control, and release only where all parts allow it.</summary>
internal static class MarkingRollUp
{
    public static Marking Of(IEnumerable<Marking> markings)
    {
        List<Marking> parts = [.. markings.Where(marking => marking.State != MarkingState.Unmarked).Distinct()];
        if (parts.Count <= 1)
        {
            return parts.FirstOrDefault() ?? Marking.Unmarked;
        }

        var whole = new Marking(MarkingState.Marked, Merge(parts));
        if (parts.Find(part => part.State == MarkingState.Unreadable) is { } unreadable)
        {
            return Marking.Unreadable(unreadable.Reason!, whole);
        }

        return parts.TrueForAll(whole.IsAsHighAs) ? whole : Marking.Unreadable("The classifications cannot be ordered.", whole);
    }

    /// <summary>Release to nobody. An unclassified marking with no control needs an empty list to say that.</summary>
    public static Release ToNobody(MarkingParts parts) =>
        new() { HasList = parts is { IsClassified: false, Controls.IsEmpty: true, Release.IsStated: true } };

    private static MarkingParts Merge(List<Marking> markings)
    {
        List<MarkingParts> all = markings.ConvertAll(marking => marking.Parts);
        List<MarkingParts> limiting = [.. markings.Where(marking => marking.LimitsRelease).Select(marking => marking.Parts)];
        List<MarkingParts> owning = limiting.Exists(part => !part.Owners.IsEmpty) ? limiting : all;
        ImmutableArray<string> owners = Unite(owning, part => part.Owners);
        var whole = new MarkingParts
        {
            Level = all.Select(part => part.Level).Aggregate(Higher),
            Owners = owners,
            IsJoint = owning.Exists(part => part.IsJoint && part.Owners.Length == owners.Length),
            Controls = ControlsOf(all),
            Details = DetailsOf(all),
            Notices = Unite(all, part => part.Notices),
            Kept = Unite(all, part => part.Kept),
            Unmapped = Unite(all, part => part.Unmapped),
        };

        // ISM-ID-00303: the whole has ORCON-USGOV only if every part with ORCON does.
        if (all.Exists(part => part.HasStrictOrcon))
        {
            whole = whole.WithoutUsGov();
        }

        return limiting.Count == 0 ? whole : whole with { Release = ReleaseOf(whole, limiting) };
    }

    private static MarkingLevel? Higher(MarkingLevel? one, MarkingLevel? other) =>
        other is null || one?.IsAtLeast(other) == true ? one : other;

    private static ImmutableArray<Control> ControlsOf(List<MarkingParts> parts)
    {
        bool isClassified = parts.Exists(part => part.IsClassified);
        ImmutableArray<Control> controls = Unite(parts, part =>
            isClassified && !part.IsClassified ? part.Controls.RemoveAll(control => control.YieldsToClassification) : part.Controls
        );

        // A programme that one part names with its authority need not be named again without.
        IEnumerable<Control> programmes = controls.Where(control => control.Kind == Ism.SarIdentifier);
        return [.. controls.Except(programmes.SelectMany(programme => programme.Implied()))];
    }

    private static Release ReleaseOf(MarkingParts whole, List<MarkingParts> limiting)
    {
        if (whole.Controls.Contains(Control.NoForeign))
        {
            return Release.Unstated;
        }

        Release common = Release.Common(limiting.ConvertAll(part => part.Release));
        return common.IsStated ? common : ToNobody(whole with { Release = new Release { HasList = true } });
    }

    /// <summary>A classified part without a date is never declassified by date, so neither is the whole.</summary>
    private static ImmutableArray<MarkingDetail> DetailsOf(List<MarkingParts> parts)
    {
        ImmutableArray<MarkingDetail> details = Unite(parts, part => part.Details);
        bool isUndated = parts.Exists(part => part.IsClassified && !part.ValuesOf(Ism.DeclassDate).Any());
        return isUndated ? details.RemoveAll(detail => detail.Name == Ism.DeclassDate) : details;
    }

    private static ImmutableArray<T> Unite<T>(List<MarkingParts> parts, Func<MarkingParts, ImmutableArray<T>> list) =>
        [.. parts.SelectMany(part => list(part)).Distinct()];
}
