namespace Misb.Carriage.Transport;

/// <summary>The packets for one stream that have been read and not yet placed.</summary>
/// <param name="readMore">Reads a packet into whichever queue it is for. False if none is at hand, or enough are waiting.</param>
internal sealed class MetadataQueue(Func<bool> readMore)
{
    private readonly LinkedList<GivenPacket> _packets = [];

    public int Count => _packets.Count;

    /// <summary>The size of the packets in all.</summary>
    public long Size { get; private set; }

    public void Add(GivenPacket packet)
    {
        _packets.AddLast(packet);
        Size += packet.Packet.Bytes.Length;
    }

    public GivenPacket? Take()
    {
        if (Behind(null) is not { } first)
        {
            return null;
        }

        _packets.RemoveFirst();
        Size -= first.Value.Packet.Bytes.Length;
        return first.Value;
    }

    /// <summary>The packets that wait, and then as many more as may.</summary>
    public IEnumerable<GivenPacket> Ahead()
    {
        for (LinkedListNode<GivenPacket>? node = Behind(null); node is not null; node = Behind(node))
        {
            yield return node.Value;
        }
    }

    private LinkedListNode<GivenPacket>? Behind(LinkedListNode<GivenPacket>? node)
    {
        while (true)
        {
            LinkedListNode<GivenPacket>? next = node is null ? _packets.First : node.Next;
            if (next is not null || !readMore())
            {
                return next;
            }
        }
    }
}
