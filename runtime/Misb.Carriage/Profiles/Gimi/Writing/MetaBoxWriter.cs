namespace Misb.Carriage.Gimi;

/// <summary>Writes the 'meta' box of a file or a track.</summary>
internal static class MetaBoxWriter
{
    private const int MaxProperties = 0x7FFF;
    private const int Essential = 0x8000;

    public static void Write(BoxWriter writer, List<ItemDeclaration> items)
    {
        // Each item has a property of its own, so more items than this could not be associated.
        if (items.Max(item => item.Id) > ushort.MaxValue)
        {
            throw TooManyItems();
        }

        ItemDeclaration? primary = items.Find(item => item.IsImage) ?? items.Find(item => item.IsSupplemental);
        using BoxWriter.Scope meta = writer.FullBox("meta");
        writer.Handler(
            primary is not null ? "pict"
                : items[0].Content is null ? "meta"
                : "null",
            ""
        );
        if (primary is not null)
        {
            using BoxWriter.Scope box = writer.FullBox("pitm");
            writer.U16((int)primary.Id);
        }

        WriteLocations(writer, items);
        WriteEntries(writer, items, primary);
        List<ItemDeclaration> identified = items.FindAll(item => item.Content is not null);
        if (identified.Exists(item => item.Content!.Described.Count > 0))
        {
            WriteReferences(writer, identified);
        }

        if (identified.Count > 0)
        {
            WriteProperties(writer, identified);
        }

        if (items.Exists(item => item.InlineData is not null))
        {
            using BoxWriter.Scope box = writer.Box("idat");
            items.ForEach(item => writer.Bytes(item.InlineData));
        }
    }

    private static InvalidOperationException TooManyItems() =>
        new($"The items need more than {MaxProperties} properties, which is all that HEIF can number. Use a track.");

    private static void WriteLocations(BoxWriter writer, List<ItemDeclaration> items)
    {
        int size = items.Exists(item => item.Extent.Offset + item.Extent.Length > uint.MaxValue) ? 8 : 4;
        using BoxWriter.Scope box = writer.FullBox("iloc", version: 1);
        writer.U8((size << 4) | size).U8(0).U16(items.Count);
        long inlineOffset = 0;
        foreach (ItemDeclaration item in items)
        {
            (long offset, long length) = item.InlineData is null ? item.Extent : (inlineOffset, item.InlineData.Length);
            writer
                .U16((int)item.Id)
                .U16(item.InlineData is null ? 0 : 1)
                .U16(0)
                .U16(1)
                .Number((ulong)offset, size)
                .Number((ulong)length, size);
            inlineOffset += item.InlineData?.Length ?? 0;
        }
    }

    private static void WriteEntries(BoxWriter writer, List<ItemDeclaration> items, ItemDeclaration? primary)
    {
        using BoxWriter.Scope list = writer.FullBox("iinf");
        writer.U16(items.Count);
        foreach (ItemDeclaration item in items)
        {
            // HEIF does not allow the primary item to be hidden.
            using BoxWriter.Scope entry = writer.FullBox("infe", version: 2, flags: item.IsImage || item.Id == primary?.Id ? 0u : 1u);
            writer.U16((int)item.Id).U16(0).FourCC(item.Type).Text("");
            Array.ForEach(item.TypeDetails, text => writer.Text(text));
        }
    }

    private static void WriteReferences(BoxWriter writer, List<ItemDeclaration> items)
    {
        using BoxWriter.Scope list = writer.FullBox("iref");
        foreach (GimiContent content in items.Select(item => item.Content!).Where(content => content.Described.Count > 0))
        {
            using BoxWriter.Scope reference = writer.Box("cdsc");
            writer.U16((int)content.Id).U16(content.Described.Count);
            content.Described.ForEach(id => writer.U16((int)id));
        }
    }

    private static void WriteProperties(BoxWriter writer, List<ItemDeclaration> items)
    {
        Dictionary<string, int> numbers = [];
        var associations = new BoxWriter().U32(items.Count);
        using BoxWriter.Scope properties = writer.Box("iprp");
        using (writer.Box("ipco"))
        {
            foreach (ItemDeclaration item in items)
            {
                List<(byte[] Box, bool IsEssential)> own = PropertiesOf(item);
                associations.U16((int)item.Id).U8(own.Count);
                foreach ((byte[] box, bool isEssential) in own)
                {
                    string identity = Convert.ToBase64String(box);
                    if (numbers.TryAdd(identity, numbers.Count + 1))
                    {
                        writer.Bytes(numbers.Count <= MaxProperties ? box : throw TooManyItems());
                    }

                    associations.U16(numbers[identity] | (isEssential ? Essential : 0));
                }
            }
        }

        using BoxWriter.Scope table = writer.FullBox("ipma", flags: 1);
        writer.Bytes(associations.Written);
    }

    private static List<(byte[] Box, bool IsEssential)> PropertiesOf(ItemDeclaration item)
    {
        GimiContent content = item.Content!;
        List<(byte[], bool)> boxes = [];
        if (content.Coding is { } coding)
        {
            coding.Boxes.ForEach(box => Add(box.Type, payload => payload.Bytes(box.Payload), isEssential: box.Type != "colr"));
            Add("ispe", payload => payload.U32(0).U32(coding.Width).U32(coding.Height));
            Add("uuid", payload => payload.Uuid(GimiNames.ItemComponentContentIds).Texts(content.ComponentContentIds));
        }

        Add("uuid", payload => payload.Uuid(GimiNames.ItemContentId).Text(content.ContentId));
        if (item.IsSupplemental)
        {
            Add("altt", payload => payload.U32(0).Text(GimiNames.Supplemental).Text(GimiNames.SupplementalLanguage));
        }

        if (item.Timestamp is { } timestamp)
        {
            Add("taic", content.Clock.Write);
            Add("itai", payload => timestamp.Write(payload.U32(0)));
        }

        return boxes;

        void Add(string type, Action<BoxWriter> writePayload, bool isEssential = false)
        {
            var box = new BoxWriter();
            using (box.Box(type))
            {
                writePayload(box);
            }

            boxes.Add((box.ToArray(), isEssential));
        }
    }
}
