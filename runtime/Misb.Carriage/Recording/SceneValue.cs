using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The value that was last sent for an item with a role. One in a kept packet is converted when it is asked for.</summary>
internal sealed class SceneValue(KeptScenePacket? packet = null, int position = 0)
{
    private double? _number;
    private string? _text;
    private bool _isText;
    private long _takenFrom = long.MinValue;

    /// <summary>The packet that had it.</summary>
    public long PacketNumber => packet?.Number ?? _takenFrom;

    public double? Number => Converted()._number;

    public string? Text => Converted()._text;

    public bool IsKnown => Number is not null || _text is not null;

    public void Take(scoped in KlvItem item, long packetNumber)
    {
        // An item that only has the name of one with a role may be a plain integer in some other unit.
        KlvItemDescriptor known = item.Descriptor!;
        _isText = known.IsText;
        _number = known.IsNumber || known.Role != KlvRole.None ? item.AsDouble() : null;
        _text = _isText && !item.Bytes.IsEmpty ? item.AsText().ToString() : null;
        _takenFrom = packetNumber;
    }

    private SceneValue Converted()
    {
        if (packet is not null && _takenFrom < (_isText ? packet.LastChangeOfText : packet.Number))
        {
            Take(packet.ItemAt(position), packet.Number);
        }

        return this;
    }
}
