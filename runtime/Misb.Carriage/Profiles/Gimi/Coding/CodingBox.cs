namespace Misb.Carriage.Gimi;

/// <summary>A box that a decoder needs, the same in an item's properties and in a sample entry.</summary>
internal sealed record CodingBox(string Type, byte[] Payload)
{
    /// <summary>Null for any other box.</summary>
    public static CodingBox? Read(BoxSource source, Box box) =>
        box.Type is "avcC" or "hvcC" or "uncC" or "cmpd" or "j2kH" or "colr" ? new CodingBox(box.Type, source.Payload(box)) : null;
}
