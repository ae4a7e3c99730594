using Misb.Carriage.Recording;
using Misb.Klv;

namespace Misb.Carriage.Checking;

/// <summary>The keys by which an Item Designator ID can name packets and their contents, without their registry version.</summary>
internal sealed class PacketKeys : KlvVisitor
{
    private const int MaxKeys = 16 * 1024;
    private const int CategoryByte = 4;
    private const byte ElementCategory = 0x01;

    private readonly HashSet<KlvItemDescriptor> _items = [];
    private bool _hasItemWithoutKey;

    public HashSet<KlvKey> Found { get; } = [];

    /// <summary>Whether a key that was not found could still name an element: not every definition gives the keys of its local tags.</summary>
    public bool MayHold(KlvKey key) => _hasItemWithoutKey && key[CategoryByte] == ElementCategory;

    public void Add(in DecodedPacket packet)
    {
        if (packet.Set.HasValue)
        {
            Add(packet.Carried.Key);
            Add(packet.Set.Descriptor);
            packet.Set.Accept(this);
            return;
        }

        for (
            ReadOnlySpan<byte> bytes = packet.Carried.Bytes.Span;
            bytes.IndexOf(KlvKey.Prefix) is int start and >= 0 && bytes.Length - start >= KlvKey.Size;
            bytes = bytes[(start + 1)..]
        )
        {
            Add(new KlvKey(bytes[start..]));
        }
    }

    public void Clear()
    {
        Found.Clear();
        _items.Clear();
        _hasItemWithoutKey = false;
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
}
