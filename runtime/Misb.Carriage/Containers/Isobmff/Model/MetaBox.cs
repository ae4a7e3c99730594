namespace Misb.Carriage.Isobmff;

/// <summary>The box that holds a 'meta' box.</summary>
internal enum MetaLevel
{
    File,
    Movie,
    MovieFragment,
    Track,
    TrackFragment,
}

/// <summary>One 'meta' box and the items that it declares.</summary>
internal sealed class MetaBox(Box box, MetaLevel level)
{
    private readonly Dictionary<uint, IsoItem> _byId = [];
    private readonly List<IsoItem> _items = [];

    public Box Box => box;

    public MetaLevel Level => level;

    /// <summary>The track that holds it, if one does.</summary>
    public IsoTrack? Track { get; init; }

    /// <summary>The number of the movie fragment that holds it, from 1; otherwise 0.</summary>
    public int Fragment { get; init; }

    public string? Handler { get; set; }

    public uint? PrimaryId { get; set; }

    public IReadOnlyList<IsoItem> Items => _items;

    public List<ItemProperty> Properties { get; } = [];

    /// <summary>The IDs of its entity groups.</summary>
    public List<uint> GroupIds { get; } = [];

    /// <summary>The first item with an ID.</summary>
    public IsoItem? Find(uint id) => _byId.GetValueOrDefault(id);

    public void Add(IsoItem item)
    {
        _items.Add(item);
        _byId.TryAdd(item.Id, item);
    }
}

/// <summary>One box of 'ipco', read once however many items share it.</summary>
internal sealed class ItemProperty(Box box)
{
    public Box Box => box;

    /// <summary>
    /// An <see cref="ImageSize"/>, an <see cref="AccessibilityText"/>, a <see cref="CodingBox"/>, or what
    /// <see cref="BoxExtensions.ReadProperty"/> made of the box. Null when it is unknown or damaged.
    /// </summary>
    public object? Value { get; set; }

    /// <summary>Whether any item has it.</summary>
    public bool IsAssociated { get; set; }
}

/// <summary>The 'altt' property.</summary>
internal sealed record AccessibilityText(string Text, string Language);
