namespace Misb.Carriage.Isobmff;

/// <summary>A small box that is held in memory, and not taken apart.</summary>
internal record LeafBox(string Type, byte[] Payload)
{
    public static LeafBox Build(string type, Action<BoxWriter> writePayload)
    {
        var payload = new BoxWriter();
        writePayload(payload);
        return new LeafBox(type, payload.ToArray());
    }

    /// <summary>A full box of version 0 with no flags.</summary>
    public static LeafBox BuildFull(string type, Action<BoxWriter> writeFields) =>
        Build(type, payload => writeFields(payload.Zeros(BoxLayout.VersionAndFlagsSize)));
}

/// <summary>A box that a decoder of images needs, the same in an item's properties and in a sample entry.</summary>
internal sealed record CodingBox(string Type, byte[] Payload) : LeafBox(Type, Payload)
{
    public const string AvcConfiguration = "avcC";
    public const string HevcConfiguration = "hvcC";
    public const string UncompressedConfiguration = "uncC";
    public const string ComponentDefinition = "cmpd";
    public const string Jpeg2000Header = "j2kH";
    public const string Colour = "colr";

    /// <summary>Null for any other box.</summary>
    public static CodingBox? Read(BoxSource source, Box box) =>
        box.Type is AvcConfiguration or HevcConfiguration or UncompressedConfiguration or ComponentDefinition or Jpeg2000Header or Colour
            ? new CodingBox(box.Type, source.Payload(box))
            : null;
}
