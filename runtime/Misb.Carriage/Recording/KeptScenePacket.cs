using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The last packet that a scene had of one layout and version, with the values in it that have a role.</summary>
internal sealed class KeptScenePacket
{
    private readonly RememberedPacket _packet;
    private readonly ByteMask _texts;

    /// <param name="first">A packet with a layout.</param>
    /// <param name="positions">Where its items with a role are.</param>
    public KeptScenePacket(scoped in KlvSet first, List<int> positions)
    {
        KlvLayout layout = first.Layout!;
        _packet = new RememberedPacket(layout);
        IsUniversal = layout.IsUniversal;

        List<int> texts = [];
        foreach (int position in positions)
        {
            KlvItemDescriptor item = first.ItemAt(position, first.Version).Descriptor!;
            Values.Add(new SceneValue(item, this, position));
            if (item.IsText)
            {
                texts.Add(position);
            }
        }

        _texts = layout.GroupOf(texts);
    }

    public List<SceneValue> Values { get; } = [];

    public bool IsUniversal { get; }

    /// <summary>Its number among the packets of the scene.</summary>
    public long Number { get; private set; }

    /// <summary>The number of the packet since which its texts have been the same.</summary>
    public long LastChangeOfText { get; private set; }

    public void Replace(scoped in KlvSet packet, long number)
    {
        LastChangeOfText = _packet.IsUnchanged(packet, _texts) ? LastChangeOfText : number;
        Number = number;
        _packet.Keep(packet);
    }

    public ReadOnlySpan<byte> ValueAt(int position) => _packet.ValueAt(position);
}
