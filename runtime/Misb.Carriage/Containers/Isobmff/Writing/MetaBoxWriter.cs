namespace Misb.Carriage.Isobmff;

/// <summary>Writes the 'meta' box of a file or a track, with item IDs of 16 bits.</summary>
internal static class MetaBoxWriter
{
    private const int MaxProperties = PropertyAssociation.WideIndexMask;

    /// <summary>The first version of 'iloc' with construction_method.</summary>
    private const int LocationVersion = 1;

    /// <summary>The version of 'infe' with item_type and an ID of 16 bits.</summary>
    private const int EntryVersion = 2;

    public static void Write(BoxWriter writer, MetaDefinition meta)
    {
        List<ItemDefinition> items = meta.Items;

        // Wider IDs would not help items that each have a property of their own, since no more of those can be associated.
        if (items.Max(item => item.Id) > ushort.MaxValue)
        {
            throw TooManyItems();
        }

        using BoxWriter.Scope box = writer.FullBox("meta");
        writer.Handler(meta.Handler, name: "");
        if (meta.PrimaryId is { } primaryId)
        {
            using BoxWriter.Scope primary = writer.FullBox("pitm");
            writer.U16((int)primaryId);
        }

        WriteLocations(writer, items);
        WriteEntries(writer, items);
        WriteIfAny(WriteReferences, item => item.Described.Count > 0);
        WriteIfAny(WriteProperties, item => item.Properties.Count > 0);
        WriteIfAny(WriteItemData, item => item.InlineData is not null);

        void WriteIfAny(Action<BoxWriter, List<ItemDefinition>> write, Predicate<ItemDefinition> needsBox)
        {
            if (items.Exists(needsBox))
            {
                write(writer, items.FindAll(needsBox));
            }
        }
    }

    private static InvalidOperationException TooManyItems() =>
        new($"The items need more than {MaxProperties} properties, which is all that HEIF can number. Use a track.");

    private static void WriteLocations(BoxWriter writer, List<ItemDefinition> items)
    {
        int fieldSize = items.Exists(item => item.Extent.End > uint.MaxValue) ? sizeof(ulong) : sizeof(uint);
        using BoxWriter.Scope box = writer.FullBox("iloc", LocationVersion);
        writer.U8((fieldSize << 4) | fieldSize); // offset_size and length_size
        writer.U8(0); // base_offset_size and index_size
        writer.U16(items.Count);
        long itemDataSize = 0;
        foreach (ItemDefinition item in items)
        {
            ConstructionMethod method = ConstructionMethod.FileOffset;
            Extent extent = item.Extent;
            if (item.InlineData is { } data)
            {
                method = ConstructionMethod.IdatOffset;
                extent = new Extent(itemDataSize, data.Length);
                itemDataSize = extent.End;
            }

            writer.U16((int)item.Id).U16((int)method);
            writer.U16(0); // data_reference_index: this file
            writer.U16(1); // extent_count
            writer.Number((ulong)extent.Offset, fieldSize).Number((ulong)extent.Length, fieldSize);
        }
    }

    private static void WriteEntries(BoxWriter writer, List<ItemDefinition> items)
    {
        using BoxWriter.Scope list = writer.FullBox("iinf");
        writer.U16(items.Count);
        foreach (ItemDefinition item in items)
        {
            using BoxWriter.Scope entry = writer.FullBox("infe", EntryVersion, flags: item.IsHidden ? ItemEntryFlags.Hidden : 0);
            writer.U16((int)item.Id);
            writer.U16(0); // item_protection_index: none
            writer.FourCC(item.Type);
            writer.Text(""); // item_name
            Array.ForEach(item.TypeDetails, text => writer.Text(text));
        }
    }

    private static void WriteReferences(BoxWriter writer, List<ItemDefinition> items)
    {
        using BoxWriter.Scope list = writer.FullBox("iref");
        foreach (ItemDefinition item in items)
        {
            using BoxWriter.Scope reference = writer.Box(ReferenceTypes.Describes);
            writer.U16((int)item.Id).U16(item.Described.Count);
            foreach (uint target in item.Described)
            {
                writer.U16((int)target);
            }
        }
    }

    /// <summary>Writes each distinct property once, however many items have it.</summary>
    private static void WriteProperties(BoxWriter writer, List<ItemDefinition> items)
    {
        Dictionary<string, int> indexes = [];
        var associations = new ByteWriter().U32(items.Count);
        using BoxWriter.Scope properties = writer.Box("iprp");
        using (writer.Box("ipco"))
        {
            foreach (ItemDefinition item in items)
            {
                associations.U16((int)item.Id).U8(item.Properties.Count);
                foreach (PropertyDefinition property in item.Properties)
                {
                    associations.U16(WriteOnce(property.Box) | (property.IsEssential ? PropertyAssociation.WideEssential : 0));
                }
            }
        }

        using BoxWriter.Scope table = writer.FullBox("ipma", flags: PropertyAssociation.WideIndexFlag);
        writer.Bytes(associations.Written);

        // Gives the property_index.
        int WriteOnce(LeafBox box)
        {
            string identity = box.Type + Convert.ToBase64String(box.Payload);
            if (indexes.TryAdd(identity, indexes.Count + 1))
            {
                writer.Leaf(box.Type, box.Payload);
            }

            return indexes.Count <= MaxProperties ? indexes[identity] : throw TooManyItems();
        }
    }

    private static void WriteItemData(BoxWriter writer, List<ItemDefinition> items)
    {
        using BoxWriter.Scope box = writer.Box("idat");
        items.ForEach(item => writer.Bytes(item.InlineData));
    }
}
