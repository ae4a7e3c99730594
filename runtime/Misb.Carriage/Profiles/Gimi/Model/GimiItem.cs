using Misb.Carriage.Isobmff;
using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>An image or a block of metadata. Its data is read from the file on demand.</summary>
public sealed class GimiItem
{
    internal GimiItem(IsoItem stored, GimiMeta meta)
    {
        Stored = stored;
        Meta = meta;
        References = GimiReference.ListOf(stored.References);
        ImageSize? size = null;
        foreach (ItemProperty property in stored.Properties)
        {
            switch (property.Value)
            {
                case ItemContentId contentId:
                    ContentId ??= contentId.Id;
                    break;
                case ComponentIdList components:
                    ComponentContentIds = components.Ids;
                    break;
                case TaiClock clock:
                    Clock = clock;
                    break;
                case TaiTimestamp timestamp:
                    Timestamp = timestamp;
                    break;
                case ImageSize stated:
                    size = stated;
                    break;
                case AccessibilityText label when GimiNames.Resembles(label.Text, GimiNames.Supplemental):
                    SupplementalLabel = label;
                    break;
            }
        }

        Kind = Classify(hasImageSize: size is not null);
        if (Kind is GimiItemKind.Image or GimiItemKind.SupplementalArray)
        {
            Coding = new ImageCoding(Type, size?.Width ?? 0, size?.Height ?? 0, [.. stored.Values<CodingBox>()]);
        }
    }

    /// <summary>The item ID. Those of a track's items may repeat others in the file.</summary>
    public uint Id => Stored.Id;

    /// <summary>The four-character item type, such as <c>hvc1</c>, <c>mime</c> or <c>uri </c>.</summary>
    public string Type => Stored.Type;

    /// <summary>What the item holds.</summary>
    public GimiItemKind Kind { get; }

    /// <summary>Where the item is declared.</summary>
    public GimiScope Scope => Meta.Scope;

    /// <summary>The track that declares the item, if one does.</summary>
    public GimiTrack? Track => Meta.Track;

    /// <summary>The item's name, often empty.</summary>
    public string Name => Stored.Name;

    /// <summary>Whether viewers are asked not to show it.</summary>
    public bool IsHidden => Stored.IsHidden;

    /// <summary>The media type of a <c>mime</c> item.</summary>
    public string? ContentType => Stored.ContentType;

    /// <summary>The compression of a <c>mime</c> item; empty for none.</summary>
    public string? ContentEncoding => Stored.ContentEncoding;

    /// <summary>The URI that gives the type of a <c>uri </c> item.</summary>
    public string? UriType => Stored.UriType;

    /// <summary>The key of a KLV item.</summary>
    public KlvKey? Key => GimiNames.KeyOf(UriType);

    /// <summary>The ItemContentID, as stored.</summary>
    public string? ContentId { get; }

    /// <summary>The ItemComponentContentIDs, in the codec's order.</summary>
    public IReadOnlyList<string> ComponentContentIds { get; } = [];

    /// <summary>How an image or supplemental array is coded.</summary>
    public ImageCoding? Coding { get; }

    /// <summary>The clock behind <see cref="Timestamp"/>.</summary>
    public TaiClock? Clock { get; }

    /// <summary>When the item was measured.</summary>
    public TaiTimestamp? Timestamp { get; }

    /// <summary>The item's links to other items and tracks.</summary>
    public IReadOnlyList<GimiReference> References { get; }

    /// <summary>Where the data lies when it is outside the file. It is never fetched.</summary>
    public string? ExternalLocation => Stored.ExternalLocation;

    /// <summary>Whether all of the data is in this file, so that it can be read.</summary>
    public bool IsAvailable => Stored.Extents is not null;

    /// <summary>The size of the data as stored; 0 when it is not available.</summary>
    public long Size => Stored.Size;

    internal IsoItem Stored { get; }

    internal GimiMeta Meta { get; }

    /// <summary>The number of the movie fragment that declares it, from 1; otherwise 0.</summary>
    internal int Fragment => Stored.Meta.Fragment;

    /// <summary>The text that makes an image a supplemental array, as stored.</summary>
    internal AccessibilityText? SupplementalLabel { get; }

    internal IEnumerable<uint> Described => Stored.Targets(ReferenceTypes.Describes);

    /// <summary>Where it is declared in the file.</summary>
    internal long Offset => Stored.Entry.Offset;

    /// <summary>Where its data starts or, if it has none, where it is declared.</summary>
    internal long DataOffset => Stored.Extents is [var first, ..] ? first.Offset : Offset;

    /// <summary>Copies the data as stored, in constant memory.</summary>
    /// <exception cref="InvalidDataException">The data is not available.</exception>
    public void CopyTo(Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        Stored.CopyTo(destination);
    }

    /// <summary>Reads the data as stored.</summary>
    /// <exception cref="InvalidDataException">The data is not available, or too large for an array.</exception>
    public byte[] Read() => Stored.Read(Array.MaxLength);

    /// <summary>Reads a Turtle or other text item, decompressing Brotli.</summary>
    /// <exception cref="InvalidDataException">The data is not available, is not text, or is over 64 MiB.</exception>
    public string ReadText() => ItemText.Decode(ItemText.Expand(this), this);

    /// <summary>Reads a KLV item as a whole packet, for the generated decoders.</summary>
    /// <exception cref="InvalidOperationException">The item has no key.</exception>
    /// <exception cref="InvalidDataException">The data is not available, or too large for a packet.</exception>
    public byte[] ReadKlv() => ReadKlv(Standards.StandardSets.Catalog);

    /// <summary>As <see cref="ReadKlv()"/>, with the sets whose checksums can tell that a length was padded.</summary>
    internal byte[] ReadKlv(KlvCatalog catalog)
    {
        KlvKey key = Key ?? throw new InvalidOperationException($"{this} is not KLV.");
        return KlvValues.Rebuild(key, Stored.Read(KlvValues.MaxSize), catalog);
    }

    /// <summary>Names the item, as messages do.</summary>
    public override string ToString() => Stored.ToString();

    private GimiItemKind Classify(bool hasImageSize)
    {
        string? mediaType = ContentType?.Split(';')[0];
        return Type switch
        {
            ItemTypes.Uri when GimiNames.IsKeyUrn(UriType) => GimiItemKind.Klv,
            ItemTypes.Uri when TrackIdentity.IsDeclaredBy(UriType) => GimiItemKind.ContentIds,
            ItemTypes.Mime when GimiNames.Resembles(mediaType, GimiNames.Turtle) => GimiItemKind.Turtle,
            ItemTypes.Mime when GimiNames.Resembles(mediaType, GimiNames.SecurityXml) => GimiItemKind.Security,
            ItemTypes.Region => GimiItemKind.Region,
            _ when !hasImageSize && !ImageCoding.IsImageType(Type) => GimiItemKind.Other,
            _ => SupplementalLabel is null ? GimiItemKind.Image : GimiItemKind.SupplementalArray,
        };
    }
}
