namespace Misb.Carriage.Transport;

/// <summary>Bytes that are to go into the PES packet that is passing on a PID.</summary>
/// <param name="position">How many bytes of the PES packet, with its header, come before them.</param>
/// <param name="bytes">What to put in.</param>
internal sealed class UnitInsertion(int position, byte[] bytes)
{
    private int _passed;

    public bool IsDone { get; private set; }

    /// <summary>Changes the next transport packet of the unit, and returns the payload that no longer fits into it.</summary>
    public byte[] Apply(Span<byte> packet)
    {
        var header = new TransportPacket(packet);
        Span<byte> payload = packet[^header.Payload.Length..];
        if (_passed == 0 && payload.Length >= PesHeader.LengthEnd)
        {
            PesHeader.Lengthen(payload, bytes.Length);
        }

        int at = position - _passed;
        _passed += payload.Length;
        IsDone = at <= payload.Length;
        if (!IsDone)
        {
            return [];
        }

        byte[] longer = [.. payload[..at], .. bytes, .. payload[at..]];
        longer.AsSpan(0, payload.Length).CopyTo(payload);
        return longer[payload.Length..];
    }
}
