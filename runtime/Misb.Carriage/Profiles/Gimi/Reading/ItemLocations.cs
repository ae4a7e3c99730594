namespace Misb.Carriage.Gimi;

/// <summary>Reads 'iloc' and turns each item's extents into offsets in the file.</summary>
internal static class ItemLocations
{
    private const int InFile = 0;
    private const int InItemData = 1;
    private const int InOtherItem = 2;

    public static void Read(BoxSource source, MetaBox meta, Box box, List<Box> siblings)
    {
        List<string?> references = DataReferences.Read(source, siblings.Find("dinf"));
        Box? itemData = siblings.Find("idat");
        List<Location> locations = [];
        source.Attempt(GimiRules.DamagedBox, () => Parse(source, source.Open(box).Full(), locations));

        // An item built from other items needs theirs first.
        foreach (Location location in locations.OrderBy(location => location.Method == InOtherItem))
        {
            if (meta.Find(location.ItemId) is not { } item)
            {
                continue;
            }

            item.IsInItemData = location.Method == InItemData;
            if (location.Method == InFile && location.Reference > 0)
            {
                item.ExternalLocation = location.Reference <= references.Count ? references[location.Reference - 1] : "";
            }

            if (item.ExternalLocation is null)
            {
                source.Attempt(GimiRules.DamagedBox, () => item.Extents = Resolve(source, box, item, location, itemData));
            }
        }
    }

    private static void Parse(BoxSource source, BoxCursor box, List<Location> locations)
    {
        int sizes = box.U16();
        (int offsetSize, int lengthSize, int baseSize, int indexSize) = (
            sizes >> 12,
            (sizes >> 8) & 15,
            (sizes >> 4) & 15,
            box.Version == 0 ? 0 : sizes & 15
        );
        if (box.Version > 2 || new[] { offsetSize, lengthSize, baseSize, indexSize }.Any(size => size is not (0 or 4 or 8)))
        {
            throw box.Box.Damaged("has an unknown version or field size");
        }

        for (int count = box.Count(6, size: box.Version < 2 ? 2 : 4); count > 0; count--)
        {
            var location = new Location(MetaBox.ReadId(box, wideFromVersion: 2), box.Version == 0 ? InFile : box.U16() & 15, box.U16(), []);
            long start = box.Position(baseSize);
            int extents = box.U16();
            source.Reserve(extents, box.Box);
            for (; extents > 0; extents--)
            {
                location.Extents.Add((box.Position(indexSize), start + box.Position(offsetSize), box.Position(lengthSize)));
            }

            locations.Add(location);
        }
    }

    private static List<(long Offset, long Length)> Resolve(BoxSource source, Box box, GimiItem item, Location location, Box? itemData)
    {
        List<(long Offset, long Length)> resolved = [];
        List<GimiReference> parts = location.Method == InOtherItem ? item.ReferenceList.FindAll(reference => reference.Type == "iloc") : [];
        foreach ((long index, long offset, long length) in location.Extents)
        {
            List<(long Offset, long Length)>? container = location.Method switch
            {
                InFile => [(0, source.Length)],
                InItemData when itemData is not null => [(itemData.PayloadOffset, itemData.PayloadSize)],
                InOtherItem when Math.Max(index, 1) <= parts.Count => item.Meta.Find(parts[(int)Math.Max(index, 1) - 1].TargetId)?.Extents,
                _ => null,
            };
            source.Reserve(location.Method == InOtherItem ? container?.Count ?? 0 : 0, box);
            if (container is null || !TrySlice(container, offset, length, resolved))
            {
                throw box.Damaged($"places item {item.Id} in data that is not there");
            }
        }

        // Extents may overlap, so a small file could declare an item of any size.
        return resolved.Sum(extent => (double)extent.Length) <= source.Length
            ? resolved
            : throw box.Damaged($"makes item {item.Id} larger than the file");
    }

    /// <summary>Adds the pieces of a range of the container. A length of 0 means all the rest.</summary>
    private static bool TrySlice(List<(long Offset, long Length)> container, long offset, long length, List<(long, long)> pieces)
    {
        long available = container.Sum(piece => piece.Length) - offset;
        length = length == 0 ? available : length;
        if (available < 0 || length > available)
        {
            return false;
        }

        foreach ((long start, long size) in container)
        {
            long taken = Math.Min(length, size - offset);
            if (taken > 0)
            {
                pieces.Add((start + offset, taken));
                length -= taken;
            }

            offset = Math.Max(0, offset - size);
        }

        return true;
    }

    private sealed record Location(uint ItemId, int Method, int Reference, List<(long Index, long Offset, long Length)> Extents);
}
