using Misb.Klv;

namespace Misb.Carriage.Gimi;

/// <summary>An image or a block of metadata. Its data is read from the file on demand.</summary>
public sealed class GimiItem
{
    private readonly BoxSource _source;
    private long _expandedSize;

    internal GimiItem(BoxSource source, MetaBox meta, Box entry, uint id, string type) =>
        (_source, Meta, Entry, Id, Type) = (source, meta, entry, id, type);

    /// <summary>The item ID. Those of a track's items may repeat others in the file.</summary>
    public uint Id { get; }

    /// <summary>The four-character item type, such as <c>hvc1</c>, <c>mime</c> or <c>uri </c>.</summary>
    public string Type { get; }

    /// <summary>What the item holds.</summary>
    public GimiItemKind Kind { get; internal set; }

    /// <summary>Where the item is declared.</summary>
    public GimiScope Scope => Meta.Scope;

    /// <summary>The track that declares the item, if one does.</summary>
    public GimiTrack? Track => Meta.Track;

    /// <summary>The item's name, often empty.</summary>
    public string Name { get; internal set; } = "";

    /// <summary>Whether viewers are asked not to show it.</summary>
    public bool IsHidden { get; internal set; }

    /// <summary>The media type of a <c>mime</c> item.</summary>
    public string? ContentType { get; internal set; }

    /// <summary>The compression of a <c>mime</c> item; empty for none.</summary>
    public string? ContentEncoding { get; internal set; }

    /// <summary>The URI that gives the type of a <c>uri </c> item.</summary>
    public string? UriType { get; internal set; }

    /// <summary>The key of a KLV item.</summary>
    public KlvKey? Key => GimiNames.KeyOf(UriType);

    /// <summary>The ItemContentID, as stored.</summary>
    public string? ContentId { get; internal set; }

    /// <summary>The ItemComponentContentIDs, in the codec's order.</summary>
    public IReadOnlyList<string> ComponentContentIds { get; internal set; } = [];

    /// <summary>How an image or supplemental array is coded.</summary>
    public ImageCoding? Coding { get; internal set; }

    /// <summary>The clock behind <see cref="Timestamp"/>.</summary>
    public TaiClock? Clock { get; internal set; }

    /// <summary>When the item was measured.</summary>
    public TaiTimestamp? Timestamp { get; internal set; }

    /// <summary>The item's links to other items and tracks.</summary>
    public IReadOnlyList<GimiReference> References => ReferenceList;

    /// <summary>Where the data lies when it is outside the file. It is never fetched.</summary>
    public string? ExternalLocation { get; internal set; }

    /// <summary>Whether all of the data is in this file, so that it can be read.</summary>
    public bool IsAvailable => Extents is not null;

    /// <summary>The size of the data as stored; 0 when it is not available.</summary>
    public long Size => Extents?.Sum(extent => extent.Length) ?? 0;

    internal MetaBox Meta { get; }

    internal Box Entry { get; }

    internal List<GimiReference> ReferenceList { get; } = [];

    internal List<ItemProperty> Properties { get; } = [];

    /// <summary>The data's pieces, as offsets in the file.</summary>
    internal List<(long Offset, long Length)>? Extents { get; set; }

    internal bool IsInItemData { get; set; }

    internal (string Text, string Language)? SupplementalLabel { get; set; }

    internal IEnumerable<uint> Described =>
        ReferenceList.Where(reference => reference.Type == "cdsc").Select(reference => reference.TargetId);

    internal long DataOffset => Extents is [var first, ..] ? first.Offset : Entry.Offset;

    /// <summary>Copies the data as stored, in constant memory.</summary>
    /// <exception cref="InvalidDataException">The data is not available.</exception>
    public void CopyTo(Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        foreach ((long offset, long length) in Extents ?? throw Unavailable())
        {
            _source.CopyTo(destination, offset, length);
        }
    }

    /// <summary>Reads the data as stored.</summary>
    /// <exception cref="InvalidDataException">The data is not available, or too large for an array.</exception>
    public byte[] Read() => Read(Array.MaxLength);

    /// <summary>Reads a Turtle or other text item, decompressing Brotli.</summary>
    /// <exception cref="InvalidDataException">The data is not available, is not text, or is over 64 MiB.</exception>
    public string ReadText() => ItemText.Decode(ItemText.Expand(this), this);

    /// <summary>Reads a KLV item as a whole packet, for the generated decoders.</summary>
    /// <exception cref="InvalidOperationException">The item has no key.</exception>
    /// <exception cref="InvalidDataException">The data is not available, or too large for a packet.</exception>
    public byte[] ReadKlv() =>
        KlvValues.Rebuild(Key ?? throw new InvalidOperationException($"{this} is not KLV."), Read(KlvValues.MaxSize));

    /// <summary>Names the item, as messages do.</summary>
    public override string ToString() => Track is null ? $"Item {Id}" : $"Item {Id} of track {Track.Id}";

    internal byte[] Read(int limit)
    {
        if (Size > limit)
        {
            throw new InvalidDataException($"{this} has {Size} bytes; the limit is {limit}.");
        }

        var data = new byte[Size];
        using var destination = new MemoryStream(data);
        CopyTo(destination);
        return data;
    }

    /// <summary>Notes that the item decompresses to at least this size, and refuses it past a limit.</summary>
    internal void AccountForExpansion(long size)
    {
        if (size > GimiLimits.MaxTextSize)
        {
            throw new InvalidDataException($"{this} decompresses to more than {GimiLimits.MaxTextSize} bytes, which is the limit.");
        }

        long growth = Math.Max(0, size - _expandedSize);
        long limit = GimiLimits.MaxContentSize(_source.Length);
        if (_source.ExpandedSize + growth > limit)
        {
            throw new InvalidDataException(
                $"With {this}, the items of the file decompress to more than {limit} bytes, which is the limit for its size."
            );
        }

        _source.ExpandedSize += growth;
        _expandedSize += growth;
    }

    private InvalidDataException Unavailable() =>
        new(
            ExternalLocation is null
                ? $"{this} has no data in the file: its location is missing or damaged."
                : $"{this} lies outside the file, and external references are never followed."
        );
}
