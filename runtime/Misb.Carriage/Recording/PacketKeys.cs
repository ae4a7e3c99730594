using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>The keys by which an Item Designator ID can name packets and their contents, without their registry version.</summary>
internal sealed class PacketKeys : KlvVisitor
{
    private const int MaxKeys = 16 * 1024;
    private const int CategoryByte = 4;
    private const byte ElementCategory = 0x01;

    private readonly HashSet<KlvItemDescriptor> _items = [];
    private bool _hasItemWithoutKey;

    // A packet that is like one of the present collection adds nothing to it. Beside its tags, only its nested sets tell.
    private readonly PacketMemo<Collection> _addedTo = new((item, _) => item.Type == KlvType.Nested);
    private Collection _collection = new();

    public HashSet<KlvKey> Found { get; } = [];

    /// <summary>Whether a key that was not found could still name an element, since some definitions give no keys for their tags.</summary>
    public bool MayHold(KlvKey key) => _hasItemWithoutKey && key[CategoryByte] == ElementCategory;

    public void Add(in DecodedPacket packet)
    {
        if (_addedTo.Recall(packet.Set) == _collection)
        {
            return;
        }

        _collection.PacketCount++;
        if (packet.Set.HasValue)
        {
            Add(packet.Carried.Key);
            Add(packet.Set.Descriptor);
            packet.Set.Accept(this);
            _ = _addedTo.Keep(packet.Set, _collection);
            return;
        }

        ReadOnlySpan<byte> unknown = packet.Carried.Bytes.Span;
        while (SetKeys.TryFindNext(ref unknown, out KlvKey key))
        {
            Add(key);
        }
    }

    /// <summary>Forgets all but the keys of this packet.</summary>
    public void SetTo(in DecodedPacket packet)
    {
        if (_collection.PacketCount == 1 && _addedTo.Recall(packet.Set) == _collection)
        {
            return;
        }

        Found.Clear();
        _items.Clear();
        _hasItemWithoutKey = false;
        _collection = new Collection();
        Add(packet);
    }

    protected override bool Enter(in KlvItem item)
    {
        Visit(item);
        return true;
    }

    protected override void Visit(in KlvItem item)
    {
        if (item.Descriptor is not { } known)
        {
            Add(item.Key);
        }
        else if (_items.Add(known))
        {
            Found.UnionWith(known.Keys.Select(key => key.WithoutRegistryVersion));
            Add(known.Nested);
            _hasItemWithoutKey |= known.Keys.Count == 0;
        }
    }

    private void Add(KlvSetDescriptor? set)
    {
        Add(set?.LocalKey);
        Add(set?.UniversalKey);
    }

    private void Add(KlvKey? key)
    {
        if (key is { } found && Found.Count < MaxKeys)
        {
            Found.Add(found.WithoutRegistryVersion);
        }
    }

    /// <summary>Stands for the packets that have been looked into since the keys were last forgotten.</summary>
    private sealed class Collection
    {
        public long PacketCount { get; set; }
    }
}
