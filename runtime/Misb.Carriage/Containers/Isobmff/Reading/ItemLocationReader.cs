namespace Misb.Carriage.Isobmff;

/// <summary>Reads 'iloc' and turns each item's extents into offsets in the file.</summary>
internal sealed class ItemLocationReader(BoxSource source, MetaBox meta, Box box, List<Box> siblings)
{
    /// <summary>The version that brought construction_method and item_reference_index.</summary>
    private const int FirstConstructedVersion = 1;

    /// <summary>The last version, which has 32 bits for item_count and item_ID.</summary>
    private const int WideVersion = 2;

    private const int ConstructionMethodMask = 0x0F;

    /// <summary>The item_ID, data_reference_index and extent_count that even version 0 has.</summary>
    private const int LeastEntrySize = 3 * sizeof(ushort);

    private readonly Box? _itemData = siblings.Find("idat");
    private readonly List<Location> _locations = [];

    public void Read()
    {
        List<string?> references = DataReferences.Read(source, siblings.Find("dinf"));
        source.Attempt(IsoFaultKind.DamagedBox, ReadLocations);

        // An item built from other items needs theirs first.
        foreach (Location location in _locations.OrderBy(location => location.Method == ConstructionMethod.ItemOffset))
        {
            if (meta.Find(location.ItemId) is { } item)
            {
                Place(item, location, references);
            }
        }
    }

    /// <summary>Adds the pieces of a range of the container. A length of 0 means all the rest.</summary>
    private static bool TrySlice(List<Extent> container, Extent range, List<Extent> pieces)
    {
        long available = container.Sum(piece => piece.Length) - range.Offset;
        long toSkip = range.Offset;
        long toTake = range.Length == 0 ? available : range.Length;
        if (available < 0 || toTake > available)
        {
            return false;
        }

        foreach (Extent piece in container)
        {
            long taken = Math.Min(toTake, piece.Length - toSkip);
            if (taken > 0)
            {
                pieces.Add(new Extent(piece.Offset + toSkip, taken));
                toTake -= taken;
            }

            toSkip = Math.Max(0, toSkip - piece.Length);
        }

        return true;
    }

    private void ReadLocations()
    {
        BoxCursor fields = source.OpenFull(box);
        FieldSizes sizes = FieldSizes.Read(fields);
        if (fields.Version > WideVersion || !sizes.AreKnown)
        {
            throw box.Damaged("has an unknown version or field size");
        }

        int countSize = fields.Version == WideVersion ? sizeof(uint) : sizeof(ushort);
        for (int count = fields.Count(LeastEntrySize, countSize); count > 0; count--)
        {
            _locations.Add(ReadLocation(fields, sizes));
        }
    }

    private Location ReadLocation(BoxCursor fields, FieldSizes sizes)
    {
        uint itemId = fields.ItemId(wideFromVersion: WideVersion);
        ConstructionMethod method =
            fields.Version >= FirstConstructedVersion
                ? (ConstructionMethod)(fields.U16() & ConstructionMethodMask)
                : ConstructionMethod.FileOffset;
        int dataReferenceIndex = fields.U16();
        long baseOffset = fields.Position(sizes.BaseOffset);
        int extentCount = fields.U16();
        source.Reserve(extentCount, box);

        List<DeclaredExtent> extents = [];
        for (int i = 0; i < extentCount; i++)
        {
            long itemReferenceIndex = fields.Position(sizes.Index);
            long offset = baseOffset + fields.Position(sizes.Offset);
            long length = fields.Position(sizes.Length);
            extents.Add(new DeclaredExtent(itemReferenceIndex, new Extent(offset, length)));
        }

        return new Location(itemId, method, dataReferenceIndex, extents);
    }

    private void Place(IsoItem item, Location location, List<string?> references)
    {
        item.IsInItemData = location.Method == ConstructionMethod.IdatOffset;
        if (location is { Method: ConstructionMethod.FileOffset, DataReferenceIndex: > 0 and var index })
        {
            item.ExternalLocation = index <= references.Count ? references[index - 1] : "";
        }

        if (item.ExternalLocation is null)
        {
            source.Attempt(IsoFaultKind.DamagedBox, () => item.Extents = Resolve(item, location));
        }
    }

    private List<Extent> Resolve(IsoItem item, Location location)
    {
        List<Extent> resolved = [];
        List<uint> parts = location.Method == ConstructionMethod.ItemOffset ? [.. item.Targets(ReferenceTypes.DataLocation)] : [];
        foreach (DeclaredExtent extent in location.Extents)
        {
            List<Extent>? container = location.Method switch
            {
                ConstructionMethod.FileOffset => [new Extent(0, source.Length)],
                ConstructionMethod.IdatOffset when _itemData is not null => [new Extent(_itemData.PayloadOffset, _itemData.PayloadSize)],
                ConstructionMethod.ItemOffset => ExtentsOfPart(parts, extent.ItemReferenceIndex),
                _ => null,
            };
            if (container is null || !TrySlice(container, extent.Range, resolved))
            {
                throw box.Damaged($"places item {item.Id} in data that is not there");
            }
        }

        // Extents may overlap, so a small file could declare an item of any size.
        return resolved.Sum(extent => (double)extent.Length) <= source.Length
            ? resolved
            : throw box.Damaged($"makes item {item.Id} larger than the file");
    }

    /// <summary>The data of one of the items that another is built from. They count from 1, and an absent index means the first.</summary>
    private List<Extent>? ExtentsOfPart(List<uint> parts, long itemReferenceIndex)
    {
        long number = Math.Max(itemReferenceIndex, 1);
        List<Extent>? extents = number <= parts.Count ? meta.Find(parts[(int)number - 1])?.Extents : null;
        source.Reserve(extents?.Count ?? 0, box);
        return extents;
    }

    private sealed record Location(uint ItemId, ConstructionMethod Method, int DataReferenceIndex, List<DeclaredExtent> Extents);

    private readonly record struct DeclaredExtent(long ItemReferenceIndex, Extent Range);

    /// <summary>The four nibbles that say how many bytes the fields of each entry take.</summary>
    private readonly record struct FieldSizes(int Offset, int Length, int BaseOffset, int Index)
    {
        public bool AreKnown => IsKnown(Offset) && IsKnown(Length) && IsKnown(BaseOffset) && IsKnown(Index);

        public static FieldSizes Read(BoxCursor fields)
        {
            byte first = fields.U8();
            byte second = fields.U8();
            int index = fields.Version >= FirstConstructedVersion ? second & 0x0F : 0;
            return new FieldSizes(Offset: first >> 4, Length: first & 0x0F, BaseOffset: second >> 4, index);
        }

        private static bool IsKnown(int size) => size is 0 or sizeof(uint) or sizeof(ulong);
    }
}
