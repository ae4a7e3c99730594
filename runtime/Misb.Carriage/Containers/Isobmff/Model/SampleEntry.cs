namespace Misb.Carriage.Isobmff;

/// <summary>One box of 'stsd': how the samples of a track are coded.</summary>
internal sealed class SampleEntry(Box box)
{
    /// <summary>The type of a URIMetaSampleEntry, whose samples are of the kind that a URI names.</summary>
    public const string UriMetaType = "urim";

    /// <summary>The reserved bytes before data_reference_index, with which every entry begins.</summary>
    public const int ReservedSize = 6;

    /// <summary>The pre_defined and reserved fields of a VisualSampleEntry, between data_reference_index and width.</summary>
    public const int VisualReservedSize = 16;

    public Box Box => box;

    public string Type => box.Type;

    /// <summary>The boxes behind the fields of a visual, audio or URI entry. Those of other kinds are not looked for.</summary>
    public List<Box> Boxes { get; set; } = [];

    /// <summary>The size that a visual entry states.</summary>
    public ImageSize? Size { get; set; }

    /// <summary>What a decoder needs of a visual entry.</summary>
    public List<CodingBox> CodingBoxes { get; } = [];

    /// <summary>The URI of a URI entry.</summary>
    public string? Uri { get; set; }

    /// <summary>What <see cref="BoxExtensions.ReadSampleEntry"/> made of the entry.</summary>
    public object? Extension { get; set; }
}
