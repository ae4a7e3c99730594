using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>Section 6.7: the Content IDs of items, tracks, samples and components.</summary>
internal static class IdentityChecks
{
    public static void Run(FileCheck check)
    {
        GimiFile file = check.File;
        foreach (GimiItem item in file.AllItems)
        {
            CheckItem(check, item);
        }

        foreach (
            ItemProperty property in file
                .Structure.Metas.Concat(file.AllItems.Select(item => item.Meta))
                .Distinct()
                .SelectMany(meta => meta.Properties)
        )
        {
            if ((property.IsContentId || property.IsComponentList) && !property.IsAssociated)
            {
                check.Break(62, property.Box.Offset, "A Content ID property is associated with no item.");
            }

            if (property.LacksTerminator)
            {
                check.Findings.Add(
                    new KlvFinding(
                        GimiRules.UnterminatedContentId,
                        property.Box.Offset,
                        $"The ItemContentID {Quoted.Text((string?)property.Value)} has no closing NUL."
                    )
                );
            }
        }

        foreach (GimiTrack track in file.Tracks)
        {
            CheckTrack(check, track);
        }
    }

    /// <summary>Why a track's one list or ID is not where it must be, if it is not.</summary>
    public static string? PlacementFault(List<GimiItem> items, string name) =>
        items switch
        {
            [] => $"has no {name}",
            [{ Scope: GimiScope.Track, IsInItemData: true }] => null,
            [_] => $"has its {name} outside the 'idat' of the track's own 'meta' box",
            _ => $"has more than one {name}",
        };

    private static void CheckItem(FileCheck check, GimiItem item)
    {
        if (item.Kind == GimiItemKind.ContentIds)
        {
            if (item.Track is null)
            {
                check.Break(62, item, "holds Content IDs of a track, but is in no track");
            }

            return;
        }

        // A fragment may repeat an item unchanged, and then repeats its ID.
        int requirement = item.Kind switch
        {
            GimiItemKind.Image => 63,
            GimiItemKind.Region => 65,
            _ => 64,
        };
        check.RequireContentId(item.ContentId, requirement, item.Entry.Offset, item.ToString(), mayRepeat: item.Meta.Fragment > 0);
        if (item.Properties.Count(property => property.IsContentId) > 1)
        {
            check.Break(requirement, item, "has more than one Content ID");
        }

        if (item.Coding is not { IsDerived: false } coding)
        {
            return;
        }

        int lists = item.Properties.Count(property => property.IsComponentList);
        if (lists != 1)
        {
            check.Break(74, item, $"has {lists} ItemComponentContentID properties, not one");
        }
        else if (item.Scope != GimiScope.File)
        {
            check.Break(74, item, "has its component Content IDs outside the file-level 'meta' box");
        }

        CheckComponents(check, 73, item.ComponentContentIds, coding, item.Entry.Offset, item.ToString());
    }

    private static void CheckTrack(FileCheck check, GimiTrack track)
    {
        if (PlacementFault(TrackIdentity.ItemsOf(track, GimiNames.TrackContentId), "TrackContentID") is { } fault)
        {
            check.Break(66, track, fault);
        }
        else
        {
            check.RequireContentId(track.ContentId, 66, track.Box.Offset, track.ToString());
        }

        if (track.Coding is { } coding)
        {
            if (PlacementFault(TrackIdentity.ItemsOf(track, GimiNames.TrackComponentList), "TrackComponentContentIDList") is { } listFault)
            {
                check.Break(76, track, listFault);
            }

            CheckComponents(check, 75, track.ComponentContentIds, coding, track.Box.Offset, track.ToString());
        }

        if (track.IsVisual || track.Handler == "meta")
        {
            int requirement = track.IsVisual && track.Kind != GimiTrackKind.SupplementalArray ? 71 : 72;
            check.EachSample(track, sample => check.TakeContentId(sample.ReadContentId(), requirement));
        }
    }

    private static void CheckComponents(
        FileCheck check,
        int requirement,
        IReadOnlyList<string> ids,
        ImageCoding coding,
        long offset,
        string subject
    )
    {
        if (ids.Count == 0 || ids.Count != (coding.ComponentCount ?? ids.Count))
        {
            check.Break(
                requirement,
                offset,
                $"{subject} has {ids.Count} component Content IDs for {(object?)coding.ComponentCount ?? "its"} components."
            );
        }

        // The first fault is enough, and keeps the check linear where many items share one long list.
        if (ids.Select(id => check.TakeContentId(id, requirement)).FirstOrDefault(result => result is not null) is var (rule, fault))
        {
            check.Findings.Add(new KlvFinding(rule, offset, $"{subject} has a component that {fault}."));
        }
    }
}
