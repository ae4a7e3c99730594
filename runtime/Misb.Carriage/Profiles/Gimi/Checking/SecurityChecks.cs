namespace Misb.Carriage.Gimi;

/// <summary>Section 6.8: where the Security XML is, what it marks, and its roll-up.</summary>
internal static class SecurityChecks
{
    public static void Run(FileCheck check)
    {
        GimiFile file = check.File;
        if (file.SecurityItems.Count == 0 && (file.ClaimsSecurity || check.Options.RequireSecurity))
        {
            check.Break(82, 0, "The file has no Security XML, so its markings are unknown.");
        }

        foreach (GimiItem item in file.SecurityItems.Where(item => item is not { Scope: GimiScope.File, IsInItemData: true }))
        {
            Array.ForEach([78, 83], requirement =>
                check.Break(requirement, item, "holds the Security XML outside the 'idat' of the file-level 'meta' box")
            );
        }

        if (file.Security is not { } security)
        {
            return;
        }

        long offset = file.SecurityItems[0].DataOffset;
        security.Faults.ForEach(fault => check.Break(fault.Requirement, offset, fault.Message));
        CheckCoverage(check, security, offset);
        IEnumerable<string> levels = security
            .Content.Values.Append(security.FileMarking)
            .OfType<IsmMarking>()
            .Select(marking => marking.Classification);
        foreach (string level in levels.Except(check.Options.Policy.Levels))
        {
            check.Break(
                85,
                offset,
                $"{Quoted.Text(level)} is not a classification: expected one of {string.Join(", ", check.Options.Policy.Levels)}."
            );
        }

        foreach (GimiTrack track in file.Tracks)
        {
            RequireCover(
                check,
                89,
                offset,
                track.ToString(),
                file.GetMarking(track),
                track.Portions.Select(portion => security.GetMarking(portion.ContentId))
            );
        }

        RequireCover(check, 91, offset, "The file", security.FileMarking, security.Content.Values);
        CheckSharedSamples(check);
    }

    private static void CheckCoverage(FileCheck check, GimiSecurity security, long offset)
    {
        GimiFile file = check.File;

        // Regions are residual content and external items are out of scope; appendix C does not list the document itself.
        IEnumerable<GimiItem> items = file.Items.Where(item =>
            item is { ExternalLocation: null, Kind: not (GimiItemKind.Region or GimiItemKind.Security or GimiItemKind.ContentIds) }
        );
        List<(string? Id, string Subject)> primary =
        [
            .. items.Select(item => (item.ContentId, item.ToString())),
            .. file.Tracks.Where(track => track.ExternalLocation is null).Select(track => (track.ContentId, track.ToString())),
            .. file.Tracks.SelectMany(track =>
                track.Portions.Select(portion =>
                    ((string?)portion.ContentId, $"The portion of track {track.Id} from sample {portion.FirstSample}")
                )
            ),
        ];
        foreach ((_, string subject) in primary.Where(entry => entry.Id is null || !security.Listed.Contains(entry.Id)))
        {
            check.Break(87, offset, $"{subject} is not in the Security XML, so its marking is unknown.");
        }

        HashSet<string?> strays = [.. security.Listed];
        strays.ExceptWith(primary.Select(entry => entry.Id));
        strays.ExceptWith(file.AllItems.SelectMany(item => item.ComponentContentIds.Append(item.ContentId)));
        strays.ExceptWith(file.Tracks.SelectMany(track => track.ComponentContentIds.Append(track.ContentId)));
        strays.ExceptWith(strays.Count == 0 ? [] : file.Tracks.SelectMany(track => track.Samples).Select(sample => sample.ReadContentId()));
        foreach (string? id in strays)
        {
            check.Break(62, offset, $"The Security XML marks {Quoted.Text(id)}, which is no content of the file.");
        }
    }

    private static void RequireCover(
        FileCheck check,
        int requirement,
        long offset,
        string subject,
        IsmMarking? whole,
        IEnumerable<IsmMarking?> parts
    )
    {
        MarkingPolicy policy = check.Options.Policy;
        if (whole is null || !policy.Levels.Contains(whole.Classification))
        {
            return;
        }

        try
        {
            if (
                parts
                    .OfType<IsmMarking>()
                    .Distinct()
                    .FirstOrDefault(part => policy.Levels.Contains(part.Classification) && !policy.Covers(whole, part)) is
                { } higher
            )
            {
                check.Break(
                    requirement,
                    offset,
                    $"{subject} is marked {Quoted.Text(whole.ToString())}, below a part marked {Quoted.Text(higher.ToString())}."
                );
            }
        }
        catch (MarkingException refusal)
        {
            check.Break(requirement, offset, $"{subject} cannot be shown to be marked as high as its parts. {refusal.Message}");
        }
    }

    private static void CheckSharedSamples(FileCheck check)
    {
        GimiFile file = check.File;
        List<(long Offset, GimiItem Item)> pieces =
        [
            .. file
                .Items.Where(item => item.Kind == GimiItemKind.Image)
                .SelectMany(item => item.Extents?.Select(extent => (extent.Offset, item)) ?? [])
                .OrderBy(piece => piece.Offset),
        ];
        if (pieces.Count == 0)
        {
            return;
        }

        int next = 0;
        foreach (
            GimiSample sample in file
                .Tracks.Where(track => track.IsVisual)
                .SelectMany(track => track.Samples)
                .Where(sample => sample.IsAvailable)
                .OrderBy(sample => sample.Offset)
        )
        {
            for (; next < pieces.Count && pieces[next].Offset < sample.Offset + sample.Size; next++)
            {
                (long offset, GimiItem image) = pieces[next];
                if (
                    offset >= sample.Offset
                    && file.GetMarking(image) is { } own
                    && file.GetMarking(sample) is { } shared
                    && !own.Equals(shared)
                )
                {
                    check.Break(
                        90,
                        image,
                        $"is marked {Quoted.Text(own.ToString())}, but its data is sample {sample.Number} of track {sample.Track.Id}, marked {Quoted.Text(shared.ToString())}"
                    );
                }
            }
        }
    }
}
