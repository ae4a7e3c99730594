namespace Misb.Carriage.Gimi;

/// <summary>Section 6.1: the brands, and what they demand of the boxes.</summary>
internal static class BrandChecks
{
    public static void Run(FileCheck check)
    {
        GimiFile file = check.File;
        List<GimiItem> images = [.. file.Items.Where(item => item is { Coding: not null, Scope: GimiScope.File })];
        List<GimiTrack> sequences = [.. file.Tracks.Where(track => track.Handler == "pict")];
        Require(1, "geo1", file.CompatibleBrands.Contains("geo1"), "so it is not a GIMI file");
        Require(3, "unif", file.CompatibleBrands.Contains("unif"), "which every GIMI file needs");
        Require(
            6,
            "mif2",
            file.HasBrand("mif2") || !images.Exists(item => item.Kind == GimiItemKind.Image),
            "though the file has still imagery"
        );
        Require(9, "msf1", file.HasBrand("msf1") || sequences.Count == 0, "though the file has an image sequence");
        Require(12, "isob", file.HasBrand("isob") || file.Tracks.Count == 0, "though the file has tracks");
        Require(14, "sm01", file.HasBrand("sm01") || file.SecurityItems.Count == 0, "though the file has Security XML");
        Require(15, "sm01", file.HasBrand("sm01") || !check.Options.RequireSecurity, "which a file of the NSG needs");
        CheckUnifiedIds(check);
        CheckStills(check, images);
        foreach (GimiTrack track in sequences.Where(track => track.EntryBoxes.Find("ccst") is null))
        {
            check.Break(8, track, "has no coding constraints ('ccst') in its sample entry");
        }

        void Require(int requirement, string brand, bool holds, string reason)
        {
            if (!holds)
            {
                check.Break(requirement, 0, $"The compatible brands lack '{brand}', {reason}.");
            }
        }
    }

    /// <summary>Table 2 unifies the IDs of file-level items only.</summary>
    private static void CheckUnifiedIds(FileCheck check)
    {
        FileStructure structure = check.File.Structure;
        IEnumerable<(uint Id, long Offset)> ids =
        [
            .. structure.FileMeta?.Items.Select(item => (item.Id, item.Entry.Offset)) ?? [],
            .. structure.FileMeta?.GroupIds.Select(id => (id, structure.FileMeta.Box.Offset)) ?? [],
            .. structure.Tracks.Select(track => (track.Id, track.Box.Offset)),
            .. structure.TrackGroupIds.Select(id => (id, 0L)),
        ];
        HashSet<uint> seen = [];
        foreach ((uint id, long offset) in ids.Where(entry => !seen.Add(entry.Id)))
        {
            check.Break(4, offset, $"The ID {id} is used by more than one item, track or group.");
        }
    }

    private static void CheckStills(FileCheck check, List<GimiItem> images)
    {
        if (images.Count == 0)
        {
            return;
        }

        MetaBox meta = images[0].Meta;
        string? fault =
            meta.Handler != "pict" ? "has a handler other than 'pict'"
            : check.File.PrimaryItem is not { Coding: not null } primary ? "names no image as its primary item"
            : primary.IsHidden ? "hides its primary item"
            : null;
        if (fault is not null)
        {
            check.Break(5, meta.Box.Offset, $"The 'meta' box holds images, but {fault}.");
        }

        foreach (GimiItem image in images.Where(image => image.Coding!.Width == 0 || image.Coding.Height == 0))
        {
            check.Break(5, image, "has no size ('ispe')");
        }
    }
}
