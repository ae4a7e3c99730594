namespace Misb.Klv;

/// <summary>One whole KLV packet, as found in a stream.</summary>
public readonly struct KlvPacket
{
    internal KlvPacket(ReadOnlyMemory<byte> bytes, long offset)
    {
        Bytes = bytes;
        Offset = offset;
    }

    /// <summary>Key, length and value, as stored.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>How many bytes of the stream came before it.</summary>
    public long Offset { get; }

    /// <summary>The packet's key.</summary>
    public KlvKey Key => new(Bytes.Span);

    /// <summary>What follows the key and the length.</summary>
    public ReadOnlyMemory<byte> Value => Bytes[PacketHeader.Of(Bytes.Span).Size..];
}
