namespace Misb.Carriage.Gimi;

/// <summary>One box of 'ipco', read once however many items share it.</summary>
internal sealed class ItemProperty(Box box)
{
    public Box Box => box;

    /// <summary>What the box says; null when it is unknown or damaged.</summary>
    public object? Value { get; private set; }

    public bool IsAssociated { get; private set; }

    public bool LacksTerminator { get; private set; }

    public bool IsContentId => box.ExtendedType == GimiNames.ItemContentId;

    public bool IsComponentList => box.ExtendedType == GimiNames.ItemComponentContentIds;

    public static void ReadAll(BoxSource source, MetaBox meta, Box container)
    {
        List<Box> boxes = source.Children(container);
        foreach (Box box in source.Children(boxes.Require("ipco", container)))
        {
            var property = new ItemProperty(box);
            source.Attempt(GimiRules.DamagedBox, () => property.Value = property.Parse(source));
            meta.Properties.Add(property);
        }

        foreach (Box associations in boxes.OfType("ipma"))
        {
            Associate(source, meta, source.Open(associations).Full());
        }
    }

    private static void Associate(BoxSource source, MetaBox meta, BoxCursor box)
    {
        for (int entries = box.Count(3); entries > 0; entries--)
        {
            GimiItem? item = meta.Find(MetaBox.ReadId(box, wideFromVersion: 1));
            for (int count = box.U8(); count > 0; count--)
            {
                int index = box.Has(1) ? box.U16() & 0x7FFF : box.U8() & 0x7F;
                if (index > meta.Properties.Count)
                {
                    source.Report(
                        GimiRules.DamagedBox,
                        box.Box.Damaged($"names property {index}, but there are only {meta.Properties.Count}")
                    );
                }
                else if (index > 0 && item is not null)
                {
                    item.Properties.Add(meta.Properties[index - 1]);
                    meta.Properties[index - 1].IsAssociated = true;
                }
            }
        }
    }

    private object? Parse(BoxSource source)
    {
        if (IsContentId)
        {
            byte[] text = source.Payload(box);
            LacksTerminator = !text.AsSpan().Contains((byte)0);
            return new BoxCursor(box, text).Text();
        }

        return box.Type switch
        {
            "uuid" when IsComponentList => source.Open(box).Texts(),
            "taic" => TaiClock.Read(source.Open(box)),
            "itai" => TaiTimestamp.Read(source.Open(box).Full()),
            "ispe" when source.Open(box).Full() is var size => (size.U32(), size.U32()),
            "altt" when source.Open(box).Full() is var label => (label.Text(), label.Text()),
            _ => CodingBox.Read(source, box),
        };
    }
}
