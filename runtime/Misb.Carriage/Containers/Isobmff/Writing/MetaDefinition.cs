namespace Misb.Carriage.Isobmff;

/// <summary>All that one 'meta' box says. It has at least one item.</summary>
internal sealed record MetaDefinition(string Handler, List<ItemDefinition> Items, uint? PrimaryId = null);

/// <summary>An item whose data is in the file already, or is to go into 'idat'.</summary>
internal sealed record ItemDefinition(uint Id, string Type)
{
    /// <summary>The strings that follow the name in 'infe': a media type and an encoding, or a URI.</summary>
    public string[] TypeDetails { get; init; } = [];

    public bool IsHidden { get; init; }

    /// <summary>Where its data lies in the file, unless it has <see cref="InlineData"/>.</summary>
    public Extent Extent { get; init; }

    /// <summary>The data of an item that is stored in 'idat'.</summary>
    public byte[]? InlineData { get; init; }

    /// <summary>The IDs of the items and tracks that it is metadata for.</summary>
    public IReadOnlyList<uint> Described { get; init; } = [];

    public IReadOnlyList<PropertyDefinition> Properties { get; init; } = [];
}

/// <summary>A property of an item. A reader that does not know an essential one must leave the item alone.</summary>
internal sealed record PropertyDefinition(LeafBox Box, bool IsEssential = false)
{
    public static PropertyDefinition Of(CodingBox box) => new(box, IsEssential: box.Type != CodingBox.Colour);

    public static PropertyDefinition Of(ImageSize size) =>
        new(LeafBox.BuildFull("ispe", fields => fields.U32(size.Width).U32(size.Height)));

    public static PropertyDefinition Of(AccessibilityText text) =>
        new(LeafBox.BuildFull("altt", fields => fields.Text(text.Text).Text(text.Language)));
}
