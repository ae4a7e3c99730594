using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>What an item holds.</summary>
public enum GimiItemKind
{
    /// <summary>Something that GIMI does not define, such as Exif.</summary>
    Other = 0,

    /// <summary>A coded or derived still image.</summary>
    Image = 1,

    /// <summary>Metadata for each pixel, stored with an image codec (Single-SIMA).</summary>
    SupplementalArray = 2,

    /// <summary>The value of one KLV set or pack.</summary>
    Klv = 3,

    /// <summary>RDF in Turtle syntax.</summary>
    Turtle = 4,

    /// <summary>The GIMI Security XML.</summary>
    Security = 5,

    /// <summary>Regions of an image.</summary>
    Region = 6,

    /// <summary>The Content ID of a track, or the list of its portions or components.</summary>
    ContentIds = 7,
}

/// <summary>What a track holds.</summary>
public enum GimiTrackKind
{
    /// <summary>Something that GIMI does not define.</summary>
    Other = 0,

    /// <summary>Motion imagery.</summary>
    Video = 1,

    /// <summary>Images in order, with advisory timing.</summary>
    ImageSequence = 2,

    /// <summary>Metadata for each pixel, stored with an image codec (Sequential-SIMA).</summary>
    SupplementalArray = 3,

    /// <summary>The values of one KLV set or pack.</summary>
    Klv = 4,

    /// <summary>Sound.</summary>
    Audio = 5,
}

/// <summary>The box that declares an item, from the widest scope to the narrowest.</summary>
public enum GimiScope
{
    /// <summary>The file.</summary>
    File = 0,

    /// <summary>The presentation: all tracks.</summary>
    Movie = 1,

    /// <summary>The presentation, as updated by a fragment.</summary>
    MovieFragment = 2,

    /// <summary>One track.</summary>
    Track = 3,

    /// <summary>One track, as updated by a fragment.</summary>
    TrackFragment = 4,
}

/// <summary>A link from an item or track to another.</summary>
/// <param name="Type">The four-character code, such as <c>cdsc</c> for "describes".</param>
/// <param name="TargetId">The ID of the item or track.</param>
public readonly record struct GimiReference(string Type, uint TargetId)
{
    internal static GimiReference[] ListOf(List<IsoReference> stored) =>
        [.. stored.Select(reference => new GimiReference(reference.Type, reference.TargetId))];
}

/// <summary>A run of samples with a Content ID, and so a marking, of its own. It ends where the next begins.</summary>
/// <param name="ContentId">The TrackPortionContentID.</param>
/// <param name="FirstSample">The number of its first sample, counted from 1.</param>
public sealed record GimiPortion(string ContentId, long FirstSample);

/// <summary>A whole KLV packet, rebuilt from an item or a sample.</summary>
/// <param name="Bytes">Key, length and value, as the generated decoders take them.</param>
/// <param name="Offset">Where the value lies in the file.</param>
/// <param name="Item">The item that it came from, if any.</param>
/// <param name="Sample">The sample that it came from, if any.</param>
public readonly record struct GimiKlvPacket(ReadOnlyMemory<byte> Bytes, long Offset, GimiItem? Item, GimiSample? Sample);
