using System.Runtime.CompilerServices;
using Misb.Klv;

namespace Misb.Carriage.Telemetry;

/// <summary>The value that was last sent for an item with a role. One in a kept packet is converted when it is asked for.</summary>
internal sealed class SceneValue
{
    private readonly KeptScenePacket? _packet;
    private readonly int _position;
    private KlvItemDescriptor _item;
    private double? _number;
    private string? _text;
    private long _convertedFrom = long.MinValue;

    /// <summary>A value that is given to <see cref="Take"/>.</summary>
    public SceneValue(KlvItemDescriptor item) => _item = item;

    public SceneValue(KlvItemDescriptor item, KeptScenePacket packet, int position)
        : this(item) => (_packet, _position) = (packet, position);

    /// <summary>The item, in the encoding that it was sent in.</summary>
    public KlvItemDescriptor Item => _item;

    /// <summary>The packet that had it.</summary>
    public long PacketNumber => _packet?.Number ?? _convertedFrom;

    /// <summary>As of the last <see cref="TryConvert"/>.</summary>
    public double? Number => _number;

    /// <inheritdoc cref="Number"/>
    public string? Text => _text;

    /// <summary>False if it is neither a number nor a text, as when it is sent as unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryConvert()
    {
        if (_packet is { } packet && _convertedFrom < (_text is null ? packet.Number : packet.LastChangeOfText))
        {
            ConvertFrom(packet);
        }

        return _number is not null || _text is not null;
    }

    public void Take(scoped in KlvItem item, long packetNumber)
    {
        // An item that only has the name of one with a role may be a plain integer in some other unit.
        _item = item.Descriptor!;
        _number = _item.IsNumber || _item.Role != KlvRole.None ? item.AsDouble() : null;
        _text = _item.IsText && !item.Bytes.IsEmpty ? item.AsText().ToString() : null;
        _convertedFrom = packetNumber;
    }

    private void ConvertFrom(KeptScenePacket packet)
    {
        ReadOnlySpan<byte> bytes = packet.ValueAt(_position);
        if (_item.IsPlainMapped(bytes.Length))
        {
            _number = ValueReader.ReadPlainMapped(_item, bytes);
            _convertedFrom = packet.Number;
        }
        else
        {
            TakeFrom(packet);
        }
    }

    // The view of an item is large, and would slow down its caller even where it is not made.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeFrom(KeptScenePacket packet) => Take(new KlvItem(_item, packet.ValueAt(_position), packet.IsUniversal), packet.Number);
}
