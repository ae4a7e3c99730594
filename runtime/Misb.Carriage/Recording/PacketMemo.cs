using Misb.Klv;

namespace Misb.Carriage.Recording;

/// <summary>
/// Keeps a result for the last packet of each layout, and gives it for later ones that have the same version, context and chosen values.
/// </summary>
/// <param name="readsValue">Whether the result can depend on the bytes of an item with a value of some length.</param>
internal sealed class PacketMemo<T>(Func<KlvItemDescriptor, int, bool> readsValue)
    where T : class
{
    private readonly PerLayout<Entry> _entries = new(layout => new Entry(layout, layout.GroupOf(PositionsRead(layout, readsValue))));

    /// <summary>Null if the result has to be worked out, as it always has for a packet without a layout.</summary>
    public T? Recall(scoped in KlvSet packet) => packet.Layout is { } layout ? _entries.For(layout).Recall(packet) : null;

    public T Keep(scoped in KlvSet packet, T result)
    {
        if (packet.Layout is { } layout)
        {
            _entries.For(layout).Keep(packet, result);
        }

        return result;
    }

    private static List<int> PositionsRead(KlvLayout layout, Func<KlvItemDescriptor, int, bool> readsValue)
    {
        List<int> positions = [];
        int lookedBackTo = int.MaxValue;
        for (int position = layout.Items.Length - 1; position >= 0; position--)
        {
            LayoutItem item = layout.Items[position];
            bool isRead = item.Descriptor is { } known && (readsValue(known, item.Length) || readsValue(known.ForVersion(0), item.Length));
            if (isRead || item.Offset >= lookedBackTo)
            {
                positions.Add(position);
            }

            // A codec may look back on the items before it.
            if (isRead && item.Descriptor!.Type == KlvType.Codec)
            {
                lookedBackTo = item.RunStart;
            }
        }

        return positions;
    }

    private sealed class Entry(KlvLayout layout, ByteMask valuesRead)
    {
        private readonly RememberedPacket _packet = new(layout);
        private T? _result;

        public T? Recall(scoped in KlvSet packet) =>
            _packet.IsReadAlike(packet) && _packet.IsUnchanged(packet, valuesRead) ? _result : null;

        public void Keep(scoped in KlvSet packet, T result)
        {
            _packet.Keep(packet);
            _result = result;
        }
    }
}
