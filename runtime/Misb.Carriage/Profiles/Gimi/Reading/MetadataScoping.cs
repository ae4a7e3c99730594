namespace Misb.Carriage.Gimi;

/// <summary>Which metadata applies to what, and which wins: section 6.4.2.</summary>
internal static class MetadataScoping
{
    public static List<GimiItem> For(GimiFile file, GimiItem subject)
    {
        IEnumerable<GimiItem> own = Applying(subject.Meta.Items.Where(item => item != subject), subject.Id);
        return subject.Scope == GimiScope.File ? [.. own] : [.. own, .. Applying(FileItems(file), id: null)];
    }

    public static List<GimiItem> For(GimiFile file, GimiTrack track, int fragment) =>
        [
            .. Applying(InForce(track.Items, fragment), id: null),
            .. Applying(InForce(file.Items.Where(item => item.Scope != GimiScope.File), fragment), track.Id),
            .. Applying(FileItems(file), track.Id),
        ];

    private static List<GimiItem> FileItems(GimiFile file) => file.FileMeta?.Items ?? [];

    /// <summary>Items that describe the subject, then those that describe nothing in particular.</summary>
    private static IEnumerable<GimiItem> Applying(IEnumerable<GimiItem> items, uint? id) =>
        items
            .Where(item => item.Kind is GimiItemKind.Klv or GimiItemKind.Turtle or GimiItemKind.SupplementalArray)
            .Where(item => !item.Described.Any() || item.Described.Any(target => target == id))
            .OrderBy(item => item.Described.Any() ? 0 : 1);

    /// <summary>
    /// A fragment replaces the item of the same ID. One that first appears later still applies to the whole presentation.
    /// </summary>
    private static IEnumerable<GimiItem> InForce(IEnumerable<GimiItem> items, int fragment) =>
        items
            .GroupBy(item => item.Id)
            .Select(versions => versions.LastOrDefault(item => item.Fragment <= fragment) ?? versions.First())
            .OrderByDescending(item => item.Fragment <= fragment ? item.Fragment : -1);
}
